// CSDP 6. Our program is what its manual calls the dual.
#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "solver/choice/shape.hpp"
#include "solver/csdp/sdpa.hpp"
#include "solver/forms/presolve.hpp"
#include "solver/outside.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

// Up to here the size does not matter.
constexpr std::int64_t kFewVariables = 100;
constexpr int kLastStatusCode = 9;

void check_size(std::int64_t variables) {
  if (variables <= kMostDegreesOfFreedom) return;
  throw Error(ErrorKind::Environment,
              fmt::format("the problem is too large for csdp: it has {} degrees of freedom, and "
                          "the limit is {}",
                          variables, kMostDegreesOfFreedom),
              {}, {"csdp works with dense matrices; use --solver clarabel or --solver mosek"});
}

/// A semidefinite variable under a few equalities has many degrees of freedom, and its dual few.
/// Where either will do, a cautious run tries the dual: CSDP seldom sticks on both.
bool prefers_dual(const cones::ConeProgram& program, const RunSettings& settings) {
  const auto [own, dual] = degrees_of_freedom(program);
  if (own > std::max(kFewVariables, dual + dual / 4)) return true;
  return settings.cautious && dual <= std::max(kFewVariables, 2 * own);
}

/// Older versions read these by position, so all are given, in the manual's order. Perturbing the
/// objective costs digits, but helps if the best points are unbounded.
std::string parameters(const RunSettings& settings) {
  return fmt::format(
      "axtol={0}\natytol={0}\nobjtol={0}\npinftol=1e10\ndinftol=1e10\nmaxiter={1}\n"
      "minstepfrac={2}\nmaxstepfrac={3}\nminstepp=1e-8\nminstepd=1e-8\nusexzgap=1\ntweakgap=0\n"
      "affine=0\nprintlevel=1\nperturbobj={4}\nfastmode=0\n",
      settings.tolerance, settings.max_iterations, settings.cautious ? 0.7 : 0.9,
      settings.cautious ? 0.85 : 0.97, settings.cautious ? 1 : 0);
}

Status status_of(int exit_code) {
  switch (exit_code) {
    case 0:
    case 3:  // to a reduced accuracy
      return Status::Solved;
    case 1:
      return Status::DualInfeasible;
    case 2:
      return Status::PrimalInfeasible;
    case 4:
      return Status::OutOfIterations;
    default:
      return Status::Stalled;
  }
}

/// The log has a line for the starting point too.
int count_iterations(std::string_view log) {
  int lines = 0;
  for (auto at = log.find("Iter:"); at != std::string_view::npos; at = log.find("Iter:", at + 1))
    ++lines;
  return std::max(lines - 1, 0);
}

class Csdp final : public OutsideBackend {
 public:
  Csdp()
      : OutsideBackend("csdp", "VERICONE_CSDP",
                       "install CSDP (on Debian or Ubuntu: apt install coinor-csdp)") {}

  bool supports(cones::ConeKind kind) const override {
    return kind != cones::ConeKind::Exponential && kind != cones::ConeKind::Power;
  }

 private:
  Run solve(const cones::ConeProgram& program, const RunSettings& settings) const override {
    const Next run_program = [&](const cones::ConeProgram& ready) {
      return solve_ready(ready, settings);
    };
    const Next reduce_and_run = [&](const cones::ConeProgram& whole) {
      return without_equalities(whole, [&](const cones::ConeProgram& inequalities) {
        return without_dependent_columns(inequalities, run_program);
      });
    };
    return prefers_dual(program, settings) ? through_dual(program, reduce_and_run)
                                           : reduce_and_run(program);
  }

  Run solve_ready(const cones::ConeProgram& program, const RunSettings& settings) const {
    if (program.h.empty()) return {.status = Status::Solved};
    const MatrixInequality inequality(program);
    check_size(inequality.variables());
    const TemporaryFolder folder("csdp");
    write_atomically(folder.path() / "problem.dat-s", inequality.text());
    write_atomically(folder.path() / "param.csdp", parameters(settings));
    const ChildProcess::Ending ending = launch(folder, {"problem.dat-s", "problem.sol"}, settings);
    if (ending.timed_out) return empty_run(program, Status::OutOfTime);
    std::optional<Iterate> last =
        inequality.read_solution(read_bytes(folder.path() / "problem.sol"));
    if (!ending.exit_code || *ending.exit_code > kLastStatusCode || !last) fail(ending);
    Run run{.status = status_of(*ending.exit_code),
            .iterations = count_iterations(ending.output),
            .last = std::move(*last)};
    return run;
  }
};

}  // namespace

std::unique_ptr<Backend> make_csdp() { return std::make_unique<Csdp>(); }

}  // namespace vericone::solver
