// `check` and `export`: proofs without data.
#include <algorithm>

#include "api/contents.hpp"
#include "api/home.hpp"
#include "api/sample.hpp"
#include "base/files.hpp"
#include "numeric/parameters.hpp"
#include "proof/assemble.hpp"
#include "proof/verdict.hpp"

namespace vericone {
namespace {

using Reductions = std::vector<std::shared_ptr<const Reduction>>;

void add_problem(const Problem& problem, const Environment& environment, const Options& options,
                 Reductions& reductions, CheckReport& report) {
  const Reduction& reduction =
      *reductions.emplace_back(reduce_to_conic(problem, environment, {.strict = options.strict}));
  // With no parameters the indices and the literals' signs can be checked as well.
  if (std::ranges::all_of(problem.parameters,
                          [](const SymbolPtr& p) { return p->literal != nullptr; }))
    bind_parameters(reduction.source, {});
  report.declarations.push_back("problem " + problem.name);
  for (const std::string& note : notes_on(reduction))
    report.notes.push_back(problem.name + ": " + note);
}

void add_atoms_and_lemmas(const Environment& environment, CheckReport& report) {
  for (const Declaration& declaration : environment.declarations()) {
    if (const auto* lemma = std::get_if<LemmaPtr>(&declaration))
      report.declarations.push_back("lemma " + (*lemma)->name);
    const auto* atom = std::get_if<AtomPtr>(&declaration);
    if (atom == nullptr) continue;
    // The obligations say that the graph is right, not that it can be put in conic form.
    if (const Problem sample = sample_problem(**atom); !sample.variables.empty())
      reduce_to_conic(sample, environment);
    report.declarations.push_back("atom " + (*atom)->name);
  }
}

}  // namespace

CheckReport Model::check(const Options& options, bool list_goals) const {
  const Environment& environment = *contents_->environment;
  CheckReport result{.seconds = {.read = contents_->seconds_to_read}};
  Stopwatch stopwatch;
  report(options, "reducing to conic form");
  Reductions reductions;
  ScriptOptions script{.every_declaration = options.problem.empty()};
  if (script.every_declaration) {
    add_atoms_and_lemmas(environment, result);
    for (const Problem& problem : environment.problems())
      add_problem(problem, environment, options, reductions, result);
  } else {
    add_problem(contents_->problem(options), environment, options, reductions, result);
  }
  result.seconds.compile = stopwatch.lap();

  while (options.prove) {
    try {
      ProofCheck check(write_script(environment, reductions, script), home_folder());
      const Proof proof = finish_proof(check, options, result.seconds);
      if (result.goals.empty()) result.proof = proof;
      break;
    } catch (const OpenObligation& open) {
      if (!list_goals || !script.skipped.insert(open.subject).second) throw;
      result.goals.push_back({open.subject, open.goal});
    }
  }
  if (reductions.size() == 1) result.proof.claim = claim_of(*reductions[0]);
  return result;
}

CheckReport Model::export_proof(const std::filesystem::path& file, const Options& options) const {
  const Environment& environment = *contents_->environment;
  CheckReport result{.seconds = {.read = contents_->seconds_to_read}};
  Reductions reductions;
  add_problem(contents_->problem(options), environment, options, reductions, result);
  const ProofScript script = write_script(environment, reductions);
  const Document whole = script.standalone();
  if (options.prove) {
    ProofCheck check(script, home_folder());
    result.proof = finish_proof(check, options, result.seconds);
    result.proof.claim = claim_of(*reductions[0]);
    if (!script.imports.empty()) ProofCheck({.main = whole}, home_folder()).wait();
  }
  write_atomically(file, whole.text());
  return result;
}

}  // namespace vericone
