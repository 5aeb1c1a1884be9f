// Sparse Gaussian elimination: solves each equation fₖ(x) = 0 for one unknown, its pivot, and
// substitutes that into the equations still waiting. The other unknowns are free; given values
// for them, `complete` fills in the pivots so that every equation holds exactly.
//
//   x₀ + x₁ - 3 = 0      x₀ = 3 - x₁
//   x₁ - 2x₂ = 0    →    x₂ = x₁/2       so (·, 1, ·) is completed to (2, 1, 1/2).
//
// A pivot is a large coefficient, so that completing a point that nearly solves the equations
// moves it little. linear_form.hpp says what a scalar is.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "base/interrupt.hpp"
#include "exact/linear_form.hpp"

namespace vericone::exact {

enum class Eliminated { All, NotShownSolvable, TooMuchWork };

struct EliminationLimits {
  /// So many equations, the first, are used before the others.
  std::size_t foremost = 0;
  /// In products of machine words.
  double most_work = std::numeric_limits<double>::infinity();
};

template <class Scalar>
class Elimination {
 public:
  using Form = BasicLinearForm<Scalar>;

  struct Pivot {
    std::size_t equation;
    std::size_t unknown;
    Scalar coefficient;
    Form rest;  ///< the unknown, in terms of later pivots' and the free ones
  };

  /// What is numbered from `unknowns` on is a symbol: it is carried along, and never solved for.
  Elimination(std::vector<Form> equations, std::size_t unknowns, EliminationLimits limits = {})
      : unknowns_(unknowns), outcome_(eliminate(std::move(equations), limits)) {}

  Eliminated outcome() const { return outcome_; }
  const std::vector<Pivot>& pivots() const { return pivots_; }

  /// Sets the pivots' unknowns from the others.
  void complete(std::vector<Scalar>& point) const {
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot)
      point[pivot->unknown] = pivot->rest.at(point);
  }

 private:
  /// For each unknown, the waiting equations that hold it.
  using Uses = std::vector<std::set<std::size_t>>;

  static double words(const Scalar& scalar) {
    const Rational& value = rational_of(scalar);
    return static_cast<double>(mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t()));
  }

  // Of the large coefficients, that of the unknown in the fewest other equations.
  std::optional<std::size_t> choose_unknown(const Form& equation, const Uses& uses) const {
    constexpr double kLeastShare = 0.1;
    constexpr double kNoise = 1e-11;
    const auto size = [](const auto& term) { return std::abs(rational_of(term.second).get_d()); };
    const auto first = equation.coefficients.begin();
    const auto last = equation.coefficients.lower_bound(unknowns_);
    double largest = 0;
    for (auto term = first; term != last; ++term) largest = std::max(largest, size(*term));
    std::optional<std::tuple<std::size_t, double, std::size_t>> best;
    for (auto term = first; term != last; ++term) {
      if (size(*term) < kLeastShare * largest || (!is_exact(term->second) && size(*term) < kNoise))
        continue;
      const std::tuple rank{uses[term->first].size(), -size(*term), term->first};
      best = std::min(best.value_or(rank), rank);
    }
    return best ? std::optional(std::get<2>(*best)) : std::nullopt;
  }

  Eliminated eliminate(std::vector<Form> equations, const EliminationLimits& limits) {
    // Rational equations go first: one that repeats others then vanishes exactly.
    const auto rank = [&](std::size_t k) {
      const auto& terms = equations[k].coefficients;
      const auto is_rational = [](const auto& term) { return is_exact(term.second); };
      return std::tuple{k >= limits.foremost, !std::ranges::all_of(terms, is_rational),
                        terms.size(), k};
    };
    Uses uses(unknowns_);
    const auto set_use = [&](std::size_t unknown, std::size_t k, bool is_used) {
      if (unknown >= unknowns_) return;
      if (is_used) {
        uses[unknown].insert(k);
      } else {
        uses[unknown].erase(k);
      }
    };
    std::set<decltype(rank(0))> waiting;
    for (std::size_t k = 0; k < equations.size(); ++k) {
      waiting.insert(rank(k));
      for (const auto& term : equations[k].coefficients) set_use(term.first, k, true);
    }
    for (double work = 0; !waiting.empty();) {
      const std::size_t k = std::get<3>(waiting.extract(waiting.begin()).value());
      Form& equation = equations[k];
      if (equation.coefficients.empty() && is_zero(equation.constant)) continue;
      for (const auto& term : equation.coefficients) set_use(term.first, k, false);
      const std::optional<std::size_t> unknown = choose_unknown(equation, uses);
      if (!unknown) return Eliminated::NotShownSolvable;
      Pivot pivot{k, *unknown, equation.coefficients.extract(*unknown).mapped(), {}};
      pivot.rest.add(equation, Scalar{-1} / pivot.coefficient);
      for (const std::size_t other : std::exchange(uses[*unknown], {})) {
        stop_if_interrupted();
        waiting.erase(rank(other));
        const Scalar factor = equations[other].coefficients.extract(*unknown).mapped();
        equations[other].add(pivot.rest, factor);
        for (const auto& [column, value] : pivot.rest.coefficients) {
          work += 10 + words(factor) * words(value);
          set_use(column, other, equations[other].coefficients.contains(column));
        }
        waiting.insert(rank(other));
      }
      if (work > limits.most_work) return Eliminated::TooMuchWork;
      pivots_.push_back(std::move(pivot));
    }
    return Eliminated::All;
  }

  std::size_t unknowns_;
  std::vector<Pivot> pivots_;
  Eliminated outcome_;
};

}  // namespace vericone::exact
