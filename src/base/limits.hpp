// How large things may get. Each limit is checked before the memory is asked for.
// docs/limits.md lists them for users.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {

/// Of one dense array, and so of one axis.
constexpr std::int64_t kMaxEntries = 100'000'000;

/// Of one sparse matrix, and the rows and nonzeros together of a cone program.
constexpr std::int64_t kMaxNonzeros = 200'000'000;

/// Of a sum, counted once for each value of the indices that it mentions.
constexpr double kMaxSummands = 1e10;

/// Of a dense matrix that is inverted or whose eigenvalues are needed: the time grows as its cube.
constexpr std::int64_t kMaxFactoredSide = 5000;

/// The entries of a dense array of that shape. Throws an input error at `place` if a size is
/// negative or if there are too many.
std::int64_t count_entries(std::span<const std::int64_t> shape, const Place& place);

}  // namespace base
}  // namespace vericone
