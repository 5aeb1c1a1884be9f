#include "ir/running_sum.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/rewrite.hpp"

namespace vericone {
inline namespace ir {

Expr running_term(const Node& e) {
  if (e.op != Op::Sum || e.rank() > 0 || !e.bound()->mentions(SymbolKind::Index)) return nullptr;
  const auto follows_length = [&e](const Expr& term) {
    return std::ranges::any_of(e.bound()->free, [&term](const Symbol* symbol) {
      return symbol->kind == SymbolKind::Index && term->mentions(*symbol);
    });
  };
  if (!follows_length(e.body())) return e.body();
  // Entry j of x[0:i] is x[j].
  Expr term = expose(e.body());
  return follows_length(term) ? nullptr : term;
}

Expr running_entries(const Expr& e) {
  if (e->op != Op::Sum || e->rank() == 0 || !e->bound()->mentions(SymbolKind::Index))
    return nullptr;
  const Scope axes = scope_of(e->shape);
  const Expr sum = entry(e, refs(indices_of(axes)));
  return running_term(*sum) ? tabulate(axes, sum) : nullptr;
}

}  // namespace ir
}  // namespace vericone
