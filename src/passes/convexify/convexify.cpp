#include "passes/convexify/convexify.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "base/internal_error.hpp"
#include "elaborate/elaborator.hpp"
#include "ir/build.hpp"
#include "ir/too_large.hpp"
#include "passes/conditions/linear.hpp"
#include "passes/convexify/component_search.hpp"
#include "passes/convexify/objective_maps.hpp"
#include "passes/convexify/written_form.hpp"
#include "passes/steps/step_runner.hpp"

namespace vericone::passes {
namespace {

constexpr Budget kBudget = 900;
constexpr Budget kBudgetPerConstraint = 40;
constexpr Budget kFirstLook = 80;
constexpr Budget kSecondLookAtObjective = 40;

struct Attempt {
  StagePtr stage;
  std::vector<Step> steps;
  int flaws = 0;
};

// Only then is an attempt that falls short worth showing: it is in the user's own variables.
bool is_in_place(const Attempt& attempt) {
  return attempt.steps.empty() || attempt.steps[0].in_place;
}

Distortion worst_distortion(const Attempt& attempt) {
  Distortion worst = Distortion::Mild;
  for (const Step& step : attempt.steps) {
    if (const auto* map = std::get_if<MapObjective>(&step.action))
      worst = std::max(worst, distortion_of(*map));
  }
  return worst;
}

Facts links_of(const Stage& stage, const std::string& name) {
  Facts links;
  std::ranges::copy_if(stage.facts, std::back_inserter(links),
                       [&name](const FactPtr& fact) { return fact->name == name; });
  return links;
}

/// Names that neither the model nor the problem uses.
class FreshNames {
 public:
  FreshNames(const OwnNames& declared, const Problem& problem)
      : taken_(with_symbols(declared, problem)) {
    for (const Constraint& c : problem.constraints) taken_.insert(c.name);
  }
  std::string near(std::string name) {
    while (!taken_.insert(name).second) name += "'";
    return name;
  }

 private:
  std::set<std::string> taken_;
};

// A variable of the type of `model`.
SymbolPtr variable_like(const Symbol& model, std::string name) {
  return new_symbol({.name = std::move(name),
                     .kind = SymbolKind::Variable,
                     .shape = model.shape,
                     .symmetric = model.symmetric});
}

// `t * e(z / t)`, for an affine `e` that is already written in `z`.
Expr homogenized(const Expr& e, const Expr& t) {
  if (e->is_constant() && e->sort == Sort::Real)
    return is_number(e, 0) ? e : is_number(e, 1) ? t : mul(e, t);
  const bool scales = e->op == Op::Mul || e->op == Op::Div;
  if (e->sort == Sort::Nat || (e->sort == Sort::Real && !scales && e->op != Op::Add &&
                               e->op != Op::Sub && e->op != Op::Neg && e->op != Op::Sum))
    return e;
  Exprs args;
  for (const Expr& arg : e->args)
    args.push_back(scales && arg->is_constant() ? arg : homogenized(arg, t));
  return rebuild(e, args, e->shape);
}

class Convexifier {
 public:
  Convexifier(const StagePtr& stage, Relation declared, const Environment& environment,
              const LemmaIndex& lemma_index)
      : environment_(environment),
        lemma_index_(lemma_index),
        declared_names_(environment.own_names()),
        declared_(declared),
        start_{stage} {}

  // Only a route that can flatten the objective pays for a second look, with milder maps.
  std::vector<Step> run() {
    if (declared_ != Relation::Relaxation) allowed_ = Distortion::Exponential;
    Attempt best = best_attempt();
    while (best.flaws == 0 && worst_distortion(best) > Distortion::Mild) {
      allowed_ = static_cast<Distortion>(static_cast<int>(worst_distortion(best)) - 1);
      is_second_look_ = true;
      Attempt milder = best_attempt();
      if (milder.flaws > 0) break;
      best = std::move(milder);
    }
    return best.steps;
  }

 private:
  Attempt best_attempt() {
    const Budget whole = kBudget + kBudgetPerConstraint * std::ssize(start_.stage->facts);
    Attempt best{.stage = start_.stage, .flaws = std::numeric_limits<int>::max()};
    const auto is_solved_by = [&](std::optional<Attempt> begun, Budget allowed) {
      if (!begun) return false;
      budget_ = allowed;
      Attempt ended = by_components(std::move(*begun));
      if (ended.flaws < best.flaws && (ended.flaws == 0 || is_in_place(ended)))
        best = std::move(ended);
      return best.flaws == 0;
    };
    // A problem that one change of variables settles would waste the whole budget piece by piece.
    const auto is_solved_from = [&](const Attempt& begun) {
      return is_solved_by(linear_fractional(begun), whole) ||
             is_solved_by(eliminated(begun), whole) ||
             is_solved_by(geometric(begun, false), whole) ||
             is_solved_by(geometric(begun, true), whole);
    };
    if (is_solved_by(start_, kFirstLook)) return best;
    const std::optional<Attempt> core = peeled(start_);
    if (is_solved_by(core, kFirstLook) || (core && is_solved_from(*core)) ||
        is_solved_from(start_) || is_second_look_ || is_solved_by(core, whole / 2))
      return best;
    is_solved_by(best, whole / 2);
    return best;
  }

