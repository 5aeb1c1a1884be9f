#include "ir/declarations.hpp"

#include <algorithm>

#include "ir/match.hpp"
#include "ir/print.hpp"

namespace vericone {
inline namespace ir {

bool Function::is_scalar() const {
  return shape.empty() && !formals.empty() &&
         std::ranges::all_of(formals, [](const Formal& f) { return f.symbol->shape.empty(); });
}

Symbols symbols_of(const std::vector<Formal>& formals) {
  Symbols symbols;
  for (const Formal& formal : formals) symbols.push_back(formal.symbol);
  return symbols;
}

Constraints without_repeats(const Constraints& conditions) {
  Constraints distinct;
  // Two symbols may share a name, so the text only narrows the search.
  std::map<std::string, Exprs> by_text;
  for (const Constraint& condition : conditions) {
    Exprs& alike = by_text[to_text(condition.statement)];
    const auto is_same = [&condition](const Expr& e) { return same(e, condition.statement); };
    if (std::ranges::any_of(alike, is_same)) continue;
    alike.push_back(condition.statement);
    distinct.push_back(condition);
  }
  return distinct;
}

std::string unused_name(std::string stem, const Constraints& constraints) {
  while (std::ranges::find(constraints, stem, &Constraint::name) != constraints.end()) stem += "'";
  return stem;
}

}  // namespace ir
}  // namespace vericone
