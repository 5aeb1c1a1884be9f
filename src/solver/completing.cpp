#include "solver/completing.hpp"

#include <cmath>
#include <optional>
#include <span>

#include "cones/geometry.hpp"
#include "cones/quadratic.hpp"

namespace vericone::solver {
namespace {

// Past this residual for its margin, a certificate is not even a claim worth repeating.
constexpr double kPlausibleResidual = 1e-5;

void raise_into_cones(const cones::ConeProgram& program, cones::Space space, cones::Vector& point) {
  if (!cones::all_finite(point)) return;
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    cones::raise_into(cone, space, std::span(point).subspan(first, cone.rows));
    first += cone.rows;
  }
}

/// Fills in the slacks, and withdraws a claim of infeasibility that the numbers do not support.
void complete(const cones::ConeProgram& program, Run& run) {
  auto& [x, s, z] = run.last;
  cones::Vector rows = cones::times(program.g, x);
  if (run.status != Status::DualInfeasible) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row] += program.h[row];
  }
  s = rows;
  if (run.status == Status::DualInfeasible) raise_into_cones(program, cones::Space::Primal, s);
  raise_into_cones(program, cones::Space::Dual, z);
  const auto require = [&run](const cones::Vector& residuals, double margin) {
    if (!(cones::largest_magnitude(residuals) < kPlausibleResidual * margin))
      run.status = Status::Stalled;
  };
  if (run.status == Status::PrimalInfeasible) {
    require(cones::transposed_times(program.g, z, std::ssize(x)), -cones::dot(program.h, z));
  } else if (run.status == Status::DualInfeasible) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row] -= s[row];
    require(rows, -cones::dot(program.c, x));
  }
}

}  // namespace

Run CompletingBackend::run(const cones::ConeProgram& program, const Scaling& scaling,
                           const RunSettings& settings) const {
  const bool needs_a_cone = cones::is_quadratic(program) && !takes_quadratic_objective();
  std::optional<cones::ConeProgram> copy;
  if (scaling.units || scaling.objective_unit != 1 || program.offset != 0 || needs_a_cone) {
    copy = scaling.units ? in_units(program, *scaling.units) : program;
    copy->offset = 0;
    for (double& cost : copy->c) cost /= scaling.objective_unit;
    for (double& entry : copy->p.values) entry /= scaling.objective_unit;
    if (needs_a_cone && cones::all_finite(copy->p.values))
      copy = cones::with_linear_objective(*copy);
  }
  const cones::ConeProgram& scaled = copy ? *copy : program;
  Run run = cones::is_finite(scaled) ? solve(scaled, settings) : empty_run(scaled, Status::Broken);
  complete(scaled, run);
  run.last.x.resize(program.c.size());
  run.last.s.resize(program.h.size());
  run.last.z.resize(program.h.size());
  if (scaling.units) leave_units(run.last, *scaling.units, run.status == Status::DualInfeasible);
  for (double& multiplier : run.last.z) multiplier *= scaling.objective_unit;
  return run;
}

Run empty_run(const cones::ConeProgram& program, Status status) {
  return {.status = status,
          .last = {.x = cones::Vector(program.c.size(), NAN),
                   .z = cones::Vector(program.h.size(), NAN)}};
}

}  // namespace vericone::solver
