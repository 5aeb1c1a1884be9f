#include "passes/dcp/sample_problem.hpp"

#include "ir/build.hpp"
#include "ir/rewrite.hpp"

namespace vericone::passes {

Problem sample_problem(const Atom& atom) {
  Problem problem{
      .name = atom.name, .maximize = atom.curvature == Curvature::Concave, .span = atom.site.span};
  Substitution values;
  for (const Formal& formal : atom.formals) {
    Symbol symbol = *formal.symbol;
    const bool is_fixed = formal.monotonicity == Monotonicity::Auxiliary;
    symbol.kind = is_fixed ? SymbolKind::Parameter : SymbolKind::Variable;
    symbol.shape = substitute(symbol.shape, values);
    symbol.symmetric = false;
    values[formal.symbol.get()] = ref_to(
        (is_fixed ? problem.parameters : problem.variables).emplace_back(new_symbol(symbol)));
  }
  problem.objective = with_span(substitute(atom.value, values), atom.site.span);
  for (const Constraints* conditions :
       {&atom.background, &atom.curvature_conditions, &atom.conditions}) {
    for (const Constraint& condition : *conditions) {
      const Expr statement = substitute(condition.statement, values);
      (statement->is_constant() ? problem.hypotheses : problem.constraints)
          .push_back({condition.name, statement, Origin::Written, condition.span});
    }
  }
  return problem;
}

}  // namespace vericone::passes
