#include "passes/convexify/convexify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "passes/conditions/linear.hpp"
#include "passes/convexify/component_search.hpp"
#include "passes/steps/step_runner.hpp"
#include "syntax/parse.hpp"

namespace vericone::passes {
namespace {

constexpr Budget kBudget = 900;
constexpr Budget kBudgetPerConstraint = 40;
constexpr Budget kFirstLook = 80;

struct Attempt {
  StagePtr stage;
  std::vector<Step> steps;
  int flaws = 0;
};

// Only then is an attempt that falls short worth showing: it is in the user's own variables.
bool is_in_place(const Attempt& attempt) {
  return attempt.steps.empty() || attempt.steps[0].in_place;
}

std::vector<std::string> constraint_names(const Problem& problem) {
  std::vector<std::string> names;
  for (const Constraint& c : problem.constraints) {
    if (c.origin != Origin::Type && (names.empty() || names.back() != c.name))
      names.push_back(c.name);
  }
  return names;
}

Facts links_of(const Stage& stage, const std::string& name) {
  Facts links;
  std::ranges::copy_if(stage.facts, std::back_inserter(links),
                       [&name](const FactPtr& fact) { return fact->name == name; });
  return links;
}

/// Names that the problem does not use.
class FreshNames {
 public:
  explicit FreshNames(const Problem& problem) {
    for (const Symbols* symbols : {&problem.parameters, &problem.variables}) {
      for (const SymbolPtr& symbol : *symbols) taken_.insert(symbol->name);
    }
    for (const Constraint& c : problem.constraints) taken_.insert(c.name);
  }
  std::string near(std::string name) {
    while (!taken_.insert(name).second) name += "'";
    return name;
  }

 private:
  std::set<std::string> taken_;
};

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
        declared_(declared),
        start_{stage},
        budget_(kBudget + kBudgetPerConstraint * std::ssize(stage->facts)) {}

  std::vector<Step> run() {
    const Budget whole = budget_;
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
    if (is_solved_by(start_, kFirstLook)) return best.steps;
    const std::optional<Attempt> core = peeled(start_);
    if (is_solved_by(core, kFirstLook) || (core && is_solved_from(*core)) ||
        is_solved_from(start_) || is_solved_by(core, whole / 2))
      return best.steps;
    is_solved_by(best, whole / 2);
    return best.steps;
  }

 private:
  // False, with nothing changed, if a step does not apply after all.
  bool take(Attempt& attempt, const std::vector<std::string>& texts) const {
    std::vector<Step> steps;
    try {
      for (const std::string& text : texts) {
        const syntax::Step written = syntax::parse_generated_step(text);
        steps.push_back(StepRunner(environment_, lemma_index_, written,
                                   steps.empty() ? attempt.stage : steps.back().target, declared_)
                            .run());
        steps.back().text = text;
      }
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::Interrupted) throw;
      return false;
    }
    if (!steps.empty()) attempt.stage = steps.back().target;
    std::ranges::move(steps, std::back_inserter(attempt.steps));
    return true;
  }

  bool holds(const Expr& statement, const Stage& stage, const std::string& without = "") const {
    const Facts facts = useful_facts(stage, without);
    return Prover(lemma_index_, facts).prove(statement, {}) != nullptr;
  }

  // The objective comes last: a constraint in a plainer form may give the sign that it needs.
  Attempt by_components(Attempt attempt) {
    attempt.flaws = 0;
    const bool may_fall_short = is_in_place(attempt);
    std::vector<std::string> names = constraint_names(attempt.stage->problem);
    names.emplace_back("objective");
    for (const std::string& name : names) {
      const StagePtr stage = attempt.stage;
      const Expr e =
          &name == &names.back() ? stage->problem.objective : conjunction(links_of(*stage, name));
      if (e->is_affine()) continue;
      ComponentSearch search(environment_, lemma_index_, *stage);
      const int flaws = search.flaws(e);
      if (flaws == 0 || (e->sort == Sort::Prop && budget_ > 0 && holds(e, *stage, name) &&
                         take(attempt, {"remove_constraint " + name})))
        continue;
      const Found found = budget_ > 0
                              ? search.search(name, e, declared_ != Relation::Relaxation, budget_)
                              : Found{{}, flaws};
      // Steps that gain little would only make the error harder to read.
      attempt.flaws += 2 * found.flaws <= flaws && take(attempt, found.steps) ? found.flaws : flaws;
      if (attempt.flaws > 0 && !may_fall_short) break;
    }
    return attempt;
  }

