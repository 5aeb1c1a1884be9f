#include "ir/declarations.hpp"

#include <algorithm>

namespace vericone::inline ir {

bool Function::is_scalar() const {
  return shape.empty() && !formals.empty() &&
         std::ranges::all_of(formals, [](const Formal& f) { return f.symbol->shape.empty(); });
}

Symbols symbols_of(const std::vector<Formal>& formals) {
  Symbols symbols;
  for (const Formal& formal : formals) symbols.push_back(formal.symbol);
  return symbols;
}

std::string unused_name(std::string stem, const Constraints& constraints) {
  while (std::ranges::find(constraints, stem, &Constraint::name) != constraints.end()) stem += "'";
  return stem;
}

}  // namespace vericone::inline ir
