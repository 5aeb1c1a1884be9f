// The slow way to a row: its plan is walked again in exact numbers, for the columns whose terms
// cancelled. A factor is computed only if one of those lies under it.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "numeric/assemble/row_builder.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"

namespace vericone::numeric {

/// Stands for a row's constant among its columns.
constexpr std::int32_t kConstantColumn = -1;

/// That of the plan's constant, or of its coefficients.
Grain grain_of(const AffinePlan& plan, bool of_constant, Grains& grains);

/// The coefficients of the `wanted` columns, or of all if none is named. One that is undefined is
/// not a number.
std::map<std::int32_t, double> exact_coefficients(const AffinePlan& plan,
                                                  const std::set<std::int32_t>& wanted,
                                                  Evaluator& evaluator);

}  // namespace vericone::numeric
