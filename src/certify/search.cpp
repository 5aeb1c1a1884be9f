#include "certify/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/interrupt.hpp"
#include "certify/membership.hpp"
#include "cones/sparse.hpp"
#include "exact/elimination.hpp"

namespace vericone::certify {
namespace {

using Point = std::vector<Number>;

constexpr double kFineTolerance = 1e-11;
// How much worse than the optimum the inner point may be, for the size of the value.
constexpr double kInnerAllowance = 0.1;
// A slack this small at the inner point, for the size of its terms, is one that cannot be positive.
constexpr double kStuck = 1e-7;
// The step inwards is one of 1, 1/4, 1/16, …, down to about 10⁻¹⁵.
constexpr int kStepSizes = 25;
constexpr double kCostDoubt = 1e-13;

void append(const AffineForm& form, double factor, cones::ConeProgram& program) {
  for (const auto& [unknown, coefficient] : form.coefficients) {
    program.g.columns.push_back(static_cast<std::int32_t>(unknown));
    program.g.values.push_back(factor * coefficient.approximation());
  }
  program.g.starts.push_back(std::ssize(program.g.values));
  program.h.push_back(factor * form.constant.approximation());
}

cones::ConeProgram rounded(const ExactProgram& exact) {
  cones::ConeProgram program{.c = cones::Vector(exact.unknowns.size()),
                             .offset = exact.cost.constant.approximation()};
  for (const auto& [unknown, cost] : exact.cost.coefficients)
    program.c[unknown] = cost.approximation();
  for (const ExactCone& cone : exact.cones) {
    if (cone.kind == cones::ConeKind::Zero && cone.rows[0].coefficients.empty() &&
        cone.rows[0].constant.is_zero())
      continue;
    for (std::size_t k = 0; k < cone.rows.size(); ++k) {
      const bool is_weighted = k >= 2 && !cone.weights.empty();
      append(cone.rows[k], is_weighted ? std::sqrt(cone.weights[k - 2].approximation()) : 1,
             program);
    }
    program.cones.push_back({cone.kind, std::ssize(cone.rows), cone.exponent.approximation()});
  }
  return program;
}

Point exactly(const cones::Vector& x) {
  Point point;
  for (const double value : x) point.push_back({Rational(value)});
  return point;
}

// With nothing to minimize, an interior-point method ends inside every cone that has room.
cones::Vector inner_point(const ExactProgram& exact, cones::ConeProgram program,
                          const cones::Vector& optimum, solver::ConeSolver& solver) {
  const double value = cones::dot(program.c, optimum) + program.offset;
  append(exact.cost, -1, program);
  program.h.back() += value + kInnerAllowance * (1 + std::abs(value));
  program.cones.push_back({cones::ConeKind::Nonnegative, 1});
  std::ranges::fill(program.c, 0);
  const solver::ConeSolution found =
      solver.solve(program, {.tolerance = kFineTolerance, .wants_interior = true});
  return found.outcome == solver::Outcome::Optimal ? found.x : optimum;
}

class Searcher {
 public:
  Searcher(const ExactProgram& program, cones::Vector optimum, cones::Vector inner)
      : program_(program), optimum_(std::move(optimum)), inner_(std::move(inner)) {
    for (const ExactCone& cone : program.cones) {
      if (cone.kind != cones::ConeKind::Zero) continue;
      equations_.push_back(cone.rows[0]);
      keys_.push_back(cone.key);
    }
  }

  void run(Search& result) {
    result.obstacle = "its equations could not be made to hold exactly";
    if (!eliminate()) return;
    result.obstacle = "no point was found strictly inside its cones";
    try_points();
    if (!best_ && pin_stuck_rows() && eliminate()) try_points();
    result.witness = std::move(best_);
  }

 private:
  bool eliminate() {
    // About half a minute, past which Coq would not finish either.
    constexpr double kMostWork = 2e9;
    elimination_.emplace(
        equations_, program_.unknowns.size(),
        exact::EliminationLimits{.foremost = keys_.size(), .most_work = kMostWork});
    if (elimination_->outcome() == exact::Eliminated::TooMuchWork)
      throw Error(ErrorKind::NotCertified,
                  "its equations are too many and too dense to solve exactly");
    return elimination_->outcome() == exact::Eliminated::All;
  }

