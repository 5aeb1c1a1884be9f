#include "coq/proofs/theorem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace vericone::coq {
namespace {

// A proof of `link` in the weaker sense `wanted`.
std::string weakened(const Link& link, passes::Relation wanted, const LinkWriter& context) {
  std::string proof = context.applied(link.theorem, link.hypotheses);
  if (link.relation == wanted) return proof;
  if (wanted == passes::Relation::Relaxation) return "(Logic.proj1 " + proof + ")";
  if (link.relation == passes::Relation::Strong)
    proof = fmt::format("(Minimization.strong_is_equivalence Rle _ _ _ _ {})", proof);
  return wanted == passes::Relation::Reduction ? "(Logic.proj1 " + proof + ")" : proof;
}

const char* transitivity(passes::Relation relation) {
  switch (relation) {
    case passes::Relation::Strong:
      return "strong_equivalence_trans Rle _ _ _ _ _ _ _";
    case passes::Relation::Equivalence:
      return "equivalence_trans Rle _ _ _ _ _ _ _";
    case passes::Relation::Reduction:
      return "reduction_trans Rle _ _ _ _ _";
    case passes::Relation::Relaxation:
      break;
  }
  return "relaxation_trans Rle _ _ _ _ _";
}

}  // namespace

std::string TheoremWriter::define(const Problem& problem) {
  const auto [known, is_new] = problems_.try_emplace(problem.name);
  if (is_new) {
    known->second = writer_.names.global(problem.name);
    out_.add("(** The problem as stated. *)\n" + writer_.print.definition(known->second, problem));
  }
  return known->second;
}

Link TheoremWriter::compose(const std::vector<Link>& links, Link whole, const Problem& problem,
                            const std::string& stem) {
  whole.forward = writer_.names.global(stem + "_forward");
  whole.backward = writer_.names.global(stem + "_backward");
  whole.hypotheses = problem.hypotheses.size();
  const LinkWriter context(writer_, problem.parameters,
                           passes::stage_of({.hypotheses = problem.hypotheses})->hypotheses);
  const std::string point = writer_.names.bind(&whole, "p");
  std::string forward = point;
  std::string backward = point;
  std::string proof;
  for (std::size_t k = 0; k < links.size(); ++k) {
    forward = fmt::format("({} {})", context.applied(links[k].forward), forward);
    backward =
        fmt::format("({} {})", context.applied(links[links.size() - 1 - k].backward), backward);
    const std::string next = weakened(links[k], whole.relation, context);
    proof = k == 0 ? next
                   : fmt::format("(Minimization.{} {}\n    {})", transitivity(whole.relation),
                                 proof, next);
  }
  if (whole.relation != passes::Relation::Reduction)
    out_.add(context.function(whole.forward, point, forward));
  if (whole.relation != passes::Relation::Relaxation)
    out_.add(context.function(whole.backward, point, backward));
  out_.add(context.theorem(whole.theorem, context.statement(whole), "  exact " + proof + ".\n"));
  return whole;
}

const Link& TheoremWriter::link_of(const passes::DerivationPtr& derivation) {
  if (const auto known = derivations_.find(derivation.get()); known != derivations_.end())
    return known->second;
  Names& names = writer_.names;
  const std::string& stem = derivation->theorem;
  Link whole{.relation = derivation->relation,
             .source = derivation->origin ? link_of(derivation->origin).target
                                          : define(derivation->source->problem),
             .target = names.global(derivation->name),
             .theorem = names.global(stem)};
  const std::vector<passes::Step> steps = passes::merge_steps(derivation->steps);
  std::vector<Link> links;
  for (const passes::Step& step : steps) {
    const std::string name = names.global(fmt::format("{}_step{}", stem, links.size() + 1));
    const Link link{
        .source = links.empty() ? whole.source : links.back().target,
        .target = &step == &steps.back() ? whole.target : names.global(name + "_problem"),
        .theorem = name};
    links.push_back(write_step_link(step, link, name, writer_, out_));
  }
  steps_[derivation.get()] = links;
  return derivations_[derivation.get()] = compose(links, whole, derivation->result->problem, stem);
}

