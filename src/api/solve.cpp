// The pipeline: reduce, bind the data, prove beside solving, and answer.
#include <fmt/format.h>

#include <exception>

#include "answer/answer.hpp"
#include "api/contents.hpp"
#include "api/counterparts.hpp"
#include "api/proving.hpp"
#include "api/session.hpp"
#include "base/home.hpp"
#include "base/interrupt.hpp"
#include "coq/proofs/script.hpp"
#include "report/claim.hpp"

namespace vericone {
namespace {

void label_as_bound(const Problem& relaxed, const Problem& solved, Result& result) {
  result.relaxes = relaxed.name;
  const std::string consequence =
      result.status == Status::Optimal
          ? fmt::format(
                "{} is {} bound on the value of {}, and the point need not be feasible there",
                solved.maximize == relaxed.maximize ? "its value" : "the negative of its value",
                relaxed.maximize ? "an upper" : "a lower", relaxed.name)
      : result.status == Status::Infeasible ? relaxed.name + " is infeasible too"
                                            : "this gives no bound on " + relaxed.name;
  result.notes.push_back(
      fmt::format("{} is a relaxation of {}: {}", solved.name, relaxed.name, consequence));
}

}  // namespace

Result Model::solve(const Data& data, const Options& options) const {
  const StopWhen stop(options.should_stop);
  solver::ConeSolver solver(options.solver);
  const Environment& environment = *contents_->environment;
  Result result{.problem = contents_->chosen(options),
                .seconds = {.read = contents_->seconds_to_read}};
  Stopwatch stopwatch;

  api::Session& session = contents_->session(options, data);
  const passes::Route& route = session.route();
  const auto& canonical = route.conic;
  const auto counterparts = api::assumed_counterparts(environment, &route, options);
  std::unique_ptr<api::Workspace> workspace = session.workspace_for(data);
  const numeric::Values parameters = workspace->evaluator().values();
  result.notes = session.notes();
  result.seconds.compile = stopwatch.lap();

  std::optional<coq::ProofCheck> check;
  if (const auto known = options.prove ? session.proof() : Proof{}) {
    result.proof = *known;
  } else {
    check.emplace(coq::write_script(environment, {.routes = {route}}), home_folder());
  }
  result.seconds.proof = stopwatch.lap();

  api::announce(options, "assembling the matrices");
  answer::BoundProblem instance = workspace->bind();
  result.seconds.compile += stopwatch.lap();

  api::announce(options, "solving");
  const auto explain = [&](solver::ConeSolver& same_solver, bool is_strict) {
    api::announce(options, "looking for the constraints that conflict");
    answer::find_conflict(canonical->source, environment, parameters, same_solver, is_strict,
                          result);
  };
  try {
    answer::answer(std::move(instance), result, std::move(solver), explain);
  } catch (const Error& error) {
    // A wrong atom or step can make the solver fail, and the rejected proof is then the real cause.
    if (check && error.kind() != ErrorKind::Interrupted)
      api::finish_proof(*check, environment, options, result.seconds);
    throw;
  }
  if (const passes::DerivationPtr relaxation = route.relaxation())
    label_as_bound(relaxation->source->problem, route.statement, result);

  if (check) {
    result.proof = api::finish_proof(*check, environment, options, result.seconds);
    result.proof.claim = report::claim_of(route);
    report::list_float_hypotheses(route.statement, result.proof);
    session.remember(result.proof);
  }
  api::add_assumed(counterparts, result.proof);
  workspace->list_assumptions(result.proof);
  workspace->add_notes(result.notes);
  if (workspace->is_in_doubt()) result.accurate = false;
  session.give_back(std::move(workspace));
  return contents_->with_warnings(std::move(result));
}

}  // namespace vericone
