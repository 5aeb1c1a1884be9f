// The pipeline: reduce, bind the data, prove beside solving, and answer.
#include <fmt/format.h>

#include <exception>

#include "api/answer.hpp"
#include "api/contents.hpp"
#include "api/home.hpp"
#include "model/print.hpp"
#include "numeric/parameters.hpp"
#include "proof/assemble.hpp"

namespace vericone {
namespace {

// The other hypotheses compare the data's own numbers; these need its eigenvalues.
void list_float_hypotheses(const Problem& problem, Proof& proof) {
  for (const Constraint& hypothesis : problem.hypotheses) {
    const Op op = open_clause(hypothesis.statement).statement->op;
    if (op < Op::PsdCone || op == Op::Symmetric) continue;
    proof.assumed.push_back(fmt::format("{} : {}, checked in floating point", hypothesis.name,
                                        to_text(hypothesis.statement)));
  }
}

}  // namespace

Result Model::solve(Data data, const Options& options) const {
  const Environment& environment = *contents_->environment;
  const Problem& problem = contents_->problem(options);
  Result result{.problem = problem.name, .seconds = {.read = contents_->seconds_to_read}};
  Stopwatch stopwatch;

  report(options, "reducing to conic form");
  const auto reduction = reduce_to_conic(problem, environment, {.strict = options.strict});
  const Values parameters = bind_parameters(reduction->source, std::move(data));
  result.notes = notes_on(*reduction);
  result.seconds.compile = stopwatch.lap();

  std::optional<ProofCheck> check;
  if (options.prove) check.emplace(write_script(environment, {reduction}), home_folder());
  result.seconds.proof = stopwatch.lap();

  report(options, "assembling the matrices");
  const Instance instance{*reduction, parameters, assemble(reduction->target, parameters)};
  result.seconds.compile += stopwatch.lap();

  report(options, "solving");
  try {
    answer(instance, result);
  } catch (const Error& error) {
    // A wrong atom can make the solver fail, and the rejected proof is then the real cause.
    if (check && error.kind() != ErrorKind::Interrupted)
      finish_proof(*check, options, result.seconds);
    throw;
  }
  if (result.status == Status::Infeasible) {
    report(options, "looking for the constraints that conflict");
    result.conflict = find_conflict(reduction->source, environment, parameters);
    if (result.conflict.empty())
      result.notes.emplace_back(
          "the problem is so nearly feasible that no conflicting set could be confirmed");
  }

  if (check) {
    result.proof = finish_proof(*check, options, result.seconds);
    result.proof.claim = claim_of(*reduction);
    list_float_hypotheses(reduction->source, result.proof);
  }
  return result;
}

}  // namespace vericone
