#include "solver/forms/tall.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <unordered_map>

namespace vericone::solver {
namespace {

constexpr std::int64_t kLeastHeight = 100;
constexpr std::int64_t kLeastWidth = 8;
constexpr std::int64_t kNarrow = 400;
constexpr std::int64_t kLeastEntries = 10'000;

/// The long columns, by rows.
struct TallBlock {
  std::vector<std::int64_t> columns;
  std::vector<bool> has_column;
  cones::SparseRows rows;  ///< with each entry's place in `columns`

  std::int64_t length(std::int64_t row) const { return rows.starts[row + 1] - rows.starts[row]; }
  double lead(std::int64_t row) const { return rows.values[rows.starts[row]]; }
};

std::optional<TallBlock> find_tall_block(const abi::Problem& problem) {
  const abi::Columns& a = problem.a;
  TallBlock block{.has_column = std::vector<bool>(problem.variables)};
  std::int64_t entries = 0;
  for (std::size_t j = 0; j < problem.variables; ++j) {
    if (a.starts[j + 1] - a.starts[j] < kLeastHeight) continue;
    block.columns.push_back(static_cast<std::int64_t>(j));
    block.has_column[j] = true;
    entries += a.starts[j + 1] - a.starts[j];
  }
  if (std::ssize(block.columns) < kLeastWidth || entries < kLeastEntries) return std::nullopt;
  cones::SparseRows transposed;
  for (const std::int64_t j : block.columns) {
    transposed.columns.insert(transposed.columns.end(), a.rows + a.starts[j],
                              a.rows + a.starts[j + 1]);
    transposed.values.insert(transposed.values.end(), a.values + a.starts[j],
                             a.values + a.starts[j + 1]);
    transposed.starts.push_back(std::ssize(transposed.values));
  }
  block.rows = cones::transpose(transposed, static_cast<std::int64_t>(problem.rows));
  return block;
}

// Single precision forgives the rounding of a row that was scaled.
std::uint64_t fingerprint(const TallBlock& block, std::int64_t row) {
  constexpr std::uint64_t kOddFactor = 0x9E3779B97F4A7C15;
  const double factor = 1 / block.lead(row);
  std::uint64_t hash = 0;
  for (auto k = block.rows.starts[row]; k < block.rows.starts[row + 1]; ++k) {
    const auto share = static_cast<float>(block.rows.values[k] * factor);
    hash = (std::rotl(hash, 5) ^ std::bit_cast<std::uint32_t>(share) ^
            (static_cast<std::uint64_t>(block.rows.columns[k]) << 32U)) *
           kOddFactor;
  }
  return hash;
}

bool are_parallel(const TallBlock& block, std::int64_t row, std::int64_t other) {
  constexpr double kRounding = 2e-15;
  const cones::SparseRows& rows = block.rows;
  if (block.length(row) != block.length(other)) return false;
  const double factor = block.lead(row) / block.lead(other);
  for (auto k = rows.starts[row], l = rows.starts[other]; k < rows.starts[row + 1]; ++k, ++l) {
    if (rows.columns[k] != rows.columns[l] ||
        !(std::abs(rows.values[k] - factor * rows.values[l]) <=
          kRounding * std::abs(rows.values[k])))
      return false;
  }
  return true;
}

struct Sharing {
  std::vector<std::int64_t> groups;   ///< for each row; -1 if it stands alone
  std::vector<std::int64_t> leaders;  ///< for each group, the row that defines its variable
};

Sharing find_parallel_rows(const TallBlock& block) {
  Sharing sharing{std::vector<std::int64_t>(cones::count_rows(block.rows), -1)};
  std::unordered_map<std::uint64_t, std::int64_t> seen;
  for (std::int64_t row = 0; row < cones::count_rows(block.rows); ++row) {
    if (block.length(row) < kLeastWidth || block.lead(row) == 0) continue;
    const std::int64_t first = seen.try_emplace(fingerprint(block, row), row).first->second;
    if (first == row || !are_parallel(block, row, first)) continue;
    if (sharing.groups[first] < 0) {
      sharing.groups[first] = std::ssize(sharing.leaders);
      sharing.leaders.push_back(first);
    }
    sharing.groups[row] = sharing.groups[first];
  }
  return sharing;
}

/// How many of the `wide` rows go with one copy of the block's variables; 0 for all.
std::int64_t rows_for_a_copy(const abi::Problem& problem, const TallBlock& block,
                             const std::vector<std::int64_t>& wide) {
  // A copy costs the cube of the width at each step. A longer run slows the ordering itself.
  constexpr double kBestAspect = 7;
  constexpr double kLeastAspect = 2;
  constexpr double kShortestRun = 200;
  constexpr double kSetAside = 14;
  const double visible =
      kSetAside * std::sqrt(static_cast<double>(problem.variables + problem.rows));
  const auto width = static_cast<double>(block.columns.size());
  const auto height = static_cast<double>(wide.size());
  double work = 0;
  for (const std::int64_t row : wide) work += std::pow(static_cast<double>(block.length(row)), 2);
  const double run = std::min(visible, std::max(kBestAspect * width, kShortestRun));
  if (height <= std::min(visible, 2 * run) ||
      work / height * run < kLeastAspect * std::pow(width, 3))
    return 0;
  return static_cast<std::int64_t>(std::ceil(height / std::ceil(height / run)));
}

}  // namespace

std::optional<TallForm> TallForm::of(const abi::Problem& problem) {
  const std::optional<TallBlock> found = find_tall_block(problem);
  if (!found) return std::nullopt;
  const TallBlock& block = *found;
  const Sharing sharing = find_parallel_rows(block);
  const auto old_rows = static_cast<std::int64_t>(problem.rows);
  const auto old_columns = static_cast<std::int64_t>(problem.variables);

  std::vector<std::int64_t> wide;
  for (std::int64_t row = 0; row < old_rows; ++row) {
    const std::int64_t group = sharing.groups[row];
    if (group < 0 ? block.length(row) >= kLeastWidth : sharing.leaders[group] == row)
      wide.push_back(row);
  }
  const std::int64_t run = rows_for_a_copy(problem, block, wide);
  const std::int64_t groups = std::ssize(sharing.leaders);
  if (run == 0 && 4 * groups <= std::ssize(wide)) return std::nullopt;

  std::vector<std::int32_t> copy_of_row(old_rows);
  for (std::int64_t k = 0; run > 0 && k < std::ssize(wide); ++k)
    copy_of_row[wide[k]] = static_cast<std::int32_t>(k / run);
  const std::int64_t width = std::ssize(block.columns);
  const std::int64_t ties = copy_of_row[wide.back()] * width;
  const auto column_in = [&](std::int64_t copy, std::int64_t place) {
    return copy == 0 ? block.columns[place] : old_columns + groups + (copy - 1) * width + place;
  };
  const auto entries = [&](const auto& visit) {
    const auto write = [&](std::int64_t row, std::int64_t target) {
      for (auto k = block.rows.starts[row]; k < block.rows.starts[row + 1]; ++k)
        visit(target, column_in(copy_of_row[row], block.rows.columns[k]), block.rows.values[k]);
    };
    for_each_entry(problem.a, problem.variables, [&](auto row, auto column, double value) {
      if (!block.has_column[column]) visit(row, column, value);
    });
    for (std::int64_t row = 0; row < old_rows; ++row) {
      if (const std::int64_t group = sharing.groups[row]; group < 0) {
        write(row, row);
      } else {
        visit(row, old_columns + group, block.lead(row) / block.lead(sharing.leaders[group]));
      }
    }
    for (std::int64_t group = 0; group < groups; ++group) {
      write(sharing.leaders[group], old_rows + group);
      visit(old_rows + group, old_columns + group, -1);
    }
    for (std::int64_t tie = 0; tie < ties; ++tie) {
      visit(old_rows + groups + tie, column_in(tie / width, tie % width), 1);
      visit(old_rows + groups + tie, column_in(tie / width + 1, tie % width), -1);
    }
  };

  TallForm form;
  form.has_a_narrow_factor_ =
      width <= kNarrow &&
      2 * std::ssize(block.rows.values) >=
          problem.a.starts[old_columns] + problem.p.starts[old_columns] &&
      std::ranges::count(std::span(problem.cones, problem.cone_count), abi::ConeKind::Semidefinite,
                         &abi::Cone::kind) == 0;
  const auto added = static_cast<std::size_t>(groups + ties);
  form.q_.assign(problem.q, problem.q + problem.variables);
  form.q_.resize(problem.variables + added);
  form.b_.assign(problem.b, problem.b + problem.rows);
  form.b_.resize(problem.rows + added);
  form.cones_.assign(problem.cones, problem.cones + problem.cone_count);
  form.cones_.push_back({abi::ConeKind::Zero, added, 0});
  form.p_.fill(form.q_.size(),
               [&](const auto& visit) { for_each_entry(problem.p, problem.variables, visit); });
  form.a_.fill(form.q_.size(), entries);
  return form;
}

abi::Problem TallForm::problem() const {
  return {q_.size(), b_.size(), p_.view(),     q_.data(),
          a_.view(), b_.data(), cones_.size(), cones_.data()};
}

}  // namespace vericone::solver
