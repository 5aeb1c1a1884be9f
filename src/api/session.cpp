#include "api/session.hpp"

#include <algorithm>
#include <iterator>

#include "base/background_task.hpp"
#include "numeric/check/judgement.hpp"
#include "report/claim.hpp"

namespace vericone::api {
namespace {

double count_numbers(const Problem& problem, numeric::Evaluator& evaluator) {
  double count = 0;
  for (const auto& [parameter, value] : evaluator.values())
    count += static_cast<double>(value.values().size());
  for (const SymbolPtr& variable : problem.variables)
    count += static_cast<double>(
        numeric::count_entries(evaluator.sizes(variable->shape), variable->span));
  return count;
}

}  // namespace

void Workspace::check_hypotheses() {
  allowances_ = numeric::check_hypotheses(route_.statement.hypotheses, evaluator_);
}

void Workspace::list_assumptions(Proof& proof) const {
  std::ranges::copy(allowances_.assumed, std::back_inserter(proof.assumed));
}

void Workspace::add_notes(std::vector<std::string>& notes) const {
  std::ranges::copy(allowances_.repairs, std::back_inserter(notes));
  for (const numeric::Doubt& doubt : evaluator_.doubts()) notes.push_back(doubt.note);
}

bool Workspace::is_in_doubt() const {
  return std::ranges::any_of(evaluator_.doubts(), &numeric::Doubt::is_grave);
}

numeric::Assembly Workspace::assemble() { return assemble(route_.conic->target); }

answer::BoundProblem Workspace::bind() {
  const passes::Canonicalization& proved = *route_.conic;
  if (!sums_) sums_.emplace(proved, evaluator_.values(), answer::RunningSums::Sharing::Allowed);
  const passes::Canonicalization& solved = sums_->checked(evaluator_.values());
  return {solved, evaluator_, assemble(solved.target), &route_, &warm_start_};
}

numeric::Assembly Workspace::assemble(const Problem& conic) {
  const bool is_large = is_worth_a_thread(count_numbers(route_.statement, evaluator_));
  std::optional<numeric::Evaluator> second;
  numeric::Evaluator& checker = is_large ? second.emplace(evaluator_.values()) : evaluator_;
  BackgroundTask indices(is_large, [&] {
    numeric::check_indices(route_.statement, checker);
    if (!route_.derivations.empty()) numeric::check_indices(route_.conic->source, checker);
    second.reset();
  });
  return indices.alongside(
      [&] { return assemblers_.try_emplace(&conic, conic, evaluator_).first->second.run(); });
}

Session::Session(passes::Route route)
    : route_(std::move(route)), notes_(report::notes_on(route_.statement)) {
  std::ranges::move(report::notes_on_divisors(route_), std::back_inserter(notes_));
  if (!route_.derivations.empty() && route_.derivations.back()->is_automatic) {
    notes_.emplace_back(
        "the problem is not DCP as written, and was convexified; `vericone show` prints the steps");
  }
}

bool Session::shortcuts_hold(const Data& data) const {
  std::optional<numeric::Evaluator> evaluator;
  return std::ranges::all_of(route_.statement.definedness, [&](const Constraint& condition) {
    if (condition.origin != Origin::Shortcut) return true;
    if (!evaluator) evaluator.emplace(numeric::fit_parameters(route_.statement, data));
    return numeric::judge(condition.statement, *evaluator).kind == numeric::Judgement::Kind::Holds;
  });
}

std::unique_ptr<Workspace> Session::workspace_for(const Data& data) {
  numeric::Values parameters = numeric::fit_parameters(route_.statement, data);
  std::unique_ptr<Workspace> workspace;
  {
    const std::lock_guard lock(mutex_);
    const auto fitting = std::ranges::find_if(
        idle_, [&](const auto& idle) { return idle->evaluator().suits(parameters); });
    if (fitting != idle_.end()) {
      workspace = std::move(*fitting);
      idle_.erase(fitting);
    }
  }
  if (workspace) {
    workspace->evaluator().rebind(std::move(parameters));
  } else {
    workspace = std::make_unique<Workspace>(route_, std::move(parameters));
  }
  workspace->check_hypotheses();
  return workspace;
}

void Session::give_back(std::unique_ptr<Workspace> workspace) {
  constexpr std::size_t kMostKept = 8;
  workspace->evaluator().release();
  const std::lock_guard lock(mutex_);
  if (idle_.size() == kMostKept) idle_.erase(idle_.begin());
  // A solver's memory is kept for the last sizes alone.
  for (const auto& idle : idle_) idle->forget_warm_start();
  idle_.push_back(std::move(workspace));
}

std::optional<Proof> Session::proof() const {
  const std::lock_guard lock(mutex_);
  return proof_;
}

void Session::remember(Proof proof) {
  proof.cached = true;
  const std::lock_guard lock(mutex_);
  proof_ = std::move(proof);
}

}  // namespace vericone::api
