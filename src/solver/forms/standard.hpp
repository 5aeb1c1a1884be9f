// The standard form of Clarabel and SCS: minimize ½xᵀPx + qᵀx subject to Ax + s = b, s in the
// cones.
//
// With T the map from our rows to its rows, A = −TG and b = Th; its slacks come back through T⁻¹
// and its multipliers through Tᵀ. Squares move to P. The answer is always lifted to the cone
// program and judged there, so nothing here needs to be trusted.
#pragma once

#include <vector>

#include "solver/clarabel/abi.hpp"
#include "solver/forms/columns.hpp"
#include "solver/forms/squares.hpp"
#include "solver/iterate.hpp"

namespace vericone::solver {

class StandardForm {
 public:
  /// `program` must outlive it. The objective is divided by `objective_unit`.
  StandardForm(const cones::ConeProgram& program, double objective_unit, bool quadratic);

  /// Points into this object.
  abi::Problem problem() const;

  /// Whether a constant that the objective leaves out may be far larger than its value.
  bool drops_a_constant() const { return !gram_.columns.empty(); }

  /// In the program's own terms. A certificate has no part in the squares.
  Iterate lift(const Iterate& found, bool is_certificate) const;

 private:
  /// What becomes of a stretch of our rows.
  enum class Treatment {
    Copied,
    Reflected,  ///< v, w become (v + w)/√2, (v − w)/√2
    Triangle,   ///< times √2 off the diagonal
    Named,      ///< each equals a new variable, whose square is in P
    InObjective
  };
  struct Stretch {
    Treatment treatment;
    std::int64_t first;
    std::int64_t end;
  };

  void add_stretch(Treatment treatment, std::int64_t first, std::int64_t end);
  void add_cone(const cones::Cone& cone, std::int64_t first);
  void add_square(const Square& square);
  template <class Visit>
  void for_each_entry_of_a(const Visit& visit) const;
  template <class Visit>
  void for_each_entry_of_p(const Visit& visit) const;
  void lift_square(const Square& square, Iterate& lifted) const;

  const cones::ConeProgram& program_;
  double objective_unit_;
  std::vector<Square> squares_;
  std::vector<Stretch> stretches_;
  std::vector<std::int32_t> columns_;  ///< for each of ours; -1 if unused, or the bound of a square
  std::int64_t first_new_column_ = 0;
  cones::Vector diagonal_;  ///< of P; empty if there is no square
  Gram gram_;               ///< the rest of P, from at most one square, weighted

  SparseColumns p_;  ///< its upper triangle
  cones::Vector q_;
  SparseColumns a_;
  cones::Vector b_;
  std::vector<abi::Cone> cones_;
};

}  // namespace vericone::solver
