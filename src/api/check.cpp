// `check` and `export`: proofs without data.
#include <algorithm>

#include "api/contents.hpp"
#include "api/counterparts.hpp"
#include "api/proving.hpp"
#include "base/files.hpp"
#include "base/home.hpp"
#include "base/interrupt.hpp"
#include "coq/proofs/script.hpp"
#include "coq/run/verdict.hpp"
#include "numeric/check/parameters.hpp"
#include "passes/conditions/contradiction.hpp"
#include "passes/dcp/sample_problem.hpp"
#include "report/claim.hpp"

namespace vericone {
namespace {

// With no data, what rests on literals alone can still be checked.
void check_literals(const Problem& problem, CheckReport& report) {
  const auto is_literal = [](const auto& symbol) { return symbol->literal != nullptr; };
  Constraints closed = problem.hypotheses;
  std::erase_if(closed, [&](const Constraint& c) {
    return !std::ranges::all_of(c.statement->free, is_literal);
  });
  numeric::Evaluator evaluator({});
  const numeric::Allowances allowed = numeric::check_hypotheses(closed, evaluator);
  if (std::ranges::all_of(problem.parameters, is_literal))
    numeric::check_indices(problem, evaluator);
  std::ranges::copy(allowed.assumed, std::back_inserter(report.proof.assumed));
  for (const std::string& repair : allowed.repairs)
    report.notes.push_back(problem.name + ": " + repair);
  for (const numeric::Doubt& doubt : evaluator.doubts())
    report.notes.push_back(problem.name + ": " + doubt.note);
}

/// Keeps what the literals were forgiven.
void set_proof(Proof proof, CheckReport& report) {
  std::ranges::move(report.proof.assumed, std::back_inserter(proof.assumed));
  report.proof = std::move(proof);
}

void add_route(passes::Route route, const Environment& environment, coq::Subjects& subjects,
               CheckReport& report) {
  const Problem& problem = subjects.routes.emplace_back(std::move(route)).statement;
  check_literals(problem, report);
  report.declarations.push_back("problem " + problem.name);
  for (const auto& notes : {report::notes_on(problem), report::notes_on_definedness(problem),
                            report::notes_on_divisors(subjects.routes.back())}) {
    for (const std::string& note : notes) report.notes.push_back(problem.name + ": " + note);
  }
  Constraints needed = problem.hypotheses;
  std::erase_if(needed, [](const Constraint& c) { return c.origin == Origin::Shortcut; });
  if (needed.size() < 2) return;
  const Constraints clash = passes::contradictory_among(needed, passes::LemmaIndex(environment));
  if (!clash.empty()) report.notes.push_back(report::warning_of_contradiction(problem, clash));
}

// A problem need not be convex if the file goes on to derive another from it.
void add_problems(const Environment& environment, const Options& options, coq::Subjects& subjects,
                  CheckReport& report) {
  passes::Router router(environment, {.strict = options.strict, .convexify = options.convexify});
  std::vector<std::string> names;
  for (const Problem& problem : environment.problems()) names.push_back(problem.name);
  for (const syntax::Derivation& written : environment.derivations()) {
    subjects.derivations.push_back(router.derivation(written.name.text));
    report.declarations.push_back(syntax::keyword_of(written.kind) + " " + written.theorem.text);
    if (written.kind == syntax::DerivationKind::Relaxation) names.push_back(written.name.text);
  }
  for (const std::string& name : names) {
    passes::Route route = router.follow(name);
    try {
      router.finish(route);
    } catch (const Error& error) {
      const auto starts_here = [&name](const syntax::Derivation& d) {
        return d.source.text == name;
      };
      if (error.kind() != ErrorKind::NotReducible ||
          (!route.origin && std::ranges::none_of(environment.derivations(), starts_here)))
        throw;
      report.notes.push_back(name + " cannot be solved yet: " + error.what());
      continue;
    }
    add_route(std::move(route), environment, subjects, report);
  }
}

void add_atoms_and_lemmas(const Environment& environment, CheckReport& report) {
  for (const Declaration& declaration : environment.own_declarations()) {
    if (const auto* lemma = std::get_if<LemmaPtr>(&declaration))
      report.declarations.push_back("lemma " + (*lemma)->name);
    const auto* atom = std::get_if<AtomPtr>(&declaration);
    if (atom == nullptr) continue;
    // The obligations say that the graph is right, not that it can be put in conic form.
    if (const Problem sample = passes::sample_problem(**atom); !sample.variables.empty())
      passes::reduce_to_conic(sample, environment);
    report.declarations.push_back("atom " + (*atom)->name);
  }
}

}  // namespace

CheckReport Model::check(const Options& options, bool list_goals) const {
  const StopWhen stop(options.should_stop);
  const Environment& environment = *contents_->environment;
  CheckReport result{.seconds = {.read = contents_->seconds_to_read}};
  Stopwatch stopwatch;
  api::announce(options, "reducing to conic form");
  coq::Subjects subjects;
  coq::ScriptOptions script{.every_declaration = options.problem.empty()};
  if (script.every_declaration) {
    add_atoms_and_lemmas(environment, result);
    add_problems(environment, options, subjects, result);
  } else {
    add_route(api::plan_route(contents_->chosen(options), environment, options), environment,
              subjects, result);
  }
  const auto counterparts = api::assumed_counterparts(
      environment, script.every_declaration ? nullptr : subjects.routes.data(), options);
  result.seconds.compile = stopwatch.lap();

  while (options.prove) {
    try {
      coq::ProofCheck check(coq::write_script(environment, subjects, script), home_folder());
      const Proof proof = api::finish_proof(check, environment, options, result.seconds);
      if (result.goals.empty()) set_proof(proof, result);
      break;
    } catch (const coq::OpenObligation& open) {
      if (!list_goals || !script.skipped.insert(open.subject).second) throw;
      result.goals.push_back({open.subject, open.obligation->to_text()});
    }
  }
  api::add_assumed(counterparts, result.proof);
  if (subjects.routes.size() == 1) result.proof.claim = report::claim_of(subjects.routes[0]);
  return contents_->with_warnings(std::move(result));
}

CheckReport Model::export_proof(const std::filesystem::path& file, const Options& options) const {
  const StopWhen stop(options.should_stop);
  const Environment& environment = *contents_->environment;
  CheckReport result{.seconds = {.read = contents_->seconds_to_read}};
  coq::Subjects subjects;
  add_route(api::plan_route(contents_->chosen(options), environment, options), environment,
            subjects, result);
  const auto counterparts = api::assumed_counterparts(environment, subjects.routes.data(), options);
  const coq::ProofScript script = coq::write_script(environment, subjects);
  if (options.prove) {
    coq::ProofCheck check(script, home_folder());
    set_proof(api::finish_proof(check, environment, options, result.seconds), result);
    result.proof.claim = report::claim_of(subjects.routes[0]);
  }
  api::add_assumed(counterparts, result.proof);
  api::write_standalone(script, file, options.prove);
  return contents_->with_warnings(std::move(result));
}

}  // namespace vericone
