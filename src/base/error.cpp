#include "vericone/error.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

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

}  // namespace

Error::Error(ErrorKind kind, const std::string& message, Place place,
             std::vector<std::string> hints)
    : std::runtime_error(message),
      kind_(kind),
      place_(std::move(place)),
      hints_(std::move(hints)) {}

std::string Error::render() const {
  std::string text;
  if (!place_.file.empty()) {
    text = place_.file + ":";
    if (place_.line > 0) text += std::to_string(place_.line) + ":";
    if (place_.column > 0) text += std::to_string(place_.column) + ":";
    text += " ";
  }
  text += std::string("error: ") + what() + "\n";
  if (!place_.line_text.empty()) text += excerpt(place_);
  for (const std::string& hint : hints_) text += "  " + hint + "\n";
  return text;
}

}  // namespace vericone
