// Turns a conic problem into rows. What depends only on the sizes is worked out once.
#pragma once

#include <vector>

#include "numeric/assemble/assembly.hpp"
#include "numeric/assemble/row_builder.hpp"
#include "numeric/assemble/row_strip.hpp"

namespace vericone::numeric {

class Assembler {
 public:
  /// Both must outlive it.
  Assembler(const Problem& conic, Evaluator& evaluator);
  Assembler(const Assembler&) = delete;
  Assembler& operator=(const Assembler&) = delete;
  ~Assembler() = default;

  /// For the data that the evaluator has now.
  Assembly run();

 private:
  struct ConePlan {
    const Node* cone = nullptr;  ///< null for the symmetry of a `Sym`
    LoopNest instances;
    /// One for each scalar argument; for a matrix, an entry and its mirror image.
    std::vector<AffinePlan> rows;
    LoopNest tail;   ///< of the last row of a quadratic cone; a matrix's triangle
    LoopNest below;  ///< a matrix's entries below the diagonal
  };

  ConePlan plan(const Constraint& constraint);
  void set_objective();
  void add(const ConePlan& plan);
  void add_matrix_cone(const ConePlan& plan);
  template <class AddRows>
  void add_cone(cones::ConeKind kind, const AddRows& add_rows);
  void add_cones(const ConePlan& plan, cones::ConeKind kind, Strip& strip);
  /// A loop's body that appends the row of `plan`.
  auto appending(const AffinePlan& plan);
  void append(double constant);
  void append(RowStrip& rows, const Strip& strip);
  void expect_few_entries() const;
  double exponent(const Expr& alpha);

  const Problem& conic_;
  Evaluator& evaluator_;
  ColumnLayout layout_;
  cones::ConeProgram program_;  ///< while it is being filled
  RowBuilder rows_;
  AffinePlan objective_;
  std::vector<ConePlan> plans_;
  // Of the constraint in hand.
  const Span* span_ = nullptr;
  bool is_finite_ = true;
  bool has_room_ = false;
};

}  // namespace vericone::numeric
