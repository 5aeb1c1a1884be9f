// The solver's point, taken back to the user's problem and checked against it.
//
// The theorem is about exact points, and the solver's is not one. So each original constraint is
// evaluated there, and its violation is taken over 1 + the size of its terms: at x = 1000.0005,
// `x ≤ 1000` is off by 0.0005 / 2001, which passes.
#pragma once

#include <functional>
#include <utility>

#include "numeric/assemble/assembly.hpp"
#include "passes/route.hpp"
#include "solver/solver.hpp"
#include "vericone/result.hpp"

namespace vericone::answer {

/// The solver gave nothing that stands up to checking.
class NoAnswer : public Error {
 public:
  NoAnswer(const std::string& cause, Place place, std::vector<std::string> hints = {})
      : Error(ErrorKind::Environment, cause, std::move(place), std::move(hints)) {}
};

// Violations, for the size of the terms involved. Up to the first an answer is optimal, up to the
// second it is inaccurate, and past that it is no answer.
constexpr double kFeasible = 1e-6;
constexpr double kNearlyFeasible = 1e-3;

/// A reduction with its data, as numbers.
struct BoundProblem {
  const passes::Canonicalization& canonical;
  numeric::Evaluator& evaluator;
  numeric::Assembly assembly;
};

/// Checks `instance.assembly` against its problem, solves it, fills in all of `result` but the
/// conflict and the proof, and hands that to `conclude`. Throws rather than return a point that
/// fails a check, its own or one in `conclude`; unless a limit is to blame, which is then the
/// status.
void answer(BoundProblem instance, Result& result,
            solver::ConeSolver solver = solver::ConeSolver(SolverOptions{}),
            const std::function<void(Result&, solver::ConeSolver&)>& conclude = {});

/// Sets the value and the violation at the evaluator's point, and checks both. `expected` is the
/// value of the problem that was solved in this one's place.
void check_point(const Problem& problem, numeric::Evaluator& evaluator, double expected,
                 Result& result);

/// Turns `result`, of the last problem of `route`, into that of its statement.
void carry_back(const passes::Route& route, const numeric::Values& parameters, Result& result);

/// Sets `result.conflict` to an irreducible set of conflicting constraints, in file order, or notes
/// why the solver could not confirm one. Throws if they turn out not to conflict at all.
void find_conflict(const Problem& statement, const Environment& environment,
                   const numeric::Values& parameters, solver::ConeSolver& solver, Result& result);

}  // namespace vericone::answer
