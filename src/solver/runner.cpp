#include "solver/runner.hpp"

#include <fmt/format.h>

#include "vericone/error.hpp"

namespace vericone::solver {

Run Runner::run(const Candidate& solver, const cones::ConeProgram& program, const Scaling& scaling,
                RunSettings settings) {
  settings.max_iterations =
      options_.max_iterations ? *options_.max_iterations - iterations_ : solver.iterations;
  settings.deadline = deadline_;
  settings.verbose = options_.verbose;
  ++runs_;
  log("run {} of {}: {} variables, {} rows, tolerance {:.2g}{}{}", runs_, solver.name,
      program.c.size(), program.h.size(), settings.tolerance,
      settings.equilibrate ? "" : ", rescaled", settings.cautious ? ", cautious" : "");
  Run run;
  try {
    run = solver.backend->run(program, scaling, settings);
  } catch (const Error& error) {
    if (!solver.may_fail || error.kind() != ErrorKind::Environment) throw;
    log("{}", error.what());
  }
  iterations_ += run.status == Status::OutOfIterations ? settings.max_iterations : run.iterations;
  return run;
}

std::optional<std::string> Runner::limit_reached() const {
  if (options_.max_iterations && iterations_ >= *options_.max_iterations) {
    return fmt::format("the solver reached the limit of {} iteration{}", *options_.max_iterations,
                       *options_.max_iterations == 1 ? "" : "s");
  }
  if (options_.time_limit && deadline_.seconds_left() <= 0)
    return fmt::format("the solver reached the time limit of {} s", *options_.time_limit);
  return std::nullopt;
}

}  // namespace vericone::solver