  // False, with nothing changed, if a step does not apply after all.
  bool take(Attempt& attempt, const std::vector<Action>& actions) const {
    std::vector<Step> steps;
    try {
      for (const Action& action : actions) {
        const StagePtr source = steps.empty() ? attempt.stage : steps.back().target;
        const Command command{action,
                              step_text(action, with_symbols(declared_names_, source->problem))};
        steps.push_back(StepRunner(environment_, lemma_index_, command, source, declared_).run());
      }
    } catch (const StepRefused&) {
      return false;
    } catch (const TooLarge&) {
      return false;
    }
    if (!steps.empty()) attempt.stage = steps.back().target;
    std::ranges::move(steps, std::back_inserter(attempt.steps));
    return true;
  }

  Expr library_call(const std::string& name, const Expr& argument) const {
    return elaborate::Elaborator(*environment_.library()).applied(name, {argument});
  }

  Action rewrite_using(const Part& part, const std::string& name) const {
    const LemmaPtr lemma = environment_.library()->lemma(name);
    if (!lemma) throw InternalError("the library has no lemma " + name);
    return RewriteUsing{part, lemma};
  }

  bool holds(const Expr& statement, const Stage& stage, const std::string& without = "") const {
    const Facts facts = useful_facts(stage, without);
    return Prover(lemma_index_, facts).prove(statement, {}) != nullptr;
  }

  // The objective comes last: a constraint in a plainer form may give the sign that it needs.
  Attempt by_components(Attempt attempt) {
    attempt.flaws = 0;
    const bool may_fall_short = is_in_place(attempt) && !is_second_look_;
    std::vector<std::string> names = constraint_names(attempt.stage->problem);
    names.emplace_back(kObjective);
    for (const std::string& name : names) {
      const StagePtr stage = attempt.stage;
      const Expr e =
          name == kObjective ? stage->problem.objective : conjunction(links_of(*stage, name));
      if (e->is_affine()) continue;
      ComponentSearch search(environment_, lemma_index_, *stage);
      const int flaws = search.flaws(e);
      if (flaws == 0 || (e->sort == Sort::Prop && budget_ > 0 && holds(e, *stage, name) &&
                         take(attempt, {RemoveConstraint{name}})))
        continue;
      if (is_second_look_ && name == kObjective)
        budget_ = std::min(budget_, kSecondLookAtObjective);
      const Found found =
          budget_ > 0 ? search.search(name, e, allowed_, budget_) : Found{{}, flaws};
      // Steps that gain little would only make the error harder to read.
      attempt.flaws += 2 * found.flaws <= flaws && take(attempt, found.steps) ? found.flaws : flaws;
      if (attempt.flaws > 0 && !may_fall_short) break;
    }
    return attempt;
  }

  // Takes the increasing functions off the objective, from the outside in.
  std::optional<Attempt> peeled(Attempt attempt) const {
    const auto is_known = [&](const Expr& statement) { return holds(statement, *attempt.stage); };
    while (allowed_) {
      const auto peel = peel_of(attempt.stage->problem.objective, environment_, is_known);
      if (!peel || distortion_of(peel->map) > *allowed_) break;
      std::vector<Action> steps{peel->map};
      if (peel->tidied) steps.emplace_back(RewriteInto{kObjective, peel->tidied});
      if (!peel->lemma.empty()) steps.push_back(rewrite_using(kObjective, peel->lemma));
      if (!take(attempt, steps)) break;
    }
    return attempt.steps.empty() ? std::nullopt : std::optional(attempt);
  }

  // Each equality that is not affine and defines a variable.
  std::optional<Attempt> eliminated(Attempt attempt) const {
    const std::size_t before = attempt.steps.size();
    for (const std::string& name : constraint_names(attempt.stage->problem)) {
      const Facts links = links_of(*attempt.stage, name);
      const Expr& equation = links[0]->clause.statement;
      if (links.size() > 1 || equation->op != Op::Eq || equation->is_affine()) continue;
      Terms terms;
      terms.linearize(sub(equation->args[0], equation->args[1]));
      for (const Expr& term : terms.all()) {
        const SymbolPtr& x = (term->op == Op::Index ? term->args[0] : term)->symbol;
        const auto holds_it = [&x](const Expr& other) { return other->mentions(*x); };
        const bool is_alone = x && x->kind == SymbolKind::Variable &&
                              std::ranges::count_if(terms.all(), holds_it) == 1;
        if (is_alone && take(attempt, {Eliminate{x, name}})) break;
      }
    }
    return attempt.steps.size() > before ? std::optional(attempt) : std::nullopt;
  }

