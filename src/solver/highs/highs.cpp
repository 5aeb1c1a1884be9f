// One run of HiGHS: its dual simplex method, or for a quadratic objective its active-set method.
#include <fmt/format.h>
#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <new>

#include "base/interrupt.hpp"
#include "cones/geometry.hpp"
#include "solver/choice/shape.hpp"
#include "solver/completing.hpp"
#include "solver/forms/presolve.hpp"
#include "solver/forms/standard.hpp"
#include "solver/highs/bounded_form.hpp"

namespace vericone::solver {
namespace {

struct Basis {
  std::vector<HighsInt> columns;
  std::vector<HighsInt> rows;
};

void on_event(int event, const char* message, const HighsCallbackDataOut* /*out*/,
              HighsCallbackDataIn* in, void* /*own*/) {
  if (event == kHighsCallbackLogging) {
    std::fputs(message, stderr);
  } else if (interrupt_requested()) {
    in->user_interrupt = 1;
  }
}

class HighsRun {
 public:
  HighsRun(const abi::Problem& standard, const RunSettings& settings)
      : form_(standard), settings_(settings) {
    configure();
    const auto count = [](const auto& items) { return static_cast<HighsInt>(items.size()); };
    is_loaded_ = Highs_passModel(
                     highs(), count(form_.lower), count(form_.row_lower), count(form_.a.rows),
                     count(form_.q.rows), kHighsMatrixFormatColwise, kHighsHessianFormatTriangular,
                     kHighsObjSenseMinimize, 0, form_.costs, form_.lower.data(), form_.upper.data(),
                     form_.row_lower.data(), form_.row_upper.data(), form_.a.starts.data(),
                     form_.a.rows.data(), form_.a.values.data(), form_.q.starts.data(),
                     form_.q.rows.data(), form_.q.values.data(), nullptr) != kHighsStatusError;
  }

  /// In the standard form. Without an iterate, x is empty.
  Run solve() {
    if (!is_loaded_) return {};
    Run run{.was_warm = restore_basis()};
    Highs_run(highs());
    const HighsInt ending = Highs_getModelStatus(highs());
    stop_if_interrupted();
    if (ending == kHighsModelStatusMemoryLimit) throw std::bad_alloc();
    run.iterations =
        std::max(info("simplex_iteration_count"), 0) + std::max(info("qp_iteration_count"), 0);
    run.status = ending == kHighsModelStatusOptimal          ? Status::Solved
                 : ending == kHighsModelStatusInfeasible     ? Status::PrimalInfeasible
                 : ending == kHighsModelStatusUnbounded      ? Status::DualInfeasible
                 : ending == kHighsModelStatusIterationLimit ? Status::OutOfIterations
                 : ending == kHighsModelStatusTimeLimit      ? Status::OutOfTime
                                                             : Status::Stalled;
    keep_basis();
    read_iterate(run);
    stop_if_interrupted();
    return run;
  }

 private:
  void* highs() const { return highs_.get(); }
  bool is_linear() const { return form_.q.rows.empty(); }

  HighsInt info(const char* name) const {
    HighsInt value = 0;
    Highs_getIntInfoValue(highs(), name, &value);
    return value;
  }

  void configure() {
    // The limits that HiGHS allows.
    constexpr double kFinestTolerance = 1e-10;
    constexpr double kSmallestEntry = 1e-12;
    // With fewer rows, its presolve costs more than it saves.
    constexpr std::size_t kManyRows = 1000;
    Highs_setBoolOptionValue(highs(), "output_flag", settings_.verbose ? 1 : 0);
    Highs_setBoolOptionValue(highs(), "log_to_console", 0);
    // The simplex method uses one. A pool would not survive a fork.
    Highs_setIntOptionValue(highs(), "threads", 1);
    const bool has_few_rows = form_.row_lower.size() < kManyRows;
    if (has_few_rows != settings_.cautious) Highs_setStringOptionValue(highs(), "presolve", "off");
    for (const char* name : {"primal_feasibility_tolerance", "dual_feasibility_tolerance"})
      Highs_setDoubleOptionValue(highs(), name, std::max(settings_.tolerance, kFinestTolerance));
    for (const char* name : {"simplex_iteration_limit", "qp_iteration_limit"})
      Highs_setIntOptionValue(highs(), name, settings_.max_iterations);
    Highs_setDoubleOptionValue(highs(), "small_matrix_value", kSmallestEntry);
    Highs_setDoubleOptionValue(highs(), "qp_regularization_value", kSmallestEntry);
    Highs_setDoubleOptionValue(highs(), "time_limit",
                               std::max(settings_.deadline.seconds_left(), 0.0));
    Highs_setCallback(highs(), on_event, nullptr);
    for (const HighsInt event : {kHighsCallbackSimplexInterrupt, kHighsCallbackQpInterrupt})
      Highs_startCallback(highs(), event);
    if (settings_.verbose) Highs_startCallback(highs(), kHighsCallbackLogging);
  }

