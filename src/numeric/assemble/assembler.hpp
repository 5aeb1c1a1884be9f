// Turns a conic problem into rows. What depends only on the sizes is worked out once.
#pragma once

#include <vector>

#include "numeric/assemble/assembly.hpp"
#include "numeric/assemble/row_builder.hpp"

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
  void append(const AffinePlan& plan);
  double exponent(const Expr& alpha);

  const Problem& conic_;
  Evaluator& evaluator_;
  ColumnLayout layout_;
  cones::ConeProgram program_;  ///< while it is being filled
  RowBuilder rows_;
  AffinePlan objective_;
  std::vector<ConePlan> plans_;
  const Span* span_ = nullptr;
};

}  // namespace vericone::numeric
