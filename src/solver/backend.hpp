// What every solver offers: one run on a cone program. Checking and retrying are done above it.
#pragma once

#include <any>
#include <chrono>
#include <limits>
#include <memory>
#include <string>

#include "cones/program.hpp"
#include "solver/clarabel/abi.hpp"
#include "solver/iterate.hpp"
#include "solver/scaling.hpp"

namespace vericone::solver {

using Status = abi::Status;

class Deadline {
 public:
  explicit Deadline(double seconds = std::numeric_limits<double>::infinity()) : seconds_(seconds) {}

  double seconds_left() const {
    return seconds_ - std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds_;
  Clock::time_point start_ = Clock::now();
};

/// What a run leaves for the next on a like program: a basis, a point, or a solver that is set up.
/// A back end ignores what is not its own or does not fit. One thread at a time may use it.
using WarmStart = std::any;

struct RunSettings {
  double tolerance = 1e-9;
  bool equilibrate = true;  ///< let Clarabel scale the rows and columns further
  bool decompose = false;   ///< let Clarabel split sparse semidefinite cones into their cliques
  bool cautious = false;    ///< take shorter steps, and treat the problem otherwise
  bool quadratic = true;    ///< take squares into the objective
  bool is_routine = false;  ///< nothing suggests that the last digits will matter
  int max_iterations = 200;
  Deadline deadline{};
  bool verbose = false;
  WarmStart* warm_start = nullptr;
};

struct Run {
  Status status = Status::Broken;
  int iterations = 0;
  /// With a status of infeasibility, z or (x, s) is the certificate, up to a positive factor.
  /// Not finite if the solver left none, and empty if no time was left to start it.
  Iterate last;
  bool was_warm = false;
};

inline bool is_certificate(Status status) {
  return status == Status::PrimalInfeasible || status == Status::DualInfeasible;
}

struct Installation {
  std::string version;  ///< empty if the solver does not tell
  std::string place = "built in";
};

class Backend {
 public:
  Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  virtual ~Backend() = default;

  virtual Installation installation() const = 0;
  virtual bool supports(cones::ConeKind /*kind*/) const { return true; }

  /// The program needs at least one row. The iterate comes back in the program's own units.
  /// Throws if the solver cannot be run at all, or when asked to stop.
  virtual Run run(const cones::ConeProgram& program, const Scaling& scaling,
                  const RunSettings& settings) const = 0;
};

std::unique_ptr<Backend> make_clarabel();
std::unique_ptr<Backend> make_highs();

/// These throw an environment error if their solver is not installed.
std::unique_ptr<Backend> make_csdp();
std::unique_ptr<Backend> make_mosek();
std::unique_ptr<Backend> make_scs();

}  // namespace vericone::solver