  bool restore_basis() {
    const auto* basis = std::any_cast<Basis>(settings_.warm_start);
    return basis != nullptr && is_linear() && basis->columns.size() == form_.lower.size() &&
           basis->rows.size() == form_.row_lower.size() &&
           Highs_setBasis(highs(), basis->columns.data(), basis->rows.data()) == kHighsStatusOk;
  }

  void keep_basis() {
    if (settings_.warm_start == nullptr || !is_linear() ||
        info("basis_validity") != kHighsBasisValidityValid)
      return;
    Basis basis{std::vector<HighsInt>(form_.lower.size()),
                std::vector<HighsInt>(form_.row_lower.size())};
    Highs_getBasis(highs(), basis.columns.data(), basis.rows.data());
    *settings_.warm_start = std::move(basis);
  }

  void read_iterate(Run& run) {
    cones::Vector x(form_.lower.size());
    cones::Vector d(x.size());
    cones::Vector y(form_.row_lower.size());
    HighsInt has_ray = 0;
    if (run.status == Status::PrimalInfeasible) {
      Highs_getDualRay(highs(), &has_ray, y.data());
      if (has_ray == 0) form_.add_broken_rows(y);
      d = form_.reduced_costs_of_ray(y);
    } else if (run.status == Status::DualInfeasible) {
      Highs_getPrimalRay(highs(), &has_ray, x.data());
      if (has_ray == 0) form_.add_loose_variables(x);
    } else if (info("primal_solution_status") != kHighsSolutionStatusNone &&
               info("dual_solution_status") != kHighsSolutionStatusNone) {
      Highs_getSolution(highs(), x.data(), d.data(), nullptr, y.data());
    } else {
      return;
    }
    if (is_certificate(run.status) &&
        cones::largest_magnitude(x) + cones::largest_magnitude(y) == 0) {
      run.status = Status::Stalled;
      return;
    }
    run.last.z = form_.multipliers(y, d);
    run.last.s.resize(run.last.z.size());
    run.last.x = std::move(x);
  }

  BoundedForm form_;
  const RunSettings& settings_;
  std::unique_ptr<void, void (*)(void*)> highs_{Highs_create(), Highs_destroy};
  bool is_loaded_ = false;
};

class Highs final : public CompletingBackend {
 public:
  Installation installation() const override { return {Highs_version()}; }
  bool supports(cones::ConeKind kind) const override {
    return cones::is_linear({kind}) || kind == cones::ConeKind::Rotated;
  }

 private:
  bool takes_quadratic_objective() const override { return true; }

  Run solve(const cones::ConeProgram& program, const RunSettings& settings) const override {
    const Next run_program = [&](const cones::ConeProgram& ready) {
      return solve_ready(ready, settings);
    };
    const bool is_linear =
        !cones::is_quadratic(program) && std::ranges::all_of(program.cones, cones::is_linear);
    if (!is_linear || !basis_sizes(program).prefers_dual()) return run_program(program);
    return through_dual(program, [&](const cones::ConeProgram& dual) {
      return without_equalities(dual, run_program, 2);
    });
  }

  static Run solve_ready(const cones::ConeProgram& program, const RunSettings& settings) {
    const StandardForm form(program, 1, true);
    const abi::Problem standard = form.problem();
    // With no objective, or with P beside them, squares stay cones.
    if (std::ranges::count(std::span(standard.cones, standard.cone_count),
                           abi::ConeKind::SecondOrder, &abi::Cone::kind) > 0)
      return empty_run(program, Status::Broken);
    if (settings.deadline.seconds_left() <= 0) return empty_run(program, Status::OutOfTime);
    Run run = HighsRun(standard, settings).solve();
    run.last = run.last.x.empty() ? empty_run(program, run.status).last
                                  : form.lift(run.last, is_certificate(run.status));
    return run;
  }
};

}  // namespace

std::unique_ptr<Backend> make_highs() { return std::make_unique<Highs>(); }

}  // namespace vericone::solver