// With strict constraints left to check, the theorem says what the answer needs and no more.
void TheoremWriter::write_checked(const Link& before, const Link& conic, const std::string& name,
                                  const Problem& problem) {
  const LinkWriter context(writer_, problem.parameters,
                           passes::stage_of({.hypotheses = problem.hypotheses})->hypotheses);
  const std::string point = writer_.names.bind(&name, "p");
  std::string statement = fmt::format(
      "(forall {0}, solution Rle {1} {0} -> feasible {2} ({3} {0}) ->\n    solution Rle {4} ({5} "
      "({3} {0})))",
      point, context.applied(conic.target), context.applied(conic.check),
      context.applied(conic.backward), context.applied(before.source),
      context.applied(before.backward));
  const bool is_equivalence = before.relation != passes::Relation::Reduction;
  if (is_equivalence)
    statement += fmt::format(" /\\\n  (infeasible {} -> infeasible {})",
                             context.applied(conic.target), context.applied(before.source));
  out_.add(context.theorem(
      name, statement,
      fmt::format(
          "  exact (Minimization.{} Rle _ _ _ _ _ _ _ {}{} {}).\n",
          is_equivalence ? "equivalence_then_check" : "reduction_then_check",
          is_equivalence ? "_ " : "",
          weakened(before, passes::weaker(before.relation, passes::Relation::Equivalence), context),
          context.applied(conic.theorem, conic.hypotheses))));
}

void TheoremWriter::write_defined(const passes::Route& route) {
  const std::string name = writer_.names.global(route.statement.name + "_defined");
  const LinkWriter context(writer_, route.statement.parameters, route.conic->hypotheses);
  std::string statement;
  std::vector<std::string> proofs;
  for (const auto& [condition, evidence] : route.defined) {
    statement += writer_.print.atom(condition) + " /\\\n  ";
    proofs.push_back(writer_.evidence(*evidence));
  }
  out_.add(std::exchange(writer_.side_lemmas, {}));
  out_.add(
      "(** The problem's terms are defined, where no hypothesis says so outright. *)\n" +
      context.theorem(name, statement + "True", "  exact " + conjunction_proof(proofs) + ".\n"));
}

void TheoremWriter::write(const passes::Route& route) {
  Names& names = writer_.names;
  const std::string& name = route.statement.name;
  const std::string correct = names.global(name + "_correct");
  // What defines the statement matters only if its value is called a bound.
  const std::string source = route.relaxation() || (route.origin && !route.derivations.empty())
                                 ? link_of(route.origin).target
                             : derivations_.contains(route.origin.get())
                                 ? derivations_.at(route.origin.get()).target
                                 : define(route.statement);
  std::vector<Link> links;
  for (const passes::DerivationPtr& derivation : route.derivations)
    links.push_back(link_of(derivation));
  if (!route.defined.empty()) write_defined(route);
  const std::string stem = links.empty() ? name : name + "_dcp";
  const Link conic = write_conic_link(*route.conic,
                                      {.source = links.empty() ? source : links.back().target,
                                       .target = names.global(name + "_conic"),
                                       .theorem = links.empty() ? correct : names.global(stem)},
                                      stem, writer_, out_);
  passes_.clear();
  for (const passes::DerivationPtr& derivation : route.derivations)
    std::ranges::copy(steps_.at(derivation.get()), std::back_inserter(passes_));
  passes_.push_back(conic);
  if (links.empty()) return;
  Link whole{
      .relation = route.relation(), .source = source, .target = conic.target, .theorem = correct};
  if (conic.check.empty()) {
    links.push_back(conic);
    compose(links, whole, route.statement, name);
    return;
  }
  whole.target = conic.source;
  whole.theorem = names.global(name + "_derived");
  write_checked(links.size() == 1 ? links[0] : compose(links, whole, route.statement, name), conic,
                correct, route.statement);
}

}  // namespace vericone::coq
