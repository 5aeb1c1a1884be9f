#include "solver/runner.hpp"

#include <fmt/format.h>

namespace vericone::solver {

Run Runner::run(const cones::ConeProgram& program, const Scaling& scaling, RunSettings settings) {
  if (options_.max_iterations) settings.max_iterations = *options_.max_iterations - iterations_;
  settings.deadline = deadline_;
  settings.verbose = options_.verbose;
  ++runs_;
  if (options_.verbose) {
    fmt::print(stderr, "vericone: run {} of {}: {} variables, {} rows, tolerance {:.2g}{}{}\n",
               runs_, options_.name, program.c.size(), program.h.size(), settings.tolerance,
               settings.equilibrate ? "" : ", rescaled", settings.cautious ? ", cautious" : "");
  }
  Run run = backend_.run(program, scaling, settings);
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
