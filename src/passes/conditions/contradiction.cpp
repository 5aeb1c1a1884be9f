#include "passes/conditions/contradiction.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "passes/conditions/assumptions.hpp"

namespace vericone::passes {
namespace {

bool is_refuted(const Expr& statement, const Scope& scope, const Assumptions& known) {
  const auto [inner, test] = open_clause(statement);
  const Scope all = extend(scope, inner);
  const auto refuted = [&](const Expr& part) { return is_refuted(part, all, known); };
  if (test->op == Op::Or) return std::ranges::all_of(test->args, refuted);
  if (test->op == Op::And) return std::ranges::any_of(test->args, refuted);
  if (test->op == Op::PosDef || test->op == Op::PosSemidef) {
    const Expr& matrix = test->args[1];
    const Expr opposite = matrix->op == Op::Neg ? matrix->args[0] : operation(Op::Neg, {matrix});
    const Op other = test->op == Op::PosDef ? Op::PosSemidef : Op::PosDef;
    return known.prove(make({.op = other, .sort = Sort::Prop, .args = {test->args[0], opposite}}),
                       all) != nullptr;
  }
  return is_comparison(test->op) && known.refutes(test, all);
}

bool are_related(const Constraint& a, const Constraint& b) {
  return std::ranges::any_of(a.statement->free,
                             [&b](const Symbol* symbol) { return b.statement->mentions(*symbol); });
}

}  // namespace

Constraints contradictory_among(const Constraints& hypotheses, const LemmaIndex& lemma_index) {
  for (std::size_t suspect = hypotheses.size(); suspect-- > 0;) {
    Constraints kept = hypotheses;
    std::size_t place = suspect;
    const auto is_refuted_without = [&](std::size_t dropped) {
      Constraints others;
      for (std::size_t k = 0; k < kept.size(); ++k) {
        if (k != place && k != dropped) others.push_back(kept[k]);
      }
      return is_refuted(kept[place].statement, {}, Assumptions(lemma_index, others));
    };
    const auto is_related = [&](const Constraint& c) {
      return are_related(c, hypotheses[suspect]);
    };
    if (std::ranges::count_if(hypotheses, is_related) < 2 || !is_refuted_without(place)) continue;
    for (std::size_t k = kept.size(); k-- > 0;) {
      if (k == place || !is_refuted_without(k)) continue;
      kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(k));
      place -= k < place ? 1 : 0;
    }
    return kept;
  }
  return {};
}

}  // namespace vericone::passes
