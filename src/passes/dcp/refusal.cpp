#include "passes/dcp/refusal.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "ir/print.hpp"

namespace vericone::passes {
namespace {

std::string shortened(std::string text) {
  constexpr std::size_t kMaxBytes = 200;
  if (text.size() <= kMaxBytes) return text;
  std::size_t end = kMaxBytes;
  while (!starts_character(text[end])) --end;
  return text.substr(0, end) + "…";
}

}  // namespace

std::string Sentence::render() const {
  std::string result = text;
  std::size_t from = 0;
  for (const Expr& subject : subjects) {
    const std::string shown = shortened(to_text(subject));
    from = result.find("{}", from);
    result.replace(from, 2, shown);
    from += shown.size();
  }
  return result;
}

NotDcp Refusal::to_error(const std::string& component, const Span& whole) const {
  std::vector<std::string> hints;
  for (const Sentence& reason : reasons)
    hints.push_back((hints.empty() ? "why: " : "     ") + reason.render());
  if (!fix.text.empty()) hints.push_back("fix: " + fix.render());
  return {ErrorKind::NotReducible, fmt::format("{} is not DCP: {}", component, cause.render()),
          (at->span.is_users() ? at->span : whole).place(), hints};
}

}  // namespace vericone::passes
