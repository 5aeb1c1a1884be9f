// What the driver is asked, and what it answers.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/backend.hpp"
#include "solver/diagnosis.hpp"
#include "solver/verdict/accuracy.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {

struct Request {
  double tolerance = kDefaultTolerance;
  ProgramNames names;
  /// Empty if the program is itself the problem.
  Restatement restate;
  /// For each row, whether its cone is meant without its edge; empty if none is. Only nonnegative
  /// and semidefinite cones may be.
  std::vector<bool> strict;
  /// The point should lie amid the best ones, and not at a vertex.
  bool wants_interior = false;
  /// From the last solve of a like program, and for the next.
  WarmStart* warm_start = nullptr;

  bool is_strict() const { return std::ranges::count(strict, true) > 0; }
};

enum class Outcome {
  Optimal,
  Infeasible,
  Unbounded,  ///< a feasible point and an improving ray were both found
  Limit,      ///< out of iterations or time
  Failed
};

struct ConeSolution {
  Outcome outcome = Outcome::Failed;
  bool accurate = true;    ///< the outcome passed every check
  bool cut_short = false;  ///< a limit of the user's ended the search for an accurate answer
  /// For Limit, Failed and an inaccurate answer: what happened, as a clause for a person.
  std::string detail;
  /// The optimum; for Unbounded, a feasible point; for Limit and Failed, where the solver ended,
  /// if anywhere.
  std::vector<double> x;
  std::vector<double> sizes;  ///< that the entries of x were judged by
  /// One entry a row. At an optimum, the multipliers of cᵀx − zᵀ(Gx + h); for a semidefinite
  /// cone, the entries of the symmetric matrix Z in ⟨Z, X⟩, laid out like X.
  /// For Infeasible, the certificate in the same layout.
  std::vector<double> z;
  /// Along which the cost falls by 1, if that was confirmed.
  std::vector<double> direction;
  /// In the problem as stated. Empty if the multipliers bound nothing.
  std::optional<double> gap;
  /// The best value is approached only as the variables grow without limit.
  bool escapes = false;
  /// A strict row that is to blame. If Optimal, the best points lie on its edge, and x is just
  /// inside. If Failed, no point was found inside.
  std::optional<std::int64_t> strict_row;
  /// If Infeasible: the strict rows were taken as such, and that may be the only cause.
  bool is_strict = false;
  std::string_view solver;  ///< that gave the answer
  int iterations = 0;
};

}  // namespace vericone::solver
