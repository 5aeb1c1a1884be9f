// Comparisons of reals. Starting from the goal's terms, it gathers the facts that mention them and
// the lemmas that bound them, until linear arithmetic over all that is gathered proves the goal.
#include <algorithm>
#include <set>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/size.hpp"
#include "passes/conditions/linear.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

constexpr long kMatchCost = 4;
constexpr long kLemmaCost = 100;
constexpr int kMaxRounds = 64;
constexpr int kMaxLemmaRounds = 8;
constexpr int kFirstLevels = 6;
constexpr std::size_t kMaxGathered = 400;
constexpr std::size_t kMaxBoundBits = 200;

// A rational near the square root of `value`: at most it, or at least it.
Rational root_bound(const Rational& value, bool above) {
  constexpr long kPrecision = 1'000'000;
  if (value <= 0) return 0;
  const mpz_class scaled = value.get_num() * value.get_den() * kPrecision * kPrecision;
  const mpz_class root = sqrt(scaled);
  return Rational(above && root * root != scaled ? mpz_class(root + 1) : root) /
         (value.get_den() * kPrecision);
}

class Pool {
 public:
  Pool(const Scope& scope, Prover& prover) : scope_(scope), prover_(prover) {}

  EvidencePtr search(const Expr& goal) {
    EvidencePtr proof = derive(goal);
    for (int round = 0, lemma_rounds = 0; !proof && round < kMaxRounds && prover_.budget() > 0;
         ++round) {
      const std::size_t before = known_.size() + terms_.size();
      gather_facts();
      proof = derive(goal);
      if (!proof && lemma_rounds < kMaxLemmaRounds) {
        lemma_rounds += gather_bounds() ? 1 : 0;
        proof = derive(goal);
      }
      if (known_.size() + terms_.size() == before) break;
    }
    return proof;
  }

 private:
  struct Sides {
    Op op;
    exact::LinearForm gap;
    Expr skeleton;
  };

  Sides read(const Expr& statement) {
    const Comparison comparison = real_comparison(statement).value();
    const Linear left = terms_.linearize(comparison.left);
    Linear right = terms_.linearize(comparison.right);
    return {comparison.op, right.form.add(left.form, -1),
            operation(comparison.op, {left.skeleton, right.skeleton})};
  }

  void learn(const Proved& proved) {
    if (!proved.evidence) return;
    const Sides sides = read(proved.statement);
    for (const int sign : {1, -1}) {
      if (sign < 0 && sides.op != Op::Eq) break;
      exact::Inequality row{exact::LinearForm{}.add(sides.gap, sign), sides.op == Op::Lt};
      const bool is_old = std::ranges::any_of(known_, [&row](const exact::Inequality& other) {
        return other.form.coefficients == row.form.coefficients &&
               (other.form.constant < row.form.constant ||
                (other.form.constant == row.form.constant && (other.strict || !row.strict)));
      });
      if (is_old) continue;
      known_.push_back(std::move(row));
      sources_.push_back({sides.skeleton, proved.evidence});
    }
  }

