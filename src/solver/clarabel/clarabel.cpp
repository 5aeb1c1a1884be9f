// One run of Clarabel.
#include "base/interrupt.hpp"
#include "solver/backend.hpp"
#include "solver/forms/standard.hpp"
#include "solver/forms/tall.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {
namespace {

// Far below Clarabel's default of 1e-8. It costs an iteration or two, and certificates come clean.
constexpr double kInfeasibilityTolerance = 1e-12;

// Its gap is relative to an objective that then lacks its constant.
constexpr double kWithoutConstant = 1e-3;

abi::Settings describe(const RunSettings& settings, const StandardForm& form) {
  return {.tolerance = settings.tolerance,
          .gap_tolerance = settings.tolerance * (form.drops_a_constant() ? kWithoutConstant : 1),
          .infeasibility_tolerance = kInfeasibilityTolerance,
          .step_fraction = settings.cautious ? 0.8 : 0.99,
          .regularization = settings.cautious ? 1e-11 : 1e-8,
          .time_limit = settings.deadline.seconds_left(),
          .max_iterations = static_cast<std::uint32_t>(settings.max_iterations),

          .verbose = settings.verbose,
          .equilibrate = settings.equilibrate,
          .decompose = settings.decompose,
          // Refining is a third of the work, and the next iteration mends the same errors.
          .refine = !settings.is_routine,
          .overtime = settings.tolerance <= kDefaultTolerance,
          .should_stop = interrupt_requested};
}

struct KeptSolver {
  KeptSolver() = default;
  KeptSolver(const KeptSolver&) = delete;
  KeptSolver& operator=(const KeptSolver&) = delete;
  ~KeptSolver() { abi::vericone_clarabel_forget(solver); }

  abi::Kept* solver = nullptr;
};

std::shared_ptr<KeptSolver> kept_in(WarmStart* warm_start) {
  if (const auto* kept = std::any_cast<std::shared_ptr<KeptSolver>>(warm_start)) return *kept;
  auto fresh = std::make_shared<KeptSolver>();
  if (warm_start != nullptr) *warm_start = fresh;
  return fresh;
}

class Clarabel final : public Backend {
 public:
  Installation installation() const override { return {VERICONE_CLARABEL_VERSION}; }
  Run run(const cones::ConeProgram& program, const Scaling& scaling,
          const RunSettings& settings) const override;
};

Run Clarabel::run(const cones::ConeProgram& program, const Scaling& scaling,
                  const RunSettings& settings) const {
  const std::optional<cones::ConeProgram> scaled =
      scaling.units ? std::optional(in_units(program, *scaling.units)) : std::nullopt;
  const StandardForm form(scaled ? *scaled : program, scaling.objective_unit, settings.quadratic);
  if (settings.deadline.seconds_left() <= 0) return {.status = Status::OutOfTime};

  const std::optional<TallForm> tall =
      settings.cautious ? std::nullopt : TallForm::of(form.problem());
  const abi::Problem problem = tall ? tall->problem() : form.problem();
  abi::Settings chosen = describe(settings, form);
  chosen.simplicial = tall && tall->has_a_narrow_factor();
  Iterate found{cones::Vector(problem.variables), cones::Vector(problem.rows),
                cones::Vector(problem.rows)};
  const std::shared_ptr<KeptSolver> kept = kept_in(settings.warm_start);
  const abi::Report report = abi::vericone_clarabel_solve(
      &problem, &chosen, &kept->solver, found.x.data(), found.s.data(), found.z.data());
  stop_if_interrupted();
  if (report.status == Status::OutOfMemory) throw std::bad_alloc();

  for (cones::Vector* part : {&found.x, &found.s, &found.z}) {
    for (double& value : *part) value /= report.tau;
  }
  Run run{.status = report.status,
          .iterations = static_cast<int>(report.iterations),
          .last = form.lift(found, is_certificate(report.status)),
          .was_warm = report.was_warm};
  if (scaling.units) leave_units(run.last, *scaling.units, run.status == Status::DualInfeasible);
  return run;
}

}  // namespace

std::unique_ptr<Backend> make_clarabel() { return std::make_unique<Clarabel>(); }

}  // namespace vericone::solver
