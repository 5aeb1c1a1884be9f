// Comparisons of naturals. Subtraction stops at 0, so each difference is a case split.
#include <algorithm>
#include <map>

#include "exact/polynomial.hpp"
#include "exact/simplex.hpp"
#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

class IndexSystem {
 public:
  /// `statement` as inequalities; none if it is a disequality.
  std::vector<exact::Inequality> inequalities(const Expr& statement) {
    const bool negated = statement->op == Op::Not;
    const Node& test = negated ? *statement->args[0] : *statement;
    if (negated && test.op == Op::Eq) return {};
    exact::LinearForm gap =
        form(test.args[negated ? 0 : 1]).add(form(test.args[negated ? 1 : 0]), -1);
    if (test.op == Op::Eq) return {{gap}, {exact::LinearForm{}.add(gap, -1)}};
    if ((test.op == Op::Lt) != negated) gap.constant -= 1;
    return {{gap}};
  }

  bool implies(std::vector<exact::Inequality> known, const exact::LinearForm& goal,
               long& budget) const {
    constexpr std::size_t kMaxDifferences = 6;
    if (differences_.size() > kMaxDifferences) return false;
    known.insert(known.end(), remainders_.begin(), remainders_.end());
    for (std::size_t k = 0; k < unknowns_.size(); ++k) known.push_back({{{{k, 1}}, 0}});
    for (std::size_t cases = 0; cases < std::size_t{1} << differences_.size(); ++cases) {
      std::vector<exact::Inequality> rows = known;
      for (std::size_t k = 0; k < differences_.size(); ++k) {
        const auto& [term, exact] = differences_[k];
        const bool stops = ((cases >> k) & 1U) != 0;
        rows.push_back({exact::LinearForm(term).add(exact, -1)});
        rows.push_back({exact::LinearForm(stops ? exact::LinearForm{} : exact).add(term, -1)});
        if (stops) rows.push_back({exact::LinearForm{{}, -1}.add(exact, -1)});
      }
      // Refuting the goal's negation also finds the cases that cannot arise.
      rows.push_back({exact::LinearForm{{}, -1}.add(goal, -1)});
      const bool is_false = std::ranges::any_of(rows, [](const exact::Inequality& row) {
        return row.form.coefficients.empty() && row.form.constant < 0;
      });
      if (!is_false && !contradictory(rows, budget)) return false;
    }
    return true;
  }

 private:
  bool contradictory(std::vector<exact::Inequality> rows, long& budget) const {
    const exact::LinearForm spare{{{unknowns_.size(), 1}}, 0};
    rows.push_back({spare});
    const auto bound = exact::lower_bound(spare, rows, budget);
    return bound && bound->contradiction;
  }

  // Each monomial is one unknown.
  exact::LinearForm linear(const exact::Polynomial& polynomial) {
    exact::LinearForm result{{}, polynomial.coefficient({})};
    for (const auto& [monomial, coefficient] : polynomial.terms()) {
      if (!monomial.empty())
        result.add_term(unknowns_.try_emplace(monomial, unknowns_.size()).first->second,
                        coefficient);
    }
    return result;
  }

  // Multiplied out, as sizes are, so that `m*(n + 1)` and `m + m*n` are one form.
  exact::Polynomial read(const Expr& e) {
    if (e->value) return exact::Polynomial::constant(*e->value);
    if (e->op == Op::Add || e->op == Op::Mul) {
      const exact::Polynomial left = read(e->args[0]);
      return e->op == Op::Add ? left + read(e->args[1]) : left * read(e->args[1]);
    }
    const bool by_literal = (e->op == Op::Div || e->op == Op::Mod) && e->args[1]->value > 0;
    if (by_literal && e->op == Op::Mod) {
      exact::Polynomial whole = read(e->args[0]);
      const Rational& divisor = *e->args[1]->value;
      const auto is_multiple = [&divisor](const auto& term) {
        return term.first.empty() || is_integer(term.second / divisor);
      };
      if (std::ranges::all_of(whole.terms(), is_multiple))
        return exact::Polynomial::constant(
            Rational(whole.coefficient({}).get_num() % divisor.get_num()));
      return whole.add(read(operation(Op::Div, e->args)), -divisor);
    }
    const auto known =
        std::ranges::find_if(factors_, [&e](const Expr& other) { return same(other, e); });
    exact::Polynomial factor = exact::Polynomial::factor(known - factors_.begin());
    if (known != factors_.end()) return factor;
    factors_.push_back(e);
    const exact::LinearForm term = linear(factor);
    if (by_literal) {
      const exact::LinearForm remainder = form(e->args[0]).add(term, -*e->args[1]->value);
      remainders_.push_back({remainder});
      remainders_.push_back({exact::LinearForm{{}, *e->args[1]->value - 1}.add(remainder, -1)});
    }
    if (e->op == Op::Sub) {
      const exact::LinearForm exact = form(e->args[0]).add(form(e->args[1]), -1);
      differences_.emplace_back(term, exact);
    }
    return factor;
  }