  // By linear arithmetic alone, from what has been gathered.
  EvidencePtr derive(const Expr& goal) {
    const Sides sides = read(goal);
    std::set<std::size_t> support;
    for (const int sign : {1, -1}) {
      if (sign < 0 && sides.op != Op::Eq) break;
      const auto bound =
          exact::lower_bound(exact::LinearForm{}.add(sides.gap, sign), known_, prover_.budget());
      if (!bound || !bound->shows_sign(sides.op == Op::Lt)) return nullptr;
      support.insert(bound->support.begin(), bound->support.end());
    }
    Evidence proof{.kind = Evidence::Kind::Arithmetic};
    for (const std::size_t row : support) {
      proof.steps.push_back(sources_[row].statement);
      proof.premises.push_back(sources_[row].evidence);
    }
    proof.steps.push_back(sides.skeleton);
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      const auto mentions = [&](const Expr& step) { return step->mentions(*terms_.unknown(k)); };
      if (std::ranges::none_of(proof.steps, mentions)) continue;
      proof.unknowns.push_back(terms_.unknown(k));
      proof.arguments.push_back(terms_.all()[k]);
    }
    return share(std::move(proof));
  }

  void gather_facts() {
    for (const std::size_t end = terms_.size(); searched_ < end; ++searched_) {
      const Expr term = terms_.all()[searched_];
      for (const FactPtr& fact : prover_.facts()) {
        if (known_.size() > kMaxGathered) return;
        for (const Expr& trigger : fact->triggers) {
          if (trigger->op != term->op || (term->op == Op::Ref && trigger->symbol != term->symbol))
            continue;
          if ((prover_.budget() -= kMatchCost) <= 0) return;
          auto values = match(trigger, term, indices_of(fact->clause.scope));
          const EvidencePtr instance =
              values ? prover_.instantiate(fact, *values, scope_) : nullptr;
          if (instance) learn({substitute(fact->clause.statement, *values), instance});
        }
      }
    }
  }

  /// Whether anything was learnt.
  bool gather_bounds() {
    const std::size_t before = known_.size();
    // The outer levels of a deep nest mostly settle it, so the rest waits for the next round.
    const bool is_first = opened_ == 0;
    for (int level = 0; opened_ < terms_.size() && (!is_first || level < kFirstLevels); ++level) {
      for (const std::size_t end = terms_.size(); opened_ < end; ++opened_) {
        terms_.look_inside(opened_);
        for (const Proved& bound : bound_aggregate(Expr(terms_.all()[opened_]), scope_, prover_))
          learn(bound);
      }
    }
    // Inner terms were numbered last, and their bounds feed those of the terms around them.
    for (std::size_t k = terms_.size(); k-- > 0 && prover_.budget() > 0;) {
      const Expr term = terms_.all()[k];
      for (const auto& [lemma, trigger] : prover_.lemma_index().bounds_on(*term)) {
        prover_.budget() -= kLemmaCost;
        if (auto values = match(trigger, term, lemma->variables)) use_lemma(lemma, *values);
      }
    }
    return known_.size() > before;
  }

  void use_lemma(const LemmaPtr& lemma, Substitution& values) {
    for (const Constraint& premise : lemma->premises)
      choose_bound(premise.statement, *lemma, values);
    if (values.size() != lemma->variables.size()) return;
    Evidence use{.kind = Evidence::Kind::Lemma,
                 .arguments = substitute(refs(lemma->variables), values),
                 .lemma = lemma};
    for (const Constraint& premise : lemma->premises) {
      const Expr goal = substitute(premise.statement, values);
      const bool is_linear = goal->rank() == 0 && real_comparison(goal);
      use.premises.push_back(is_linear ? derive(goal) : prover_.prove(goal, scope_));
      if (!use.premises.back()) return;
    }
    learn({substitute(lemma->conclusion, values), share(std::move(use))});
  }

  // In `l ≤ x` or `l^2 ≤ x`, a variable `l` that the trigger left open takes the best constant
  // that is known; likewise on the right. This is how lemmas do interval arithmetic.
  void choose_bound(const Expr& premise, const Lemma& lemma, Substitution& values) {
    if (premise->op != Op::Le || premise->rank() > 0 || premise->args[0]->sort != Sort::Real)
      return;
    const auto is_open = [&](const Symbol* s) {
      return !values.contains(s) && std::ranges::count(lemma.variables, s, &SymbolPtr::get) > 0;
    };
    for (const int side : {0, 1}) {
      const Expr& end = premise->args[side];
      const Expr& other = premise->args[1 - side];
      const bool squared = end->op == Op::Pow && is_number(end->args[1], 2);
      const SymbolPtr& hole = (squared ? end->args[0] : end)->symbol;
      if (!hole || !is_open(hole.get()) || std::ranges::any_of(other->free, is_open)) continue;
      const int sign = side == 0 ? 1 : -1;
      const exact::LinearForm form =
          exact::LinearForm{}.add(terms_.linearize(substitute(other, values)).form, sign);
      const auto bound = exact::lower_bound(form, known_, prover_.budget());
      if (!bound || bound->contradiction ||
          mpz_sizeinbase(bound->value.get_den_mpz_t(), 2) > kMaxBoundBits)
        continue;
      const Rational best = sign * bound->value;
      values[hole.get()] = number(squared ? root_bound(best, side == 1) : best);
    }
  }

  const Scope& scope_;
  Prover& prover_;
  Terms terms_;
  std::vector<exact::Inequality> known_;
  std::vector<Proved> sources_;  ///< for each of `known_`: its skeleton, and its evidence
  std::size_t searched_ = 0;
  std::size_t opened_ = 0;
};

}  // namespace

EvidencePtr prove_on_reals(const Expr& goal, const Scope& scope, Prover& prover) {
  return Pool(scope, prover).search(goal);
}

}  // namespace vericone::passes
