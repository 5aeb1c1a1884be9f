// The forward map's values. Each graph variable's is a constant of its own, a function of the
// other names that it mentions.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "coq/proofs/writer.hpp"

namespace vericone::coq {

/// A constant, and the symbols to which it applies.
struct Abstraction {
  std::string name;
  std::vector<const Symbol*> inputs;

  /// The inputs must be named, here and below.
  std::string binders(const Names& names) const;
  /// At the inputs' `values`, or else at themselves.
  std::string applied(Writer& writer, const Substitution& values = {}) const;
};

class ValueWriter {
 public:
  explicit ValueWriter(Writer& writer) : writer_(writer) {}

  /// The definition; `variable` then stands for its value until the caller's Nest ends.
  std::string define(const SymbolPtr& variable, const Expr& value);
  /// Null if it has not been defined.
  const Abstraction* find(const Symbol* variable) const;

 private:
  Writer& writer_;
  std::map<const Symbol*, Abstraction> values_;
};

}  // namespace vericone::coq
