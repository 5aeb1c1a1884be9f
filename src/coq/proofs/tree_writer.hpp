// Atom trees as proof terms: one combinator a node, and one `let` for each fact about a graph.
//
// Forward, each graph variable has its optimal value, and each node's two expressions are equal.
// Backward, the cones are given, and each node's expressions stand as its role says.
#pragma once

#include <string>

#include "coq/proofs/writer.hpp"
#include "passes/dcp/tree.hpp"

namespace vericone::coq {

class TreeWriter {
 public:
  TreeWriter(Writer& writer, bool forward) : writer_(writer), forward_(forward) {}

  /// One step of `block`: a component that is not implied, or the graphs within a tree.
  void component(const passes::Component& c, const Scope& scope);
  void graphs(const passes::Tree& tree);

  /// That the cost which this direction leads to is at most the one that it starts from.
  std::string no_worse(const passes::Tree& objective, bool maximize);

  /// The proof for a tree of a block that has been written.
  std::string term(const passes::Tree& tree);

  const std::string& lets() const { return lets_; }

 private:
  /// Forward, from names for the components' facts to names for their cones; backward, the reverse.
  /// A strict constraint's fact must be named already. Names last until the caller's Nest ends.
  void block(const passes::Block& block, const Scope& scope);

  void define(const void* key, const std::string& hint, const Scope& scope,
              const std::function<std::string()>& body);
  void forward_use(const passes::AtomUse& use, const passes::Tree& node);
  void backward_use(const passes::AtomUse& use, const passes::Tree& node);
  void define_value(const passes::AtomUse& use, const passes::Tree& node,
                    const std::function<std::string()>& bound);
  std::string to_cone(const passes::Component& c, const Scope& scope);
  std::string from_cone(const passes::Component& c, const Scope& scope);
  std::string operands(const passes::Tree& tree);
  std::string monotone_arguments(const passes::AtomUse& use, bool proofs);
  passes::Role role_of(const passes::Tree& tree) const {
    return forward_ ? passes::Role::Affine : tree.role;
  }

  Writer& writer_;
  bool forward_;
  std::string lets_;
};

}  // namespace vericone::coq
