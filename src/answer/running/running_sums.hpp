// Gives each long running sum of a conic problem variables of its own, so that it has n nonzeros
// where it had n²/2:
//
//     ∑ j < i + 1, x[j]   becomes   s[i + 1],   with   s[0] = 0   and   s[j + 1] = s[j] + x[j]
//
// The equations fix s, so the problem is the same, and so are the multipliers of its constraints.
// This comes after the proof, and is only for the solver. Each use compares the two problems.
#pragma once

#include <memory>
#include <vector>

#include "numeric/evaluate/evaluator.hpp"
#include "passes/dcp/conic.hpp"

namespace vericone::answer {

class RunningSums {
 public:
  /// Whether constraints may share a sum's equations, and so cannot be left out one by one.
  enum class Sharing { Allowed, Forbidden };

  /// For the sizes that `parameters` have. `proved` must outlive it.
  RunningSums(const passes::Canonicalization& proved, const numeric::Values& parameters,
              Sharing sharing);

  /// The problem with the new variables, if it agrees at a random point with the one without; or
  /// else that one. It may have no witness.
  const passes::Canonicalization& checked(const numeric::Values& parameters) const;

 private:
  const passes::Canonicalization& plain() const { return merged_ ? *merged_ : proved_; }
  bool agrees(const numeric::Values& parameters) const;

  const passes::Canonicalization& proved_;
  std::unique_ptr<passes::Canonicalization> merged_;  ///< see repeated_graphs.hpp
  /// Its forward map has only the new variables.
  std::unique_ptr<passes::Canonicalization> rewritten_;
};

}  // namespace vericone::answer
