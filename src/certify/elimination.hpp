// Makes equations hold exactly: sparse Gaussian elimination, which solves each for one unknown.
#pragma once

#include <optional>
#include <vector>

#include "certify/program.hpp"

namespace vericone::certify {

class Elimination {
 public:
  struct Pivot {
    std::size_t equation;
    std::size_t unknown;
    AffineForm rest;  ///< the unknown, in terms of later pivots' and the free ones
  };

  /// The first `foremost` equations are used before the others. Nothing if they cannot all be seen
  /// to hold. Throws an error of kind NotCertified if the numbers grow too long.
  static std::optional<Elimination> of(std::vector<AffineForm> equations, std::size_t foremost,
                                       std::size_t unknowns);

  /// Sets the pivots' unknowns from the others.
  void complete(std::vector<Number>& point) const;
  const std::vector<Pivot>& pivots() const { return pivots_; }

 private:
  std::vector<Pivot> pivots_;
};

}  // namespace vericone::certify
