#include "answer/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "answer/carry_duals.hpp"
#include "answer/program_names.hpp"
#include "answer/statement.hpp"
#include "base/background_task.hpp"
#include "base/stopwatch.hpp"
#include "cones/geometry.hpp"
#include "ir/print.hpp"
#include "numeric/assemble/duals.hpp"
#include "solver/verdict/verdict.hpp"

namespace vericone::answer {
namespace {

std::vector<Dual> duals_of(const BoundProblem& instance, const std::vector<double>& z,
                           numeric::Evaluator& evaluator) {
  const passes::Canonicalization& canonical = instance.canonical;
  const auto& first_rows = instance.assembly.first_rows;
  std::vector<std::span<const double>> rows(canonical.source.constraints.size());
  for (std::size_t k = 0; k < canonical.provenance.size(); ++k) {
    const passes::Provenance& from = canonical.provenance[k];
    if (from.is_own)
      rows[*from.constraint] =
          std::span(z).subspan(first_rows[k], first_rows[k + 1] - first_rows[k]);
  }
  std::vector<Dual> duals;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Constraint& c = canonical.source.constraints[k];
    if (c.origin == Origin::Type) continue;
    if (duals.empty() || duals.back().name != c.name) duals.push_back({c.name, {}});
    duals.back().links.push_back(numeric::shaped_dual(c.statement, rows[k], evaluator));
  }
  return duals;
}

std::string text_of(const Constraint& c) {
  return fmt::format("{} : {}", c.name, to_text(c.statement));
}

/// Turns what the solver found into a result for the problem as first stated.
class Interpreter {
 public:
  Interpreter(const BoundProblem& instance, const numeric::Selection& solved, Statement& statement,
              const solver::ConeSolution& solution, Result& result)
      : instance_(instance),
        solved_(solved),
        statement_(statement),
        solution_(solution),
        result_(result) {}

  void optimum() {
    const cones::Vector& x = solution_.x;
    const double value = statement_.value_at(x);
    const double noise = statement_.first().noise();
    if (solution_.strict_row) refuse_edge(value);
    const Breach breach = statement_.breach(x, solution_.sizes);
    if (breach.relative > solver::kAccurate && !result_.accurate)
      result_.notes.push_back(describe(breach));
    result_.value = value;
    result_.max_violation = breach.largest;
    if (statement_.knows_gap() && solution_.gap && std::isfinite(*solution_.gap))
      result_.gap = *solution_.gap + noise;

    std::vector<double> z(instance_.assembly.first_rows.back());
    for (std::size_t k = 0; k < solved_.rows.size(); ++k) z[solved_.rows[k]] = solution_.z[k];
    result_.duals = duals_of(instance_, z, statement_.last().at(x));
    result_.variables = statement_.variables_at(statement_.last(), x);
    if (!is_derived()) return;
    carry_duals(*instance_.route, statement_.parameters(), result_);
    result_.variables = statement_.variables_at(statement_.first(), x);
  }

  void infeasibility() {
    refuse_reduction("infeasible");
    if (result_.accurate && !solution_.is_strict && !statement_.bears_out(solution_.z))
      doubt("the solver's certificate of this does not hold in the problem as written");
  }

  void ray() {
    refuse_reduction("unbounded");
    const Problem& first = statement_.first().problem();
    const double limit = statement_.limit_along(solution_);
    if (std::isfinite(limit) && result_.accurate) {
      throw NotAttained(
          fmt::format("`{}` has no optimum: its objective tends to {:.7g}, which is not attained",
                      first.name, limit),
          limit, first.objective->span.place(),
          {"bound the variables, so that they cannot run away"});
    }
    if (!std::isinf(limit))
      return doubt("the objective may instead tend to a value that is not attained");
    if (solution_.direction.empty()) return;
    if (!statement_.follows_ray(solution_))
      return doubt("the solver's ray does not hold in the problem as written");
    result_.direction = statement_.direction_of(solution_);
  }

  [[noreturn]] void failure(std::vector<std::string> hints) {
    if (solution_.strict_row) {
      const Constraint& c = *owner_of_row(instance_, solved_, *solution_.strict_row);
      hints.insert(hints.begin(),
                   "either there is none, or its margin is too thin for the solver to see");
      throw Error(ErrorKind::NotReducible, "no point was found strictly inside " + text_of(c),
                  c.span.place(), hints);
    }
    if (!solution_.x.empty()) {
      const Breach breach = statement_.breach(solution_.x, solution_.sizes);
      if (breach.relative > solver::kAccurate) hints.insert(hints.begin(), describe(breach));
    }
    if (is_derived() && instance_.route->relation() == passes::Relation::Equivalence) {
      hints.emplace_back(
          "a step maps the objective, and may flatten it below what the solver can see; `vericone "
          "show` prints the steps");
    }
    if (hints.empty()) {
      hints.emplace_back(
          "nothing is badly scaled; there may be no point strictly inside the constraints, or none "
          "that attains the optimum");
    }
    throw Error(ErrorKind::Environment, "the solver failed: " + solution_.detail,
                instance_.canonical.target.span.place(), std::move(hints));
  }

  bool is_derived() const {
    return instance_.route != nullptr && !instance_.route->derivations.empty();
  }