  // A row that is 0 all over the feasible set must be exactly 0, like an equation.
  bool pin_stuck_rows() {
    const Point inner = exactly(inner_);
    const auto is_stuck = [&](const AffineForm& row) {
      return std::abs(row.at(inner).approximation()) <= kStuck * (1 + size_at(row, inner));
    };
    for (const ExactCone& cone : program_.cones) {
      if (cone.kind == cones::ConeKind::Zero || cone.is_strict || !is_flat(cone, is_stuck))
        continue;
      std::ranges::copy_if(cone.rows, std::back_inserter(equations_), is_stuck);
    }
    return equations_.size() > keys_.size();
  }

  // Whether one of the rows that bound the others is stuck.
  template <class IsStuck>
  static bool is_flat(const ExactCone& cone, const IsStuck& is_stuck) {
    const std::vector<AffineForm>& rows = cone.rows;
    if (cone.kind == cones::ConeKind::Exponential) return is_stuck(rows[1]);
    if (cone.kind == cones::ConeKind::Rotated || cone.kind == cones::ConeKind::Power)
      return is_stuck(rows[0]) || is_stuck(rows[1]);
    if (cone.kind != cones::ConeKind::Semidefinite) return is_stuck(rows[0]);
    return std::ranges::any_of(diagonal_rows(rows.size()),
                               [&](std::int64_t k) { return is_stuck(rows[k]); });
  }

  void try_points() {
    // A vertex of simple fractions gives the value itself, and may be the only point there is.
    for (const double distance : {1e-5, 1e-8}) {
      Point simple;
      for (const double value : optimum_)
        simple.push_back({simplest_near(value, distance * (1 + std::abs(value)))});
      consider(std::move(simple));
    }
    if (consider(exactly(optimum_))) return;
    for (int works = -1, fails = kStepSizes; works + 1 < fails;) {
      const int middle = (works + fails) / 2;
      cones::Vector x = optimum_;
      for (std::size_t j = 0; j < x.size(); ++j)
        x[j] = std::lerp(x[j], inner_[j], std::ldexp(1, -2 * middle));
      (consider(exactly(x)) ? works : fails) = middle;
    }
  }

  bool consider(Point point) {
    stop_if_interrupted();
    elimination_->complete(point);
    const auto is_met = [&](const ExactCone& cone) {
      return cone.kind == cones::ConeKind::Zero || contains(cone, point);
    };
    if (!std::ranges::all_of(program_.cones, is_met)) return false;
    const Number cost = program_.cost.at(point);
    const double doubt = cost.is_exact ? 0 : kCostDoubt * size_at(program_.cost, point) + 1e-30;
    const Rational bound = rounded_up(cost.value + doubt);
    if (best_ && best_->cost <= bound) return true;
    best_ = Witness{.cost = bound};
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (point[j].value != 0) best_->values.emplace(program_.unknowns[j], point[j].value);
    }
    if (std::ranges::all_of(point, &Number::is_exact)) return true;
    for (const auto& pivot : elimination_->pivots()) {
      if (pivot.equation < keys_.size())
        best_->pivots.emplace_back(keys_[pivot.equation], program_.unknowns[pivot.unknown]);
    }
    return true;
  }

  const ExactProgram& program_;
  cones::Vector optimum_;
  cones::Vector inner_;
  std::vector<AffineForm> equations_;  ///< the program's own, then the rows that are pinned
  std::vector<Key> keys_;              ///< of its own
  std::optional<exact::Elimination<Number>> elimination_;
  std::optional<Witness> best_;
};

}  // namespace

Search search(const ExactProgram& program, solver::ConeSolver& solver) {
  const cones::ConeProgram floating = rounded(program);
  const solver::ConeSolution solution =
      solver.solve(floating, {.tolerance = kFineTolerance, .wants_interior = true});
  Search result{solution.outcome};
  if (solution.outcome == solver::Outcome::Infeasible || solution.x.size() != floating.c.size() ||
      !cones::all_finite(solution.x)) {
    result.obstacle = solution.outcome == solver::Outcome::Infeasible
                          ? "the solver finds it infeasible"
                          : solution.detail;
    return result;
  }
  try {
    Searcher(program, solution.x, inner_point(program, floating, solution.x, solver)).run(result);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::NotCertified) throw;
    result.obstacle = error.what();
  }
  return result;
}

}  // namespace vericone::certify
