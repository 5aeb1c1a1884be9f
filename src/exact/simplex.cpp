#include "exact/simplex.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace vericone::exact {
namespace {

// An inequality is of no use if it brings in a term that nothing can cancel.
std::vector<std::size_t> usable_rows(const LinearForm& form, const std::vector<Inequality>& known) {
  std::vector<std::size_t> rows(known.size());
  std::iota(rows.begin(), rows.end(), 0);
  for (bool shrunk = true; shrunk;) {
    std::set<std::pair<std::size_t, int>> signs;
    for (const auto& [term, coefficient] : form.coefficients)
      signs.emplace(term, -sgn(coefficient));
    for (const std::size_t row : rows) {
      for (const auto& [term, coefficient] : known[row].form.coefficients)
        signs.emplace(term, sgn(coefficient));
    }
    shrunk = std::erase_if(rows, [&](std::size_t row) {
               return std::ranges::any_of(known[row].form.coefficients, [&](const auto& entry) {
                 return !signs.contains({entry.first, -sgn(entry.second)});
               });
             }) > 0;
  }
  return rows;
}

/// One equation a term, one column an inequality, and the form as the last column. Three costs are
/// minimized in order: what is left of the form, the bound's slack, and its lack of strictness.
class Tableau {
 public:
  Tableau(const LinearForm& form, const std::vector<Inequality>& known)
      : rows_(usable_rows(form, known)), last_(rows_.size()) {
    std::map<std::size_t, Row> by_term;
    const auto place = [&](const LinearForm& column, std::size_t k) {
      for (const auto& [term, coefficient] : column.coefficients) {
        by_term.try_emplace(term, last_ + 1).first->second[k] = coefficient;
      }
    };
    costs_.fill(Row(last_ + 1));
    place(form, last_);
    for (std::size_t k = 0; k < last_; ++k) {
      place(known[rows_[k]].form, k);
      costs_[1][k] = known[rows_[k]].form.constant;
      costs_[2][k] = known[rows_[k]].strict ? -1 : 0;
    }
    costs_[1][last_] = form.constant;
    for (auto& [term, equation] : by_term) {
      const int sign = equation[last_] < 0 ? -1 : 1;
      for (std::size_t k = 0; k <= last_; ++k) costs_[0][k] -= (equation[k] *= sign);
      basis_.push_back(last_ + equations_.size());
      equations_.push_back(std::move(equation));
    }
  }

  std::optional<LowerBound> solve(long& budget) {
    for (budget -= static_cast<long>(equations_.size() * last_); budget > 0;) {
      std::size_t column = 0;
      while (column < last_ && !improves(column)) ++column;
      if (column == last_) {
        if (costs_[0][last_] != 0) return std::nullopt;
        return LowerBound{costs_[1][last_], costs_[2][last_] > 0, false, support(last_)};
      }
      const std::optional<std::size_t> row = leaving_row(column);
      if (!row) return LowerBound{0, true, true, support(column)};
      budget -= pivot(*row, column);
    }
    return std::nullopt;
  }

 private:
  using Row = std::vector<Rational>;

  bool improves(std::size_t column) const {
    for (const Row& cost : costs_) {
      if (cost[column] != 0) return cost[column] < 0;
    }
    return false;
  }

  // Ties go to the smallest basic column, which with the first improving column rules out cycles.
  std::optional<std::size_t> leaving_row(std::size_t column) const {
    std::optional<std::size_t> best;
    std::pair<Rational, std::size_t> best_key;
    for (std::size_t row = 0; row < equations_.size(); ++row) {
      if (equations_[row][column] <= 0) continue;
      std::pair<Rational, std::size_t> key{equations_[row][last_] / equations_[row][column],
                                           basis_[row]};
      if (best && !(key.first < best_key.first ||
                    (key.first == best_key.first && key.second < best_key.second)))
        continue;
      best = row;
      best_key = std::move(key);
    }
    return best;
  }

  long pivot(std::size_t row, std::size_t column) {
    Row& source = equations_[row];
    const Rational divisor = source[column];
    for (Rational& value : source) value /= divisor;
    long work = 0;
    const auto eliminate = [&](Row& target) {
      const Rational factor = target[column];
      if (&target == &source || factor == 0) return;
      for (std::size_t k = 0; k <= last_; ++k) {
        if (source[k] != 0) target[k] -= factor * source[k];
      }
      work += static_cast<long>(last_);
    };
    std::ranges::for_each(equations_, eliminate);
    std::ranges::for_each(costs_, eliminate);
    basis_[row] = column;
    return work;
  }

  std::vector<std::size_t> support(std::size_t column) const {
    std::vector<std::size_t> used;
    if (column < last_) used.push_back(rows_[column]);
    for (std::size_t row = 0; row < equations_.size(); ++row) {
      if (basis_[row] < last_ && equations_[row][column] != 0) used.push_back(rows_[basis_[row]]);
    }
    std::ranges::sort(used);
    return used;
  }

  std::vector<std::size_t> rows_;
  std::size_t last_;
  std::vector<Row> equations_;
  std::array<Row, 3> costs_;
  std::vector<std::size_t> basis_;
};

}  // namespace

std::optional<LowerBound> lower_bound(const LinearForm& form, const std::vector<Inequality>& known,
                                      long& budget) {
  if (form.coefficients.empty()) return LowerBound{form.constant};
  budget -= static_cast<long>(known.size());
  return budget > 0 ? Tableau(form, known).solve(budget) : std::nullopt;
}

}  // namespace vericone::exact
