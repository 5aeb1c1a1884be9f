#include "elaborate/keywords.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace vericone::elaborate {

using syntax::Term;
using syntax::TermKind;

void refuse_repeated_keywords(const Term& call) {
  std::set<std::string> seen;
  for (const Term& part : call.parts) {
    if (part.kind == TermKind::Keyword && !seen.insert(part.text).second)
      fail_at(part.span, fmt::format("`{}` is given twice", part.text));
  }
}

std::vector<const Term*> arrange(const Term& call, const std::vector<std::string>& formals,
                                 std::size_t required, std::size_t by_name) {
  const std::string name = syntax::unqualified(call.text);
  std::vector<std::string> shown = formals;
  for (std::size_t k = formals.size() - by_name; k < formals.size(); ++k) shown[k] += "=…";
  const std::string usage = fmt::format("write {}({})", name, join(shown, ", "));
  const auto fail_count = [&] {
    fail_at(call.span, fmt::format("wrong number of arguments for {}", name), {usage});
  };
  const auto is_named = [](const Term& part) { return part.kind == TermKind::Keyword; };
  const auto leading = std::ranges::find_if(call.parts, is_named) - call.parts.begin();
  std::vector<const Term*> arguments(formals.size());
  for (const Term& part : call.parts) {
    if (!is_named(part)) continue;
    const auto position = std::ranges::find(formals, part.text) - formals.begin();
    if (position == std::ssize(formals))
      fail_at(part.span, fmt::format("`{}` has no argument `{}`", name, part.text), {usage});
    if (position < leading)
      fail_at(part.span, fmt::format("`{}` is given twice", part.text), {usage});
    arguments[position] = part.parts.data();
  }
  const auto end = arguments.end() - static_cast<std::ptrdiff_t>(by_name);
  for (const Term& part : call.parts) {
    if (is_named(part)) continue;
    const auto open = std::find(arguments.begin(), end, nullptr);
    if (open == end) fail_count();
    *open = &part;
  }
  for (std::size_t k = 0; k < required; ++k) {
    if (arguments[k] == nullptr) fail_count();
  }
  return arguments;
}

}  // namespace vericone::elaborate
