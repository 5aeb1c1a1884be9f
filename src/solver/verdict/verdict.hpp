// What one run of the solver is worth, once it has been checked against the original data.
//
// This folder is the one place that decides what "optimal", "infeasible" and "unbounded" promise:
//
//   point.hpp        each constraint holds, for the size of its own terms
//   multipliers.hpp  each column of the dual cancels, so that there is a lower bound
//   accuracy.hpp     the gap to that bound is small, here and in the problem as stated
//   attainment.hpp   the point is not merely on its way to infinity
//   certificate.hpp  a ray, or a proof of infeasibility, holds
//   standings.hpp    no other run knows better
#pragma once

#include <optional>
#include <string_view>

#include "solver/runner.hpp"
#include "solver/solution.hpp"
#include "solver/verdict/accuracy.hpp"

namespace vericone::solver {

/// A point is accurate up to this violation and this error of its value, unless the user asks less.
constexpr double kAccurate = 1e-6;
/// No point with a larger violation is an answer, whatever the tolerance.
constexpr double kLargestUsableError = 1e-4;

/// From worst to best.
enum class Merit { Nothing, UnconfirmedCertificate, RoughOptimum, Accurate };

struct Verdict {
  Outcome outcome = Outcome::Failed;
  Merit merit = Merit::Nothing;
  Status ending = Status::Broken;
  std::string_view solver;
  /// Of the last iterate, if it was finite and no certificate.
  Point point;
  Multipliers multipliers;
  Accuracy accuracy;
  cones::Vector certificate;  ///< z if infeasible, and the direction if unbounded
  bool escapes = false;       ///< the optimum is not attained
  bool is_contested = false;  ///< a closer look suggested that no point is feasible

  bool has_point() const { return !point.rows.empty() || !point.x.empty(); }
  bool has_bound() const { return has_point() && multipliers.balance != Balance::Broken; }
};

class Judge {
 public:
  /// `sizes` are those that the data suggest. All arguments must outlive it.
  Judge(const cones::ConeProgram& program, const cones::Vector& sizes, const Request& request,
        Runner& runner)
      : program_(program), sizes_(sizes), request_(request), runner_(runner) {}

  /// Whether a further run or factorization costs little, so that rounding error is within reach.
  bool is_small() const;
  /// Whether its only curved cones are squares in the objective.
  bool is_polyhedral() const;

  /// Whether some variable is more than `factor` times the size that the data suggest.
  bool lies_beyond(const Point& point, double factor) const;

  /// Confirming a certificate may take further runs.
  Verdict judge(const Run& run, const RunSettings& settings) const;
  Verdict judge_point(cones::Vector x, cones::Vector z) const;
  /// Sets the outcome and the merit of a point, from its measures.
  void grade(Verdict& verdict) const;

 private:
  std::optional<cones::Vector> certificate_of_relaxation(cones::Vector z, bool decompose) const;

  const cones::ConeProgram& program_;
  const cones::Vector& sizes_;
  const Request& request_;
  Runner& runner_;
  mutable std::optional<bool> is_polyhedral_;
};

}  // namespace vericone::solver
