// The solver's point, taken back to the user's problem and checked against it.
#pragma once

#include <functional>
#include <vector>

#include "numeric/assemble/assembly.hpp"
#include "passes/route.hpp"
#include "solver/solver.hpp"
#include "vericone/result.hpp"

namespace vericone::answer {

/// A reduction with its data, as numbers.
struct BoundProblem {
  const passes::Canonicalization& canonical;
  numeric::Evaluator& evaluator;
  numeric::Assembly assembly;
  const passes::Route* route = nullptr;  ///< that ends in `canonical`, if there is one
  solver::WarmStart* warm_start = nullptr;
};

/// Checks `instance.assembly` against its problem, solves it, and fills in all of `result` but the
/// conflict and the proof. Throws rather than return a point that fails a check, unless a limit is
/// to blame, which is then the status. If the problem is infeasible, it calls `explain`, with
/// whether the strict constraints count as such.
void answer(BoundProblem instance, Result& result,
            solver::ConeSolver solver = solver::ConeSolver(SolverOptions{}),
            const std::function<void(solver::ConeSolver&, bool)>& explain = {});

/// Sets the status, and notes what the solver has to say of it.
void take_status(const solver::ConeSolution& solution, Result& result);

/// For each of the `selected` rows, whether a strict constraint has it; empty if there is none.
std::vector<bool> strict_rows(const passes::Canonicalization& canonical,
                              const numeric::Assembly& assembly,
                              const numeric::Selection& selected);

/// Sets `result.conflict` to an irreducible set of conflicting constraints, in file order, or notes
/// why the solver could not confirm one. Unless `is_strict`, a strict constraint allows its edge.
/// Throws if an inaccurate `result` turns out to have no conflict at all.
void find_conflict(const Problem& statement, const Environment& environment,
                   const numeric::Values& parameters, solver::ConeSolver& solver, bool is_strict,
                   Result& result);

}  // namespace vericone::answer