  // Takes the increasing functions off the objective, from the outside in.
  std::optional<Attempt> peeled(Attempt attempt) const {
    static const std::map<std::string, std::pair<const char*, const char*>> inverses = {
        {"log", {"exp(t)", "exp_log"}},
        {"exp", {"log(t)", "log_exp"}},
        {"sqrt", {"t^2", "square_sqrt"}}};
    for (bool is_peeling = declared_ != Relation::Relaxation; is_peeling;) {
      const Expr e = attempt.stage->problem.objective;
      std::string map;
      std::string rest;
      if (e->function && !e->function->site.module.empty() &&
          inverses.contains(e->function->name)) {
        map = inverses.at(e->function->name).first;
        rest = fmt::format("using {}", inverses.at(e->function->name).second);
      } else if (is_arithmetic(e->op) && e->args.size() == 2 &&
                 e->args[0]->is_constant() != e->args[1]->is_constant()) {
        const std::size_t inner = e->args[0]->is_constant() ? 1 : 0;
        const Expr& constant = e->args[1 - inner];
        const bool is_increasing =
            e->op == Op::Add ||
            ((inner == 0 || e->op == Op::Mul) &&
             (e->op == Op::Sub || holds(lt(number(0), constant), *attempt.stage)));
        const Op undo = e->op == Op::Add   ? Op::Sub
                        : e->op == Op::Sub ? Op::Add
                        : e->op == Op::Mul ? Op::Div
                                           : Op::Mul;
        if (is_increasing && std::ranges::count(constant->free, "t", &Symbol::name) == 0)
          map = to_text(operation(undo, {ref_to(new_symbol({.name = "t"})), constant}));
        rest = "into " + to_text(e->args[inner]);
      }
      is_peeling =
          !map.empty() && take(attempt, {"map_objective t ↦ " + map, "rewrite objective " + rest});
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
        if (is_alone && take(attempt, {fmt::format("eliminate {} using {}", x->name, name)})) break;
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
    FreshNames fresh(stage.problem);
    std::string variables;
    std::string maps;
    bool leaves_one_out = false;
    for (const SymbolPtr& x : stage.problem.variables) {
      if (x->symmetric || !holds(lt(number(0), ref_to(x)), stage)) continue;
      const bool is_flawed =
          std::ranges::any_of(parts, [&x](const Expr& part) { return part->mentions(*x); });
      leaves_one_out = leaves_one_out || !is_flawed;
      if (only_flawed && !is_flawed) continue;
      const std::string u = fresh.near("log_" + x->name);
      variables += fmt::format(" ({} : {})", u, type_text(*x));
      maps += fmt::format(" ({} ↦ exp({}))", x->name, u);
    }
    const bool is_new = !variables.empty() && (!only_flawed || leaves_one_out);
    return is_new && take(attempt, {"change_variables" + variables + maps}) ? std::optional(attempt)
                                                                            : std::nullopt;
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
    FreshNames fresh(problem);
    const std::string scale = fresh.near("scale");
    const std::string divisor = fresh.near("divisor");
    const Expr t = ref_to(new_symbol({.name = fresh.near("t"), .kind = SymbolKind::Variable}));
    std::string variables = fmt::format(" ({} : ℝ)", to_text(t));
    std::string maps = fmt::format(" ({} ↦ 1/{})", divisor, to_text(t));
    Substitution scaled;
    for (const SymbolPtr& x : problem.variables) {
      Symbol z = *x;
      z.name = fresh.near(to_text(t) + "_" + x->name);
      scaled[x.get()] = ref_to(new_symbol(z));
      variables += fmt::format(" ({} : {})", z.name, type_text(z));
      maps += fmt::format(" ({} ↦ {}/{})", x->name, z.name, to_text(t));
    }
    const auto text = [&](const Expr& e) { return to_text(homogenized(substitute(e, scaled), t)); };
    std::vector<std::string> steps{
        fmt::format("add_constraint {} : 0 < {}", scale, to_text(ratio.args[1])),
        fmt::format("add_slack {} for {}", divisor, scale),
        fmt::format("rewrite objective into ({})/{}", to_text(ratio.args[0]), divisor),
        "change_variables" + variables + maps,
        fmt::format("rewrite {}_positive using reciprocal_positive", divisor),
        fmt::format("rewrite {} into {} = 1", scale, text(ratio.args[1])),
        "rewrite objective into " + text(ratio.args[0])};
    for (const std::string& name : constraint_names(problem))
      steps.push_back(fmt::format("rewrite {} into {}", name,
                                  text(conjunction(links_of(*attempt.stage, name)))));
    return take(attempt, steps) ? std::optional(attempt) : std::nullopt;
  }

  const Environment& environment_;
  const LemmaIndex& lemma_index_;
  Relation declared_;
  Attempt start_;
  Budget budget_;
};

}  // namespace

std::vector<Step> convexify(const StagePtr& stage, Relation declared,
                            const Environment& environment, const LemmaIndex& lemma_index) {
  return Convexifier(stage, declared, environment, lemma_index).run();
}

}  // namespace vericone::passes
