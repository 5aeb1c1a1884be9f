// Adds a file's declarations to an environment. `module` is a library file's stem, or empty.
#pragma once

#include <string>
#include <vector>

#include "elaborate/elaborator.hpp"

namespace vericone::elaborate {

void elaborate(const syntax::Definition& definition, const std::string& module, Environment& into);
void elaborate(const syntax::CoqFunction& source, const std::string& module, Environment& into);
void elaborate(const syntax::FloatCounterpart& counterpart, const std::string& module,
               Environment& into);
void elaborate(const syntax::Lemma& source, const std::string& module, Environment& into);
void elaborate(const syntax::Atom& source, const std::string& module, Environment& into);
void elaborate(const syntax::Problem& source, const std::string& module, Environment& into);

/// A declaration's arguments. Sizes that their types mention need no declaration of their own.
struct Arguments {
  std::vector<Formal> formals;
  Constraints hypotheses;
};
Arguments elaborate_arguments(const std::vector<syntax::Binding>& bindings, Elaborator& elaborator);

/// Statements whose names must be distinct, even those of a chain's links.
Constraints elaborate_conditions(const std::vector<syntax::Statement>& statements,
                                 Elaborator& elaborator);

Symbols elaborate_variables(const std::vector<syntax::Binding>& bindings, Elaborator& elaborator);

/// Sets the variables, the objective and the constraints of `problem`.
void elaborate_optimization(const syntax::Problem& source, Elaborator& elaborator,
                            Problem& problem);

/// That each `Sym` among `symbols` is symmetric.
Constraints symmetry_of(const Symbols& symbols);

/// Refuses `Float.` functions, which mean nothing in Coq.
void refuse_float_functions(const Expr& e);

}  // namespace vericone::elaborate
