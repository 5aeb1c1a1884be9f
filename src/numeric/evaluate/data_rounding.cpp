#include "numeric/evaluate/data_rounding.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "exact/decimal.hpp"

namespace vericone::numeric {
namespace {

// What a spreadsheet writes of a number that has no end.
constexpr int kFullLength = std::numeric_limits<double>::digits10;
// Fewer numbers than this may look rounded by chance.
constexpr std::size_t kWitnesses = 3;

bool is_whole(double value) { return value == std::floor(value); }

}  // namespace

exact::Rational rounding_of_datum(double datum) {
  // A few operations, each with its rounding, lie behind a computed number.
  constexpr int kComputedUnits = 8;
  if (datum == 0) return 0;
  const double size = std::abs(datum);
  const exact::Rational unit = size - std::nextafter(size, 0.0);
  const exact::Decimal decimal = exact::shortest_decimal(datum);
  exact::Rational radius = unit / 2;
  if (!is_whole(datum) && decimal.length() > kFullLength) radius = kComputedUnits * unit;
  if (!is_whole(datum) && decimal.length() == kFullLength)
    radius = exact::Decimal{5, decimal.exponent - 1}.value();
  return radius * (1 - 0x1p-20);
}

double rounding_to_single(std::span<const double> data) {
  std::size_t long_ones = 0;
  for (const double value : data) {
    if (std::abs(value) > std::numeric_limits<float>::max() || static_cast<float>(value) != value)
      return 0;
    if (long_ones < kWitnesses && !is_whole(value) &&
        exact::shortest_decimal(value).length() >= kFullLength)
      ++long_ones;
  }
  return long_ones == kWitnesses ? 2 * std::numeric_limits<float>::epsilon() : 0;
}

MatrixRounding rounding_of_matrix(std::span<const double> entries) {
  // A number with fewer digits is likelier to be meant as it stands.
  constexpr int kShortestCut = 6;
  if (const double single = rounding_to_single(entries); single > 0) return {single};
  std::set<double> cut;
  int longest = 0;
  int last_place = 0;
  for (const double value : entries) {
    if (is_whole(value)) continue;
    const exact::Decimal decimal = exact::shortest_decimal(value);
    if (decimal.length() >= kFullLength) return {};
    longest = std::max(longest, decimal.length());
    last_place = std::min(last_place, decimal.exponent);
    if (decimal.length() >= kShortestCut && cut.size() < kWitnesses) cut.insert(std::abs(value));
  }
  if (cut.size() < kWitnesses) return {};
  return {5 * std::pow(10, -longest), std::pow(10, last_place) / 2};
}

}  // namespace vericone::numeric
