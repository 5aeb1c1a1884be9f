// The values of an index at which a scalar may be nonzero. A sum over a row of a sparse matrix, or
// of `identity(n)`, then costs its nonzeros and not its length, however the sum is written.
#pragma once

#include <memory>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

class Support {
 public:
  /// Null if nothing is known: any value may count.
  static std::shared_ptr<const Support> find(const Expr& given, const Symbol& index,
                                             Evaluator& evaluator);

  /// Appends those from `low` to below `high`, at the current values of the other indices. Some may
  /// come twice, and some may be zeros after all. Changes the value of the index.
  void collect(std::int64_t low, std::int64_t high, Evaluator& evaluator, Sizes& found) const;

 private:
  enum class Kind {
    Nowhere,
    InRow,     ///< where row `fixed` of `matrix` has an entry at `rising`
    InColumn,  ///< the same, for a column
    Either,    ///< `first` or `second`
    Test,      ///< `first` if `fixed` holds, else `second`
    Below,     ///< `first` while `rising` < `fixed` + `shift`, then `second`
    Equal      ///< `first` where `rising` = `fixed`, else `second`
  };
  using Pointer = std::shared_ptr<const Support>;

  static Pointer of_entry(const Node& e, const Symbol& index, Evaluator& evaluator);
  static Pointer of_choice(const Node& e, const Symbol& index, Evaluator& evaluator);
  static Pointer made(Support support);

  void collect_stored(std::int64_t low, std::int64_t high, Evaluator& evaluator,
                      Sizes& found) const;
  /// The least value from `low` at which `rising` is at least `target`; `high` if none is below it.
  std::int64_t first_reaching(std::int64_t target, std::int64_t low, std::int64_t high) const;

  Kind kind_ = Kind::Nowhere;
  std::int64_t* index_ = nullptr;
  const Formula* rising_ = nullptr;  ///< a natural that never falls as the index rises
  const Formula* fixed_ = nullptr;   ///< does not mention the index
  std::int64_t shift_ = 0;
  Formula* matrix_ = nullptr;
  Pointer first_;  ///< null, like `second_`, for everywhere
  Pointer second_;
};

}  // namespace vericone::numeric
