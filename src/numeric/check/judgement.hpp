// Whether a statement holds of the exact data.
//
// It may also nearly hold: miss, but by less than the data's own rounding (data_rounding.hpp). So
// `sum(w) = 1` nearly holds of three computed thirds, and `a = b` fails for 4e12 and 4e12 + 1.
// A strict comparison either holds or fails.
#pragma once

#include <string>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

struct Judgement {
  enum class Kind { Holds, NearlyHolds, Fails };

  Kind kind = Kind::Holds;
  double miss = 0;
  /// How it misses, as "it is off by 10".
  std::string fault;
  /// The indices and the entry, if any.
  std::string where;
  /// For a matrix that nearly holds: what is used in its place.
  std::string repair;

  bool is_worse_than(const Judgement& other) const {
    return std::pair(kind, miss) > std::pair(other.kind, other.miss);
  }
};

/// For a statement with no variable.
Judgement judge(const Expr& statement, Evaluator& evaluator);

/// For symmetry or definiteness, which are judged after scaling the diagonal to 1.
Judgement judge_matrix(const Formula& statement, Evaluator& evaluator);

}  // namespace vericone::numeric
