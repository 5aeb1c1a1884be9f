// The steps that change constraints and keep the variables.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "model/build.hpp"
#include "model/print.hpp"
#include "reduce/domain.hpp"
#include "reduce/identity.hpp"
#include "reduce/step_runner.hpp"

namespace vericone {
namespace {

LemmaPtr identity_named(const syntax::Name& name, const Environment& environment) {
  std::vector<std::string> names;
  for (const LemmaPtr& lemma : environment.lemmas()) {
    const bool is_identity = lemma->conclusion->op == Op::Eq || lemma->conclusion->op == Op::Iff;
    if (lemma->name == name.text && !is_identity) fail_at(name.span, fmt::format("`{}` is neither an equation nor an equivalence", name.text));
    if (lemma->name == name.text) return lemma;
    if (is_identity) names.push_back(lemma->name);
  }
  const auto near = similar_names(name.text, names);
  fail_at(name.span, fmt::format("unknown lemma `{}`", name.text),
          {near.empty() ? "`vericone atoms identities` lists the library's" : fmt::format("did you mean `{}`?", join(near, "` or `"))});
}

}  // namespace

// The cost is defined last, where `merge_steps` looks for it.
void StepRunner::finish_in_place(HalfBuilder& forward, HalfBuilder* backward, const FactPtr& same_objective) {
  keep_variables();
  step_.in_place = true;
  const auto finish = [&](HalfBuilder& half, const Stage& from, const Stage& to) {
    const Expr cost = cost_of(from.problem);
    const std::string rule = fmt::format("Congruence.{}_{}", source_.problem.maximize ? "gain" : "cost", &half == backward ? "before" : "after");
    Facts results = to.facts;
    results.push_back(half.define(no_worse(to.problem, {}, from.problem),
                                  same_objective ? by_rule(rule, same_objective->statement->args, {by_fact(same_objective)}) : by_rule("RIneq.Rle_refl", {cost})));
    half.finish(results);
  };
  finish(forward, source_, *target_);
  if (backward != nullptr) finish(*backward, *target_, source_);
}

std::pair<Expr, std::function<EvidencePtr(HalfBuilder&)>> StepRunner::using_lemma(const Expr& e) {
  const LemmaPtr lemma = identity_named(written_.other, environment_);
  const Rewritten rewritten = rewrite_with(e, *lemma, written_.flag, [](const Occurrence&) { return true; });
  if (rewritten.occurrences.empty()) {
    refuse(fmt::format("nothing in {} has the form `{}`", written_.subject.text, to_text(lemma->conclusion->args[written_.flag ? 1 : 0])),
           {"the match is by form; first bring the term into it with `rewrite … into`"});
  }
  return {rewritten.result, [=, this](HalfBuilder& half) {
            Facts premises;
            Facts equations;
            std::vector<EvidencePtr> proofs;
            for (const Occurrence& at : rewritten.occurrences) {
              Evidence use{.kind = Evidence::Kind::Lemma, .arguments = substitute(refs(lemma->variables), at.values), .lemma = lemma};
              for (const Constraint& premise : lemma->premises) {
                premises.push_back(new_fact(premise.name, quantify(at.scope, substitute(premise.statement, at.values))));
                use.premises.push_back(in_scope(premises.back(), at.scope));
              }
              equations.push_back(new_fact(lemma->name + "_here", quantify(at.scope, substitute(lemma->conclusion, at.values))));
              proofs.push_back(for_all(at.scope, share(std::move(use))));
            }
            half.settle(premises);
            for (std::size_t k = 0; k < equations.size(); ++k) half.define(equations[k], proofs[k]);
            if (EvidencePtr proof = half.congruent(e, rewritten.result, equations)) return proof;
            refuse_uncarried(written_.subject.text);
          }};
}

void StepRunner::rewrite_constraint() {
  const Links where = links(written_.subject);
  const Facts old = facts(where);
  const Facts others = facts_without(where);
  const Symbols& variables = source_.problem.variables;
  auto [statement, prove] = written_.term ? std::pair{checked(elaborator(variables).statement(*written_.term)), std::function<EvidencePtr(HalfBuilder&)>()}
                                          : using_lemma(conjunction(old));
  const Facts fresh = replace(where, written_.subject.text, statement);
  HalfBuilder forward = half(variables, source_.facts);
  HalfBuilder backward = half(variables, target_->facts);
  const auto is_found_by = [](const HalfBuilder& half) { return [&half](const FactPtr& goal) { return half.search(goal->statement) != nullptr; }; };
  if (!prove && !forward.has_written_proof() && std::ranges::all_of(fresh, is_found_by(forward)) && std::ranges::all_of(old, is_found_by(backward))) {
    forward.settle(fresh);
    backward.settle(old);
    return finish_in_place(forward, &backward);
  }
  // The equivalence rests on the other constraints alone, so one proof of it serves both halves.
  const Expr both = operation(Op::Iff, {conjunction(old), conjunction(fresh)});
  forward.see_only(others);
  const FactPtr equivalent = new_fact("equivalent", both);
  forward.define(equivalent, prove ? prove(forward) : forward.oblige(both, ""));
  backward.repeat(forward);
  forward.split(fresh, by_rule("Congruence.onward", both->args, {by_fact(equivalent), by_facts(old)}));
  backward.split(old, by_rule("Congruence.back", both->args, {by_fact(equivalent), by_facts(fresh)}));
  finish_in_place(forward, &backward);
}

void StepRunner::add_constraint() {
  expect_new(written_.subject);
  const Symbols& variables = source_.problem.variables;
  const std::size_t end = source_.facts.size();
  HalfBuilder forward = half(variables, source_.facts);
  forward.settle(replace({end, end}, written_.subject.text, checked(elaborator(variables).statement(*written_.term))));
  HalfBuilder backward = half(variables, target_->facts);
  finish_in_place(forward, &backward);
}

std::optional<Step> StepRunner::state_domains() {
  const Problem stated = with_domains(source_.problem, environment_, knowledge_);
  const std::size_t end = source_.facts.size();
  if (stated.constraints.size() == end) return std::nullopt;
  HalfBuilder forward = half(source_.problem.variables, source_.facts);
  for (std::size_t k = end; k < stated.constraints.size(); ++k) {
    const Constraint& domain = stated.constraints[k];
    step_.text = fmt::format("add_constraint {} : {}", domain.name, to_text(domain.statement));
    forward.settle(replace({k, k}, domain.name, domain.statement), "the domain");
  }
  HalfBuilder backward = half(source_.problem.variables, target_->facts);
  finish_in_place(forward, &backward);
  return std::move(step_);
}

void StepRunner::remove_constraint() {
  const Links where = links(written_.subject);
  replace(where, "", nullptr);
  if (written_.flag) {
    require(Relation::Reduction, "`at optimum`");
    return prove_reduction({}, Substitution{});
  }
  HalfBuilder forward = half(source_.problem.variables, source_.facts);
  HalfBuilder backward = half(source_.problem.variables, target_->facts);
  backward.settle(facts(where));
  finish_in_place(forward, &backward);
}

void StepRunner::relax() {
  require(Relation::Relaxation, "`relax`");
  const Symbols& variables = source_.problem.variables;
  HalfBuilder forward = half(variables, source_.facts);
  forward.settle(replace(links(written_.subject), written_.subject.text, written_.term ? checked(elaborator(variables).statement(*written_.term)) : nullptr));
  finish_in_place(forward, nullptr);
  step_.relation = Relation::Relaxation;
}

}  // namespace vericone
