// Why an expression breaks the rules of disciplined convex programming.
#pragma once

#include <string>
#include <vector>

#include "ir/expr.hpp"
#include "vericone/error.hpp"

namespace vericone::passes {

/// A sentence with `{}` where an expression goes. It is only printed if it is ever shown.
struct Sentence {
  std::string text;
  Exprs subjects;

  std::string render() const;
};

/// The error for a problem that breaks the rules.
class NotDcp : public Error {
 public:
  using Error::Error;
};

/// Thrown while a tree is built; most are caught when another reading succeeds.
struct Refusal {
  Expr at;
  Sentence cause;
  std::vector<Sentence> reasons;  ///< from the root down: why that curvature was needed
  Sentence fix;

  /// `component` is "the objective" or "constraint c1"; `whole` is its span.
  NotDcp to_error(const std::string& component, const Span& whole) const;
};

}  // namespace vericone::passes
