#include "numeric/assemble/exact_row.hpp"

#include <cmath>

namespace vericone::numeric {
namespace {

using Kind = AffinePlan::Kind;
using Row = std::map<std::int32_t, Real>;

// Nothing if the plan has no such part.
std::optional<Grain> grain_of_part(const AffinePlan& plan, bool of_constant, Grains& grains) {
  if (plan.kind == Kind::Constant)
    return of_constant ? std::optional(grains.of(*plan.formula)) : std::nullopt;
  if (plan.kind == Kind::Variable) return of_constant ? std::nullopt : std::optional(Grain{0});
  std::optional<Grain> all;
  for (const AffinePlan& part : plan.parts) {
    if (const auto grain = grain_of_part(part, of_constant, grains))
      all = grain_of_sum(*grain, all.value_or(*grain));
  }
  if (!all || (plan.kind != Kind::Multiple && plan.kind != Kind::Quotient)) return all;
  return grain_of_product(*all, plan.kind == Kind::Multiple
                                    ? grains.of(*plan.coefficient)
                                    : grains.of_reciprocal(*plan.coefficient));
}

class Walk {
 public:
  Walk(const AffinePlan& plan, const std::set<std::int32_t>& wanted, Evaluator& evaluator)
      : wanted_(wanted), evaluator_(evaluator), exact_(evaluator.exact()) {
    Factor one{.value = 1};
    add(plan, one, false);
  }

  Row take() { return std::move(row_); }

 private:
  /// The product of the coefficients on the way down to `plan`, its own included.
  struct Factor {
    Factor* outer = nullptr;
    const AffinePlan* plan = nullptr;
    std::optional<Real> value;
  };

  const Real& value_of(Factor& factor) {
    if (!factor.value) {
      const Real own = exact_.value(*factor.plan->coefficient);
      const Real& outer = value_of(*factor.outer);
      factor.value = factor.plan->kind == Kind::Quotient ? outer / own : outer * own;
    }
    return *factor.value;
  }

  void add_term(const AffinePlan& plan, Factor& factor, bool is_negated) {
    const bool is_constant = plan.kind == Kind::Constant;
    const std::int32_t column = is_constant ? kConstantColumn : plan.column(evaluator_);
    if (!wanted_.empty() && !wanted_.contains(column)) return;
    const Real term = value_of(factor) * (is_constant ? exact_.value(*plan.formula) : 1);
    Real& total = row_[column];
    total = is_negated ? total - term : total + term;
  }

  void add(const AffinePlan& plan, Factor& factor, bool is_negated) {
    const auto& parts = plan.parts;
    switch (plan.kind) {
      case Kind::Constant:
      case Kind::Variable:
        return add_term(plan, factor, is_negated);
      case Kind::Negation:
        return add(parts[0], factor, !is_negated);
      case Kind::Sum:
      case Kind::Difference:
        add(parts[0], factor, is_negated);
        return add(parts[1], factor, is_negated != (plan.kind == Kind::Difference));
      case Kind::Multiple:
        if (evaluator_.estimate(*plan.coefficient).is_zero()) return;
        [[fallthrough]];
      case Kind::Quotient: {
        Factor inner{&factor, &plan};
        return add(parts[0], inner, is_negated);
      }
      case Kind::Choice:
      case Kind::Pick:
        return add(plan.selected(evaluator_), factor, is_negated);
      case Kind::Series:
      case Kind::InnerProduct:
        return evaluator_.repeat(*plan.formula, Evaluator::natural(*plan.formula->parts[0]),
                                 plan.support.get(), [&] { add(parts[0], factor, is_negated); });
    }
  }

  const std::set<std::int32_t>& wanted_;
  Evaluator& evaluator_;
  ExactEvaluator& exact_;
  Row row_;
};

}  // namespace

Grain grain_of(const AffinePlan& plan, bool of_constant, Grains& grains) {
  return grain_of_part(plan, of_constant, grains).value_or(Grain{});
}

std::map<std::int32_t, double> exact_coefficients(const AffinePlan& plan,
                                                  const std::set<std::int32_t>& wanted,
                                                  Evaluator& evaluator) {
  ExactEvaluator& exact = evaluator.exact();
  // One walk serves all columns.
  std::map<ExactEvaluator::Mode, Row> rows;
  const auto row = [&]() -> Row& {
    const auto [found, is_new] = rows.try_emplace(exact.mode());
    if (is_new) found->second = Walk(plan, wanted, evaluator).take();
    return found->second;
  };
  const Grain grain =
      grain_of_sum(grain_of(plan, true, exact.grains()), grain_of(plan, false, exact.grains()));
  std::map<std::int32_t, double> coefficients;
  for (const auto& term : row()) {
    const auto found =
        exact.rounded(plan.formula->node, grain, true, [&] { return row()[term.first]; });
    coefficients[term.first] = found ? found->value : std::nan("");
  }
  return coefficients;
}

}  // namespace vericone::numeric
