// A term that a search built, in the form that its printed text has when a user pastes it. The
// later steps match by form, so they must meet the same term either way.
//
// `-(2)*(1/x)^1`, built as a negation, a quotient and a power, has the number -2 and a reciprocal.
#pragma once

#include "ir/expr.hpp"

namespace vericone::passes {

/// It points at no text.
Expr written_form(const Expr& e);

}  // namespace vericone::passes
