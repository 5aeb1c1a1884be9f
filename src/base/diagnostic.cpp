// Errors and warnings as a compiler prints them.
#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "base/warning.hpp"
#include "vericone/error.hpp"

namespace vericone {
namespace {

// Generated models and data files have lines far wider than a terminal.
constexpr int kShownBefore = 70;
constexpr int kShownColumns = 120;

std::string excerpt(const Place& place) {
  const int skipped = std::max(0, place.column - 1 - kShownBefore);
  std::string shown = skipped > 0 ? "…" : "";
  const int indent = place.column - 1 - skipped + (skipped > 0 ? 1 : 0);
  int column = 0;
  for (const char byte : place.line_text) {
    column += starts_character(byte) ? 1 : 0;
    if (column > skipped + kShownColumns) {
      shown += "…";
      break;
    }
    if (column > skipped) shown += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
  }
  const std::string number = std::to_string(place.line);
  std::string text = " " + number + " | " + shown + "\n";
  if (place.column > 0) {
    const int width = std::clamp(place.width, 1, kShownColumns - indent);
    text += " " + std::string(number.size(), ' ') + " | " + std::string(indent, ' ') + "^" +
            std::string(width - 1, '~') + "\n";
  }
  return text;
}

std::string position(const Place& place) {
  if (place.file.empty()) return "";
  std::string text = place.file + ":";
  if (place.line > 0) text += std::to_string(place.line) + ":";
  if (place.column > 0) text += std::to_string(place.column) + ":";
  return text + " ";
}

std::string explanation(const Place& place, const std::vector<std::string>& hints) {
  std::string text = place.line_text.empty() ? "" : excerpt(place);
  for (const std::string& hint : hints) text += "  " + hint + "\n";
  return text;
}

}  // namespace

Error::Error(ErrorKind kind, const std::string& message, Place place,
             std::vector<std::string> hints)
    : std::runtime_error(message),
      kind_(kind),
      place_(std::move(place)),
      hints_(std::move(hints)) {}

std::string Error::render() const {
  return position(place_) + "error: " + what() + "\n" + explanation(place_, hints_);
}

std::string base::Warning::render() const {
  const Place place = span.place();
  std::string text = "warning: " + position(place) + message + "\n" + explanation(place, hints);
  text.pop_back();
  return text;
}

std::vector<std::string> base::render(const Warnings& warnings) {
  constexpr std::size_t kMostShown = 20;
  std::vector<std::string> notes;
  for (std::size_t k = 0; k < std::min(warnings.size(), kMostShown); ++k)
    notes.push_back(warnings[k].render());
  if (warnings.size() > kMostShown)
    notes.push_back("warning: and " + std::to_string(warnings.size() - kMostShown) + " more");
  return notes;
}

}  // namespace vericone