  exact::LinearForm form(const Expr& e) { return linear(read(e)); }

  Exprs factors_;
  std::map<exact::Monomial, std::size_t> unknowns_;
  std::vector<exact::Inequality> remainders_;
  std::vector<std::pair<exact::LinearForm, exact::LinearForm>> differences_;
};

// The two indices of a flattened matrix, `k // n` and `k % n`, where `k` is below a multiple of
// `n`.
EvidencePtr by_flattening(const Expr& goal, const Scope& scope, Prover& prover) {
  const Node& index = *goal->args[0];
  if (goal->op != Op::Lt || (index.op != Op::Div && index.op != Op::Mod)) return nullptr;
  const Expr& k = index.args[0];
  const Expr& columns = index.args[1];
  const auto guard = std::ranges::find(scope, k->symbol, &Guard::index);
  if (k->op != Op::Ref || guard == scope.end()) {
    // Any remainder is below its divisor, as for the cyclic neighbour `(i + n - 1) % n`.
    if (index.op != Op::Mod || columns->value || !same(columns, goal->args[1])) return nullptr;
    return by_rule("remainder_in_range", {k, columns}, {prover.prove(lt(nat(0), columns), scope)});
  }
  const Expr& total = bound_of(*guard);
  if (index.op == Op::Div) {
    const Expr& rows = goal->args[1];
    for (const bool swapped : {false, true}) {
      const Expr size = swapped ? mul(columns, rows) : mul(rows, columns);
      const char* rule = swapped ? "row_in_range_swapped" : "row_in_range";
      if (auto proof = by_rule(rule, {k, rows, columns}, {prover.prove(lt(k, size), scope)}))
        return proof;
    }
    return nullptr;
  }
  if (!same(columns, goal->args[1])) return nullptr;
  for (std::size_t side = 0; total->op == Op::Mul && side < 2; ++side) {
    if (!same(total->args[side], columns)) continue;
    return by_rule(side == 0 ? "column_in_range_swapped" : "column_in_range",
                   {k, total->args[1 - side], columns}, {prover.prove(guard->condition, scope)});
  }
  if (auto proof =
          by_rule("remainder_in_range", {k, columns}, {prover.prove(lt(nat(0), columns), scope)}))
    return proof;
  if (columns->op != Op::Ref) return nullptr;
  const Expr rows = to_nat(substitute(total, {{columns->symbol.get(), nat(1)}}));
  return by_rule("column_in_range", {k, rows, columns},
                 {prover.prove(lt(k, mul(rows, columns)), scope)});
}

bool is_about_naturals(const Node& statement) {
  return statement.op == Op::Not ||
         (is_comparison(statement.op) && statement.args[0]->sort == Sort::Nat);
}

}  // namespace

EvidencePtr prove_on_indices(const Expr& goal, const Scope& scope, Prover& prover) {
  Evidence proof{.kind = Evidence::Kind::Arithmetic, .steps = {goal}};
  if (const auto outcome = exact_truth(goal)) return *outcome ? share(std::move(proof)) : nullptr;
  if (EvidencePtr flattened = by_flattening(goal, scope, prover)) return flattened;

  IndexSystem system;
  std::vector<exact::Inequality> known;
  const auto assume = [&](const Expr& statement, Evidence evidence) {
    for (exact::Inequality& row : system.inequalities(statement)) known.push_back(std::move(row));
    proof.steps.insert(proof.steps.end() - 1, statement);
    proof.premises.push_back(share(std::move(evidence)));
  };
  for (const Guard& guard : scope)
    assume(guard.condition, {.kind = Evidence::Kind::Guard, .arguments = {guard.condition}});
  for (const FactPtr& fact : prover.facts()) {
    if (is_about_naturals(*fact->statement))
      assume(fact->statement, {.kind = Evidence::Kind::Fact, .fact = fact});
  }
  const std::vector<exact::Inequality> goals = system.inequalities(goal);
  const auto follows = [&](const exact::Inequality& row) {
    return system.implies(known, row.form, prover.budget());
  };
  if (goals.empty() || !std::ranges::all_of(goals, follows)) return nullptr;
  for (const Expr& step : proof.steps) {
    for_each_part(step, [&proof](const Expr& part) {
      if (part->op == Op::Ref && std::ranges::count(proof.unknowns, part->symbol) == 0)
        proof.unknowns.push_back(part->symbol);
    });
  }
  proof.arguments = refs(proof.unknowns);
  return share(std::move(proof));
}

}  // namespace vericone::passes
