// Runs one solver after another, in one set of units after another, until a result stands up to
// checking.
#pragma once

#include <vector>

#include "solver/verdict/standings.hpp"

namespace vericone::solver {

class Attempts {
 public:
  /// All arguments must outlive it.
  Attempts(const cones::ConeProgram& program, const Request& request, Runner& runner);

  void search();
  /// One more run, close around the best point, whose result it takes if that is accurate too.
  bool look_closer();

  const Verdict& best() const { return standings_.best(); }
  ConeSolution solution() const { return standings_.solution(runner_.limit_reached()); }

 private:
  /// Where the units of a run come from.
  enum class Approach {
    AsGiven,
    Balanced,  ///< the data
    Around,    ///< a point
    Zoom       ///< a point, which also becomes the origin, and its errors
  };

  void search_with(const Candidate& solver);
  RunSettings settings_for(Approach approach, bool cautious);
  Verdict attempt(Approach approach, bool cautious);
  Approach first_units() const { return is_well_scaled_ ? Approach::AsGiven : Approach::Balanced; }
  Scaling scaling_of(Approach approach) const;
  std::optional<Approach> next_approach() const;
  std::optional<Approach> approach_to_first_answer() const;
  std::optional<Approach> approach_to_better_answer() const;
  Approach other_units() const { return is_well_scaled_ ? Approach::Balanced : Approach::AsGiven; }
  void check_attainment();

  const cones::ConeProgram& program_;
  const Request& request_;
  Runner& runner_;
  bool is_well_scaled_;
  cones::Vector sizes_;
  Judge judge_;
  Standings standings_;

  // These start afresh with each solver.
  Candidate solver_;
  WarmStart own_start_;  ///< for a first-order method, if the request has none
  bool was_warm_ = false;
  Status ending_ = Status::Broken;        ///< of the latest run
  Iterate last_;                          ///< of the latest run that left one
  std::vector<std::int64_t> unbalanced_;  ///< columns, in that run
  int runs_ = 0;
  int idle_runs_ = 0;  ///< since the last clear gain
  bool tried_other_units_ = false;

  std::vector<std::int32_t> pulled_;  ///< the columns of the levers that were last tried
};

/// The program without its objective.
ConeSolution seek_feasible_point(cones::ConeProgram program, const Request& request,
                                 Runner& runner);

}  // namespace vericone::solver
