#include "certify/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "base/interrupt.hpp"

namespace vericone::certify {
namespace {

// In products of machine words. About half a minute, past which Coq would not finish either.
constexpr double kMostWork = 2e9;
// A pivot may be this much smaller than the largest coefficient of its equation.
constexpr double kLeastPivot = 0.1;
constexpr double kNoise = 1e-11;

using Uses = std::vector<std::set<std::size_t>>;

bool is_exact(const AffineForm& form) {
  return std::ranges::all_of(form.terms, [](const auto& term) { return term.second.is_exact; });
}

double words(const Number& number) {
  return static_cast<double>(mpz_size(number.value.get_num_mpz_t()) +
                             mpz_size(number.value.get_den_mpz_t()));
}

// Of the large coefficients, that of the unknown in the fewest other equations.
std::optional<std::size_t> choose_unknown(const AffineForm& equation, const Uses& uses) {
  const auto size = [](const auto& term) { return std::abs(term.second.approximation()); };
  double largest = 0;
  for (const auto& term : equation.terms) largest = std::max(largest, size(term));
  std::optional<std::tuple<std::size_t, double, std::size_t>> best;
  for (const auto& term : equation.terms) {
    if (size(term) < kLeastPivot * largest || (!term.second.is_exact && size(term) < kNoise))
      continue;
    const std::tuple rank{uses[term.first].size(), -size(term), term.first};
    best = std::min(best.value_or(rank), rank);
  }
  return best ? std::optional(std::get<2>(*best)) : std::nullopt;
}

}  // namespace

std::optional<Elimination> Elimination::of(std::vector<AffineForm> equations, std::size_t foremost,
                                           std::size_t unknowns) {
  // Rational equations go first: one that repeats others then vanishes exactly.
  const auto rank = [&](std::size_t k) {
    return std::tuple{k >= foremost, !is_exact(equations[k]), equations[k].terms.size(), k};
  };
  std::set<decltype(rank(0))> waiting;
  Uses uses(unknowns);
  for (std::size_t k = 0; k < equations.size(); ++k) {
    waiting.insert(rank(k));
    for (const auto& term : equations[k].terms) uses[term.first].insert(k);
  }
  Elimination elimination;
  for (double work = 0; !waiting.empty();) {
    const std::size_t k = std::get<3>(waiting.extract(waiting.begin()).value());
    AffineForm& equation = equations[k];
    if (equation.terms.empty() && equation.constant.is_zero()) continue;
    for (const auto& term : equation.terms) uses[term.first].erase(k);
    const std::optional<std::size_t> unknown = choose_unknown(equation, uses);
    if (!unknown) return std::nullopt;
    Pivot pivot{k, *unknown, {}};
    const Number coefficient = equation.terms.extract(*unknown).mapped();
    pivot.rest.add(equation, Number{-1} / coefficient);
    for (const std::size_t other : std::exchange(uses[*unknown], {})) {
      stop_if_interrupted();
      waiting.erase(rank(other));
      const Number factor = equations[other].terms.extract(*unknown).mapped();
      equations[other].add(pivot.rest, factor);
      for (const auto& [column, value] : pivot.rest.terms) {
        work += 10 + words(factor) * words(value);
        if (equations[other].terms.contains(column)) {
          uses[column].insert(other);
        } else {
          uses[column].erase(other);
        }
      }
      waiting.insert(rank(other));
    }
    if (work > kMostWork)
      throw Error(ErrorKind::NotCertified,
                  "its equations are too many and too dense to solve exactly");
    elimination.pivots_.push_back(std::move(pivot));
  }
  return elimination;
}

void Elimination::complete(std::vector<Number>& point) const {
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot)
    point[pivot->unknown] = pivot->rest.at(point);
}

}  // namespace vericone::certify
