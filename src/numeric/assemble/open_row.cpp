// What the row builder does with the terms that it has gathered: it adds up those of one column,
// and computes again what rounding has spoilt.
#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/assemble/exact_row.hpp"

namespace vericone::numeric {
namespace {

// Whether a row is seen at a glance to have no column twice, and no number out of range. Rows
// mostly rise, but for a few entries at their start.
bool is_clean(std::span<const std::int32_t> columns, std::span<const double> values) {
  constexpr std::size_t kLeading = 4;
  const std::size_t leading = std::min(kLeading, columns.size());
  RangeWatch watch;
  for (const double value : values) watch.see(value);
  int faults = watch.all_in_range() ? 0 : 1;
  for (std::size_t k = leading + 1; k < columns.size(); ++k)
    faults |= static_cast<int>(columns[k - 1] >= columns[k]);
  for (std::size_t j = 0; j < leading && faults == 0; ++j) {
    for (std::size_t k = j + 1; k < leading; ++k)
      faults |= static_cast<int>(columns[j] == columns[k]);
    faults |= static_cast<int>(std::ranges::binary_search(columns.subspan(leading), columns[j]));
  }
  return faults == 0;
}

}  // namespace

template <class Keep>
void RowBuilder::keep_entries(std::size_t from, std::size_t to, const Keep& keep) {
  std::size_t kept = from;
  for (std::size_t k = from; k < to; ++k) {
    const bool stays = keep(k);
    rows_.columns[kept] = rows_.columns[k];
    rows_.values[kept] = rows_.values[k];
    kept += stays ? 1 : 0;
  }
  rows_.columns.resize(kept);
  rows_.values.resize(kept);
}

template <class Cancel>
void RowBuilder::merge(std::size_t from, double share, const Cancel& cancel) {
  const auto columns = std::span(rows_.columns).subspan(from);
  const auto values = std::span(rows_.values).subspan(from);
  if (is_clean(columns, values)) return;
  places_.resize(layout_.columns(), -1);
  sizes_.resize(std::max(sizes_.size(), std::min(columns.size(), places_.size())));
  std::int32_t distinct = 0;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    // No zero is ever gathered, so this one is a product that underflowed.
    const double value = values[k] == 0 ? kUnderflow : values[k];
    if (std::int32_t& place = places_[columns[k]]; place < 0) {
      place = distinct++;
      columns[place] = columns[k];
      values[place] = value;
      sizes_[place] = std::abs(value);
    } else {
      values[place] += value;
      sizes_[place] += std::abs(value);
    }
  }
  keep_entries(from, from + distinct, [&](std::size_t k) {
    double& total = rows_.values[k];
    const double size = sizes_[k - from];
    places_[rows_.columns[k]] = -1;
    if (!(std::abs(total) > share * size)) cancel(rows_.columns[k], total, size);
    may_underflow_ = may_underflow_ || std::abs(total) < kLeastNormal;
    return total != 0;
  });
}

void RowBuilder::merge_terms() {
  merge(open_.from, open_.least_share,
        [this](std::int32_t column, double, double size) { doubted_.emplace_back(column, size); });
}

void RowBuilder::settle(const AffinePlan& plan, double sign) {
  // Most rows of a large problem are bounds, with one entry and so nothing to merge.
  if (rows_.values.size() != open_.from + 1 || !is_in_range(rows_.values.back())) merge_terms();
  const bool has_sound_constant =
      open_.constant_size == 0 ||
      std::abs(open_.constant) > open_.least_share * open_.constant_size;
  if (!has_sound_constant) doubted_.emplace_back(kConstantColumn, open_.constant_size);
  if (open_.is_out_of_range || doubted_.size() > open_.first_doubt) repair(plan, sign);
}

void RowBuilder::repair(const AffinePlan& plan, double sign) {
  std::map<std::int32_t, Estimate> totals;
  for (const auto& [column, size] : std::span(doubted_).subspan(open_.first_doubt))
    totals[column].error += size;
  doubted_.resize(open_.first_doubt);
  keep_entries(open_.from, rows_.values.size(), [&](std::size_t k) {
    const auto doubted = totals.find(rows_.columns[k]);
    if (doubted != totals.end()) doubted->second.value = rows_.values[k];
    return doubted == totals.end() && !open_.is_out_of_range;
  });
  const auto put = [this](std::int32_t column, double value) {
    may_underflow_ = true;
    if (column == kConstantColumn) {
      open_.constant = value;
    } else if (value != 0) {
      rows_.columns.push_back(column);
      rows_.values.push_back(value);
    }
  };
  std::set<std::int32_t> wanted;
  if (open_.is_out_of_range) {
    open_.constant = 0;
  } else {
    Grains& grains = evaluator_.exact().grains();
    const Grain of_coefficients = grain_of(plan, false, grains);
    for (const auto& [column, total] : totals) {
      const bool is_constant = column == kConstantColumn;
      const double value = is_constant ? open_.constant : total.value;
      // With the margin of `snapped`, this covers the error of any sound factor.
      const Estimate found{value, kAccuracy / 100 * (total.error + std::abs(value))};
      const auto snapped =
          (is_constant ? grain_of(plan, true, grains) : of_coefficients).snapped(found);
      if (snapped) put(column, snapped->value);
      if (!snapped) wanted.insert(column);
    }
    if (wanted.empty()) return;
  }
  for (const auto& [column, value] : exact_coefficients(plan, wanted, evaluator_))
    put(column, sign * value + 0.0);
}

double RowBuilder::close_row(const AffinePlan& plan) {
  if (std::exchange(may_underflow_, false)) {
    const auto from = static_cast<std::size_t>(rows_.starts.back());
    const std::size_t before = rows_.values.size();
    keep_entries(from, before,
                 [this](std::size_t k) { return !(std::abs(rows_.values[k]) < kLeastNormal); });
    if (rows_.values.size() < before) {
      evaluator_.doubt(
          plan.formula->node, [] { return "has a coefficient below 1e-308, which was taken as 0"; },
          rows_.values.size() == from);
    }
  }
  rows_.starts.push_back(std::ssize(rows_.values));
  return std::abs(open_.constant) < kLeastNormal ? 0 : open_.constant;
}

double RowBuilder::add_row(const AffinePlan& plan, double sign) {
  gather(plan, sign);
  return close_row(plan);
}

double RowBuilder::add_difference(const AffinePlan& lower, const AffinePlan& upper) {
  constexpr double kNoise = 1e-12;
  gather(lower, 1);
  const Open first = open_;
  gather(upper, -1);
  merge(first.from, kNoise / 2, [](std::int32_t, double& total, double size) {
    if (std::isfinite(size)) total = 0;
  });
  open_.constant += first.constant;
  if (std::abs(open_.constant) < kNoise * std::abs(first.constant)) open_.constant = 0;
  return close_row(lower);
}

}  // namespace vericone::numeric
