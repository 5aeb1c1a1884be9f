// One run of SCS, a first-order method. Its steps are cheap, and its point is slightly infeasible.
#include "solver/scs/scs.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "base/interrupt.hpp"
#include "cones/geometry.hpp"
#include "solver/completing.hpp"
#include "solver/forms/presolve.hpp"
#include "solver/forms/standard.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

ScsFunction& provided_scs() {
  static ScsFunction function;
  return function;
}

/// Lists the cones in `problem`, and gives the place in SCS's order of each standard row.
std::vector<std::int32_t> sort_cones(ScsProblem& problem) {
  const auto cones = std::span(problem.standard.cones, problem.standard.cone_count);
  std::vector<std::int32_t> places(problem.standard.rows);
  std::int32_t next = 0;
  for (const abi::ConeKind kind :
       {abi::ConeKind::Zero, abi::ConeKind::Nonnegative, abi::ConeKind::SecondOrder,
        abi::ConeKind::Semidefinite, abi::ConeKind::Exponential, abi::ConeKind::Power}) {
    std::int64_t end = 0;
    for (const abi::Cone& cone : cones) {
      const auto size = static_cast<std::int64_t>(cone.size);
      const bool is_matrix = cone.kind == abi::ConeKind::Semidefinite;
      const std::int64_t first =
          std::exchange(end, end + (is_matrix ? cones::triangle_index(size, 0) : size));
      if (cone.kind != kind || size == 0) continue;
      for (std::int64_t j = 0; j < size; ++j) {
        if (!is_matrix) places[first + j] = next++;
        for (std::int64_t i = j; is_matrix && i < size; ++i)
          places[first + cones::triangle_index(i, j)] = next++;
      }
      if (kind == abi::ConeKind::Zero) problem.zero += size;
      if (kind == abi::ConeKind::Nonnegative) problem.nonnegative += size;
      if (kind == abi::ConeKind::SecondOrder) problem.second_order.push_back(size);
      if (kind == abi::ConeKind::Semidefinite) problem.semidefinite.push_back(size);
      if (kind == abi::ConeKind::Exponential) ++problem.exponential;
      if (kind == abi::ConeKind::Power) problem.power.push_back(cone.exponent);
    }
  }
  return places;
}

/// A variable such as t in ±x ≤ t, which costs something and only eases inequalities, is best just
/// where they all hold. Noise would leave them violated by all of their terms when x is 0.
void tighten_epigraphs(const cones::ConeProgram& program, cones::Vector& x) {
  if (cones::is_quadratic(program) || !cones::all_finite(x)) return;
  std::vector<bool> is_inequality;
  for (const cones::Cone& cone : program.cones)
    is_inequality.insert(is_inequality.end(), cone.rows, cone.kind == cones::ConeKind::Nonnegative);
  const cones::SparseRows columns = cones::transpose(program.g, std::ssize(x));
  cones::Vector rows = cones::residuals(program.g, x, program.h);
  for (std::int64_t j = 0; j < std::ssize(x); ++j) {
    const double way = std::copysign(1.0, program.c[j]);
    double step = -INFINITY;
    for (auto k = columns.starts[j]; k < columns.starts[j + 1]; ++k) {
      const bool eases = is_inequality[columns.columns[k]] && columns.values[k] * program.c[j] > 0;
      step = std::max<double>(
          step, eases ? -rows[columns.columns[k]] / std::abs(columns.values[k]) : INFINITY);
    }
    if (!std::isfinite(step)) continue;
    x[j] += way * step;
    for (auto k = columns.starts[j]; k < columns.starts[j + 1]; ++k)
      rows[columns.columns[k]] += std::abs(columns.values[k]) * step;
  }
}

class Scs final : public CompletingBackend {
  Installation installation() const override { return {.place = "Python's package"}; }
  bool takes_quadratic_objective() const override { return true; }

  Run solve(const cones::ConeProgram& program, const RunSettings& settings) const override {
    const Next run_program = [&](const cones::ConeProgram& ready) {
      return solve_ready(ready, settings);
    };
    Run run = cones::is_quadratic(program) ? run_program(program)
                                           : without_equalities(program, run_program, 1);
    if (!is_certificate(run.status)) tighten_epigraphs(program, run.last.x);
    return run;
  }

  static Run solve_ready(const cones::ConeProgram& program, const RunSettings& settings) {
    const StandardForm form(program, 1, true);
    if (settings.deadline.seconds_left() <= 0) return empty_run(program, Status::OutOfTime);
    ScsProblem problem{.standard = form.problem()};
    abi::Problem& standard = problem.standard;
    const std::vector<std::int32_t> places = sort_cones(problem);
    std::vector<std::int32_t> rows(standard.a.starts[standard.variables]);
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k] = places[standard.a.rows[k]];
    // SCS needs a row, so it always gets 0 = 0 if there is none.
    cones::Vector b(std::max<std::size_t>(places.size(), 1));
    for (std::size_t row = 0; row < places.size(); ++row) b[places[row]] = standard.b[row];
    if (places.empty()) problem.zero = 1;
    standard.a.rows = rows.data();
    standard.b = b.data();
    standard.rows = b.size();

    ScsState state;
    if (const auto* kept = std::any_cast<ScsState>(settings.warm_start);
        kept != nullptr && kept->iterate.x.size() == standard.variables &&
        kept->iterate.z.size() == b.size())
      state = *kept;
    const bool was_warm = !state.iterate.x.empty();
    Run run = provided_scs()(problem, settings, state);
    stop_if_interrupted();
    run.was_warm = was_warm && run.status != Status::Solved;
    Iterate found{state.iterate.x, cones::Vector(places.size()), cones::Vector(places.size())};
    if (run.status == Status::PrimalInfeasible) std::ranges::fill(found.x, 0);
    for (std::size_t row = 0; row < places.size() && run.status != Status::DualInfeasible; ++row)
      found.z[row] = state.iterate.z[places[row]];
    run.last = form.lift(found, is_certificate(run.status));
    if (settings.warm_start != nullptr)
      *settings.warm_start = all_finite(state.iterate) ? WarmStart(std::move(state)) : WarmStart();
    return run;
  }
};

}  // namespace

void provide_scs(ScsFunction function) { provided_scs() = std::move(function); }

std::unique_ptr<Backend> make_scs() {
  if (provided_scs()) return std::make_unique<Scs>();
  throw Error(ErrorKind::Environment, "the solver `scs` is not at hand", {},
              {"it serves Vericone's Python package, once `pip install scs` has installed it"});
}

}  // namespace vericone::solver