  // x = exp(u) for each positive variable, or only for those in a part that is not DCP.
  std::optional<Attempt> geometric(Attempt attempt, bool only_flawed) const {
    const Stage& stage = *attempt.stage;
    ComponentSearch judge(environment_, lemma_index_, stage);
    Exprs parts{stage.problem.objective};
    for (const FactPtr& fact : stage.facts) parts.push_back(fact->statement);
    std::erase_if(parts, [&](const Expr& part) { return !only_flawed || judge.flaws(part) == 0; });
    FreshNames fresh(declared_names_, stage.problem);
    ChangeVariables change;
    bool leaves_one_out = false;
    for (const SymbolPtr& x : stage.problem.variables) {
      if (x->symmetric || !holds(lt(number(0), ref_to(x)), stage)) continue;
      const bool is_flawed =
          std::ranges::any_of(parts, [&x](const Expr& part) { return part->mentions(*x); });
      leaves_one_out = leaves_one_out || !is_flawed;
      if (only_flawed && !is_flawed) continue;
      const SymbolPtr& u =
          change.added.emplace_back(variable_like(*x, fresh.near("log_" + x->name)));
      change.backward.emplace_back(x, library_call("exp", ref_to(u)));
    }
    const bool is_new = !change.added.empty() && (!only_flawed || leaves_one_out);
    return is_new && take(attempt, {change}) ? std::optional(attempt) : std::nullopt;
  }

  // Charnes and Cooper: with the divisor as 1/t and x as z/t, a ratio of affine terms is affine.
  std::optional<Attempt> linear_fractional(Attempt attempt) const {
    const Problem problem = attempt.stage->problem;
    const Node& ratio = *problem.objective;
    const auto is_linear = [](const Constraint& c) {
      return c.statement->is_affine() && is_comparison(open_clause(c.statement).statement->op);
    };
    if (ratio.op != Op::Div || !ratio.args[0]->is_affine() || !ratio.args[1]->is_affine() ||
        !std::ranges::all_of(problem.constraints, is_linear) ||
        !holds(lt(number(0), ratio.args[1]), *attempt.stage)) {
      return std::nullopt;
    }
    FreshNames fresh(declared_names_, problem);
    const std::string scale = fresh.near("scale");
    if (!take(attempt, {AddConstraint{scale, written_form(lt(number(0), ratio.args[1]))},
                        AddSlack{{fresh.near("divisor")}, scale}}))
      return std::nullopt;
    const SymbolPtr divisor = attempt.stage->problem.variables.back();
    const std::string divisor_sign = attempt.stage->problem.constraints.back().name;

    ChangeVariables change{{variable_like(*divisor, fresh.near("t"))}};
    const Expr t = ref_to(change.added[0]);
    change.backward.emplace_back(divisor, operation(Op::Reciprocal, {t}));
    Substitution scaled;
    for (const SymbolPtr& x : problem.variables) {
      const Expr z = scaled[x.get()] = ref_to(change.added.emplace_back(
          variable_like(*x, fresh.near(t->symbol->name + "_" + x->name))));
      change.backward.emplace_back(x, operation(Op::Div, {z, t}));
    }
    const auto rewrite = [](const Part& part, const Expr& result) {
      return RewriteInto{part, written_form(result)};
    };
    const auto in_z = [&](const Expr& e) { return homogenized(substitute(e, scaled), t); };
    std::vector<Action> steps{
        rewrite(kObjective, operation(Op::Div, {ratio.args[0], ref_to(divisor)})), change,
        rewrite_using(divisor_sign, "reciprocal_positive"),
        rewrite(scale, operation(Op::Eq, {in_z(ratio.args[1]), number(1)})),
        rewrite(kObjective, in_z(ratio.args[0]))};
    for (const std::string& name : constraint_names(problem))
      steps.emplace_back(rewrite(name, in_z(conjunction(links_of(*attempt.stage, name)))));
    return take(attempt, steps) ? std::optional(attempt) : std::nullopt;
  }

  const Environment& environment_;
  const LemmaIndex& lemma_index_;
  OwnNames declared_names_;
  Relation declared_;
  Attempt start_;
  Budget budget_ = 0;
  bool is_second_look_ = false;
  std::optional<Distortion> allowed_;  ///< of a map of the objective, if it may be mapped
};

}  // namespace

std::vector<Step> convexify(const StagePtr& stage, Relation declared,
                            const Environment& environment, const LemmaIndex& lemma_index) {
  return Convexifier(stage, declared, environment, lemma_index).run();
}

}  // namespace vericone::passes
