// From the user's options and a program to the solvers that will try it, in order.
//
// A solver that the user names is the only one. With `auto`, a large linear program goes to HiGHS,
// a semidefinite one to whichever is estimated to be quickest, and the rest to Clarabel. A method
// whose number of steps cannot be foreseen gets only as many as the next solver would cost.
#pragma once

#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "solver/backend.hpp"
#include "solver/solution.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {

enum class Method { InteriorPoint, Vertex, FirstOrder };

struct Candidate {
  std::string_view name;
  Method method = Method::InteriorPoint;
  const Backend* backend = nullptr;
  int iterations = 200;  ///< for each run, unless the user has set a limit
  int runs = 12;
  bool is_dear = false;         ///< on ordinary data, an accurate answer is not worth refining
  bool is_last_resort = false;  ///< too slow to improve on a rough answer
  bool may_fail = false;        ///< if it cannot be run, another takes its place
};

/// All but `auto`, installed or not.
std::vector<std::string_view> solver_names();

/// Throws an environment error if it is not installed.
std::unique_ptr<Backend> make_backend(std::string_view name);

class Solvers {
 public:
  /// Throws an input error for a bad option, and an environment error for a missing solver.
  explicit Solvers(SolverOptions options);

  const SolverOptions& options() const { return options_; }

  /// Throws if none can take the program, and names the part to blame.
  void check(const cones::ConeProgram& program, const Request& request);
  /// Never empty.
  std::vector<Candidate> lineup(const cones::ConeProgram& program, const Request& request);

 private:
  /// Throws if it is not installed.
  Candidate candidate(std::string_view name);
  /// Whether it is installed, has the program's cones, and is of a method that will do.
  bool can_take(std::string_view name, const cones::ConeProgram& program, const Request& request);
  std::vector<Candidate> for_polyhedra(const cones::ConeProgram& program, const Request& request);
  /// Empty if the program is too large for all.
  std::vector<Candidate> for_matrices(const cones::ConeProgram& program, const Request& request);

  SolverOptions options_;
  std::map<std::string_view, std::unique_ptr<Backend>> backends_;
};

}  // namespace vericone::solver