 private:
  static std::string describe(const Breach& breach) {
    return fmt::format("the solver's point violates {} by {:.3g}", breach.constraint->name,
                       breach.amount);
  }

  void doubt(std::string note) {
    result_.accurate = false;
    result_.notes.push_back(std::move(note));
  }

  /// The point is just inside, so its value has a few digits that the infimum lacks.
  [[noreturn]] void refuse_edge(double value) const {
    const Constraint& c = *owner_of_row(instance_, solved_, *solution_.strict_row);
    throw NotAttained(
        fmt::format(
            "there is no optimum: the best value, {}{:.7g}, is not attained, since it lies on "
            "the boundary that {} excludes",
            solution_.accurate ? "" : "roughly ", value, text_of(c)),
        value, c.span.place(),
        {"for a point that comes near it, keep away from the boundary by a margin"});
  }

  void refuse_reduction(const char* outcome) {
    if (!is_derived() || instance_.route->relation() != passes::Relation::Reduction) return;
    const Problem& last = statement_.last().problem();
    throw Error(
        ErrorKind::NotReducible,
        fmt::format(
            "`{}` is {}, and a reduction only carries optima back, so that says nothing of `{}`",
            last.name, outcome, statement_.first().problem().name),
        last.span.place(), {"prove an `equivalence` instead, with a forward map"});
  }

  const BoundProblem& instance_;
  const numeric::Selection& solved_;
  Statement& statement_;
  const solver::ConeSolution& solution_;
  Result& result_;
};

}  // namespace

void take_status(const solver::ConeSolution& solution, Result& result) {
  result.status = solution.outcome == solver::Outcome::Optimal      ? Status::Optimal
                  : solution.outcome == solver::Outcome::Infeasible ? Status::Infeasible
                  : solution.outcome == solver::Outcome::Unbounded  ? Status::Unbounded
                                                                    : Status::Limit;
  result.accurate = solution.accurate || result.status == Status::Limit;
  result.solver = solution.solver;
  if (!solution.detail.empty()) result.notes.push_back(solution.detail);
}

std::vector<bool> strict_rows(const passes::Canonicalization& canonical,
                              const numeric::Assembly& assembly,
                              const numeric::Selection& selected) {
  if (canonical.closed.empty()) return {};
  std::vector<bool> strict(selected.rows.size());
  cones::for_each_cone(selected.program, [&](const cones::Cone& cone, std::int64_t first) {
    // A matrix has zero rows too, for its symmetry.
    if (cone.kind == cones::ConeKind::Zero) return;
    for (std::int64_t row = first; row < first + cone.rows; ++row) {
      const passes::Provenance& from = provenance_of_row(canonical, assembly, selected.rows[row]);
      strict[row] = from.is_own && std::ranges::binary_search(canonical.closed, *from.constraint);
    }
  });
  return strict;
}

void answer(BoundProblem instance, Result& result, solver::ConeSolver solver,
            const std::function<void(solver::ConeSolver&, bool)>& explain) {
  Stopwatch stopwatch;
  const numeric::Selection selection = numeric::take_all_rows(instance.assembly);
  result.seconds.compile += stopwatch.lap();

  Statement statement(instance, selection);
  BackgroundTask check(is_worth_a_thread(static_cast<double>(selection.program.g.values.size())),
                       [&] {
                         numeric::cross_check(instance.assembly, selection,
                                              instance.canonical.target, instance.evaluator);
                       });
  solver::Request request{.tolerance = solver.options().tolerance,
                          .names = names_in_model(instance, selection),
                          .restate =
                              [&](const solver::Point& point, solver::Accuracy& accuracy) {
                                check.wait();  // It has the evaluator until then.
                                statement.restate(point, accuracy);
                              },
                          .strict = strict_rows(instance.canonical, instance.assembly, selection),
                          .warm_start = instance.warm_start};
  // A rough point would seem to be inside a strict constraint that it only nears.
  if (!request.strict.empty()) request.tolerance = std::min(request.tolerance, kDefaultTolerance);
  const solver::ConeSolution solution =
      check.alongside([&] { return solver.solve(selection.program, request); });

  const auto scaling = [&] {
    return solver::describe_scaling(selection.program, solution.x, request.names);
  };
  Interpreter interpreter(instance, selection, statement, solution, result);
  if (solution.outcome == solver::Outcome::Failed) interpreter.failure(scaling());
  take_status(solution, result);
  if (result.status == Status::Optimal) interpreter.optimum();
  if (result.status == Status::Unbounded) interpreter.ray();
  if (result.status == Status::Infeasible) {
    interpreter.infeasibility();
    if (explain) explain(solver, solution.is_strict);
    if (interpreter.is_derived() && !result.conflict.empty()) {
      result.notes.emplace_back(
          "the conflict is among the constraints as the steps left them; `vericone show` prints "
          "those");
    }
  }
  if (request.tolerance > kDefaultTolerance && result.status == Status::Optimal)
    result.notes.push_back(fmt::format("solved only to the tolerance {:g}", request.tolerance));
  if (!result.accurate && !solution.cut_short && !solution.escapes)
    std::ranges::move(scaling(), std::back_inserter(result.notes));
  result.seconds.solve = stopwatch.lap();
}

}  // namespace vericone::answer
