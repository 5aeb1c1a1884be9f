#include "passes/convexify/component_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/print.hpp"
#include "passes/convexify/algebra.hpp"
#include "passes/convexify/written_form.hpp"
#include "passes/steps/identity.hpp"

namespace vericone::passes {
namespace {

constexpr std::size_t kMaxSteps = 14;
constexpr Budget kMaxForms = 400;
constexpr long kEffortPerForm = 20'000;

// Only what holds a variable counts: constants cost nothing.
int size_of(const Expr& e) {
  if (e->is_affine() && e->sort != Sort::Prop) return e->is_constant() ? 0 : 1;
  int size = 1;
  for (const Expr& arg : e->args) size += size_of(arg);
  return size;
}

bool is_rational_function(const Node& e) {
  return e.sort == Sort::Real &&
         (is_arithmetic(e.op) || (e.op == Op::Pow && e.args[1]->sort == Sort::Nat));
}

// `e` with one part in turn replaced by each of its `variants`.
Exprs vary_each(const Expr& e, const std::function<Exprs(const Expr&)>& variants) {
  constexpr std::size_t kMaxSites = 24;
  Exprs results;
  std::vector<std::size_t> counts;
  rewrite_parts(e, false, [&](const Expr& part, const Scope& /*scope*/) {
    counts.push_back(counts.size() < kMaxSites * 4 && !part->is_affine() ? variants(part).size()
                                                                         : 0);
    return nullptr;
  });
  for (std::size_t site = 0; site < counts.size(); ++site) {
    for (std::size_t choice = 0; choice < counts[site]; ++choice) {
      std::size_t seen = 0;
      results.push_back(rewrite_parts(e, false, [&](const Expr& part, const Scope& /*scope*/) {
        return seen++ == site ? variants(part)[choice] : nullptr;
      }));
    }
  }
  return results;
}

// A user who does not say what an identity is for may have meant either direction.
bool is_move(const Lemma& lemma, bool reversed) {
  if (lemma.purpose == syntax::Purpose::Convexify) return !reversed;
  return lemma.purpose == syntax::Purpose::General && lemma.site.module.empty() &&
         (!reversed || lemma.conclusion->args[1]->op != Op::Ref);
}

Exprs algebraic_variants(const Expr& part) {
  Exprs all = is_comparison(part->op)       ? rearrangements(part)
              : is_rational_function(*part) ? normal_forms(part)
                                            : Exprs{};
  Exprs distinct;
  for (const Expr& variant : all) {
    const auto is_same = [&variant](const Expr& other) { return same(other, variant); };
    if (!is_same(part) && std::ranges::none_of(distinct, is_same)) distinct.push_back(variant);
  }
  return distinct;
}

// A map of the objective counts as a further step, or more if it can flatten.
int length_of_route(const std::vector<Action>& steps) {
  const auto* map = steps.empty() ? nullptr : std::get_if<MapObjective>(&steps.front());
  return 2 * static_cast<int>(steps.size()) +
         (map == nullptr ? 0 : 2 + static_cast<int>(distortion_of(*map)));
}

}  // namespace

ComponentSearch::ComponentSearch(const Environment& environment, const LemmaIndex& lemma_index,
                                 const Stage& stage)
    : environment_(environment),
      lemma_index_(lemma_index),
      stage_(stage),
      assumptions_(lemma_index, stage.problem.hypotheses),
      judge_(environment, assumptions_, false) {
  judge_.take_as_known(useful_facts(stage));
}

int ComponentSearch::flaws(const Expr& e, Role role, const Scope& scope) {
  if (e->is_affine()) return 0;
  const Exprs& args = e->args;
  if (e->op == Op::Add || e->op == Op::Sub)
    return flaws(args[0], role, scope) +
           flaws(args[1], e->op == Op::Add ? role : flip(role), scope);
  if (e->op == Op::Neg) return flaws(args[0], flip(role), scope);
  std::string key = fmt::format("{} {}", role_name(role), to_text(e));
  for (const Guard& guard : scope) key += " " + to_text(guard.condition);
  const auto [known, is_new] = known_flaws_.try_emplace(key, 0);
  if (!is_new) return known->second;
  const Expr fault = judge_.fault_in(e, role, scope);
  return known->second = fault ? 2 * size_of(fault) + size_of(e) : 0;
}

int ComponentSearch::flaws(const Expr& e) {
  if (e->sort != Sort::Prop)
    return flaws(e, stage_.problem.maximize ? Role::Concave : Role::Convex, {});
  int total = 0;
  for (const Expr& link : conjuncts(e)) {
    const auto [scope, test] = open_clause(link);
    const bool is_inequality = test->op == Op::Le || test->op == Op::Lt;
    total += test->op == Op::Or ? size_of(test) : 0;
    for (std::size_t k = 0; k < test->args.size() && test->op != Op::Or; ++k) {
      const Scope axes = scope_of(test->args[k]->shape);
      const Role role = test->op == Op::PosOrthCone || (is_inequality && k == 1) ? Role::Concave
                        : is_inequality                                          ? Role::Convex
                                                                                 : Role::Affine;
      total += flaws(entry(test->args[k], refs(indices_of(axes))), role, extend(scope, axes));
    }
  }
  return total;
}

std::vector<ComponentSearch::Candidate> ComponentSearch::starts(
    const Expr& start, std::optional<Distortion> allowed) const {
  std::vector<Candidate> forms{{start}};
  if (start->sort == Sort::Prop || !allowed) return forms;
  const auto is_known = [this](const Expr& statement) {
    return assumptions_.prove(statement, {}, useful_facts(stage_)) != nullptr;
  };
  for (const MapObjective& map : trial_maps(start, environment_, is_known)) {
    if (distortion_of(map) <= *allowed)
      forms.push_back({substitute(map.image, {{map.argument.get(), start}}), {map}});
  }
  return forms;
}

void ComponentSearch::offer_moves(const Part& part, const Candidate& form, const Facts& facts,
                                  const std::function<bool(Candidate)>& take) const {
  const long limit = lemma_index_.effort() + kMaxForms * kEffortPerForm;
  const auto offer = [&](const Expr& e, Action step) {
    Candidate next{e, form.steps};
    next.steps.push_back(std::move(step));
    return take(std::move(next));
  };
  for (const LemmaPtr& lemma : lemma_index_.identities()) {
    if (lemma_index_.effort() > limit) break;
    for (const bool reversed : {false, true}) {
      if (!is_move(*lemma, reversed)) continue;
      const Rewritten rewritten =
          rewrite_where_proved(form.e, lemma, reversed, lemma_index_, facts);
      if (!rewritten.occurrences.empty() &&
          offer(rewritten.result, RewriteUsing{part, lemma, reversed}))
        return;
    }
  }
  for (const Expr& variant : vary_each(form.e, algebraic_variants)) {
    const Expr result = written_form(variant);
    if (offer(result, RewriteInto{part, result})) return;
  }
}

Found ComponentSearch::search(const Part& part, const Expr& start,
                              std::optional<Distortion> allowed, Budget& budget) {
  const Facts facts = useful_facts(stage_, part);
  const auto written = std::ranges::find(stage_.problem.constraints, part, &Constraint::name);
  const bool is_domain =
      written != stage_.problem.constraints.end() && written->origin == Origin::Added;
  const int max_size = 3 * size_of(start) + 12;
  const std::size_t max_length = 3 * to_text(start).size() + 60;
  std::multimap<int, Candidate> frontier;
  std::set<std::string> seen;
  Found best{{}, flaws(start)};
  // Collecting factors may cancel one that is not known to be nonzero.
  const auto is_sound = [&](const Candidate& form, const Expr& before) {
    if (!std::holds_alternative<RewriteInto>(form.steps.back())) return true;
    Prover prover(lemma_index_, facts);
    return prove_congruent(before, form.e, {}, prover) != nullptr;
  };
  const auto offer = [&](Candidate form, const Expr& before) {
    std::string text = size_of(form.e) > max_size ? "" : to_text(form.e);
    if (text.empty() || text.size() > max_length || !seen.insert(std::move(text)).second)
      return false;
    --budget;
    form.flaws = flaws(form.e);
    if (before && !is_sound(form, before)) return false;
    // A domain often holds everywhere, which shows once its square is completed.
    if (form.flaws > 0 && is_domain && before && Prover(lemma_index_, facts).prove(form.e, {})) {
      form.steps.emplace_back(RemoveConstraint{part});
      form.flaws = 0;
    }
    const bool is_dcp = form.flaws == 0;
    frontier.emplace(is_dcp ? 0 : form.flaws + length_of_route(form.steps), std::move(form));
    return is_dcp;
  };
  for (Candidate& form : starts(start, allowed)) offer(std::move(form), nullptr);
  for (const Budget floor = std::max<Budget>(budget - kMaxForms, 0); !frontier.empty();) {
    const Candidate form = std::move(frontier.extract(frontier.begin()).mapped());
    if (form.flaws < best.flaws) best = {form.steps, form.flaws};
    if (form.flaws == 0 || budget <= floor) break;
    if (form.steps.size() >= kMaxSteps) continue;
    const long effort = lemma_index_.effort();
    offer_moves(part, form, facts, [&](Candidate next) { return offer(std::move(next), form.e); });
    budget -= (lemma_index_.effort() - effort) / kEffortPerForm;
  }
  return best;
}

}  // namespace vericone::passes
