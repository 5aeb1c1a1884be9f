// An expression made ready to be evaluated many times: its names are looked up once, its index
// arithmetic is folded, and it remembers its last value.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "ir/expr.hpp"
#include "numeric/evaluate/estimate.hpp"

namespace vericone::numeric {

/// A constant plus multiples of the current values of indices. It is read once for each entry of
/// the data, so it has machine integers and addresses where `exact::LinearForm` has rationals.
struct AffineIndex {
  struct Term {
    const std::int64_t* index;
    std::int64_t factor;
  };
  std::int64_t constant = 0;
  std::vector<Term> terms;

  std::int64_t value() const {
    std::int64_t total = constant;
    for (const Term& term : terms) total += *term.index * term.factor;
    return total;
  }
};

/// The last value of an array or a sum, and the values that its indices had then.
struct Memo {
  std::vector<const std::int64_t*> watched;
  Sizes seen;
  bool is_filled = false;
  Array storage;
  /// Not set for a sparse matrix until all its entries are asked for.
  std::optional<View> dense;
  std::optional<Value> sparse;
  std::optional<Value> sparse_by_columns;
  /// Of a value that is watched. A sparse matrix has only the relative one.
  Errors errors;
  std::vector<double> error_storage;

  bool is_current() const {
    for (std::size_t k = 0; k < watched.size(); ++k) {
      if (*watched[k] != seen[k]) return false;
    }
    return is_filled;
  }
};

class Support;

/// The functions of one real whose derivative is known here, and need not be probed.
enum class Slope { Unknown, Abs, Exp, Log, Sqrt };

struct Formula {
  Expr node;
  Op op = Op::Number;
  bool is_natural = false;
  bool is_constant = false;
  /// It is one rounded operation on real scalars.
  bool rounds = false;
  Slope slope = Slope::Unknown;
  /// A natural of at most one index and no subtraction, as most are: `constant` + `factor`·`index`.
  struct {
    const std::int64_t* index = nullptr;
    std::int64_t factor = 0;
    std::int64_t constant = 0;
  } simple;
  std::vector<Formula*> parts;  ///< one for each argument of `node`
  std::vector<Formula*> sizes;  ///< one for each axis
  /// The same value written in other operations: a definition's body, say.
  Formula* expansion = nullptr;
  std::vector<Formula*> requirements;  ///< of a call, on its sizes
  /// The current value of the index that a binder binds.
  std::int64_t* index = nullptr;

  /// A natural number is `linear` while each of its `differences` is at least 0.
  std::optional<AffineIndex> linear;
  std::vector<AffineIndex> differences;

  /// It is made from a sparse matrix or a diagonal one, so most entries may be known to be 0.
  bool may_be_sparse = false;
  /// For a sum, or a matrix by its entries: where the terms, or those of a row, may be nonzero.
  std::shared_ptr<const Support> support;
  Formula* by_entries = nullptr;  ///< such a matrix, as a table of its entries

  Formula* running = nullptr;  ///< of a running sum: its term, or its entries (running_sum.hpp)
  Formula* rule = nullptr;     ///< any array as a table of its entries, for settling one

  std::unique_ptr<Memo> memo;

  bool is_linear() const {
    return linear && std::ranges::all_of(differences, [](const AffineIndex& difference) {
             return difference.value() >= 0;
           });
  }
};

}  // namespace vericone::numeric
