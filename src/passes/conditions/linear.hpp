// A real expression as a linear form over opaque terms: variables, entries, products, functions.
#pragma once

#include <optional>
#include <unordered_map>

#include "exact/simplex.hpp"
#include "ir/expr.hpp"

namespace vericone::passes {

struct Comparison {
  Op op;  ///< Le, Lt or Eq
  Expr left;
  Expr right;
};

/// A scalar statement as a comparison of reals, the two linear cones included.
std::optional<Comparison> real_comparison(const Expr& statement);

struct Linear {
  exact::LinearForm form;
  /// The expression with each term replaced by its unknown, which is all that `lra` needs to see.
  Expr skeleton;
};

/// Numbers the terms that it meets.
class Terms {
 public:
  Linear linearize(const Expr& given);
  /// Also numbers the terms in the real arguments of term `k`.
  void look_inside(std::size_t k);

  std::size_t size() const { return terms_.size(); }
  const Exprs& all() const { return terms_; }
  const SymbolPtr& unknown(std::size_t k) const { return unknowns_[k]; }

 private:
  Linear product(const Expr& e);
  Linear opaque(const Expr& e);

  Exprs terms_;
  Symbols unknowns_;
  std::unordered_multimap<std::size_t, std::size_t> by_fingerprint_;
};

}  // namespace vericone::passes
