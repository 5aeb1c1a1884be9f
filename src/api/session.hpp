// What a model remembers of one problem between solves: its route, its proof, and the plans for the
// sizes that it was last solved at. New data then costs only the numbers.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "answer/answer.hpp"
#include "answer/running/running_sums.hpp"
#include "numeric/assemble/assembler.hpp"
#include "numeric/check/parameters.hpp"
#include "passes/route.hpp"
#include "solver/backend.hpp"
#include "vericone/result.hpp"

namespace vericone::api {

/// An evaluator, an assembler and what the solver left, for one set of sizes, in use by one thread.
class Workspace {
 public:
  Workspace(const passes::Route& route, numeric::Values parameters)
      : route_(route), evaluator_(std::move(parameters)) {}

  numeric::Evaluator& evaluator() { return evaluator_; }
  void forget_warm_start() { warm_start_.reset(); }
  /// Throws an input error if the data break one.
  void check_hypotheses();
  /// Adds what was assumed of this data, which a proof that is remembered must not carry.
  void list_assumptions(Proof& proof) const;
  /// Adds what was repaired in this data, and the numbers that could not be computed.
  void add_notes(std::vector<std::string>& notes) const;
  /// Whether an answer may well depend on one of those.
  bool is_in_doubt() const;
  /// Also checks every index against the data.
  numeric::Assembly assemble();
  /// The same for a solver, which gets variables for the running sums.
  answer::BoundProblem bind();

 private:
  numeric::Assembly assemble(const Problem& conic);

  const passes::Route& route_;
  numeric::Evaluator evaluator_;
  std::optional<answer::RunningSums> sums_;
  std::map<const Problem*, numeric::Assembler> assemblers_;
  numeric::Allowances allowances_;
  solver::WarmStart warm_start_;
};

/// Safe to use from several threads.
class Session {
 public:
  explicit Session(passes::Route route);

  const passes::Route& route() const { return route_; }
  /// What was added to the statement, and whether it was convexified.
  const std::vector<std::string>& notes() const { return notes_; }

  /// Whether the data allow each shortcut that the route takes.
  bool shortcuts_hold(const Data& data) const;
  /// Throws an input error if the data does not fit.
  std::unique_ptr<Workspace> workspace_for(const Data& data);
  /// Keeps it for the next data of the same sizes, without the data that it has.
  void give_back(std::unique_ptr<Workspace> workspace);

  std::optional<Proof> proof() const;
  void remember(Proof proof);

 private:
  passes::Route route_;
  std::vector<std::string> notes_;
  mutable std::mutex mutex_;
  std::optional<Proof> proof_;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace vericone::api
