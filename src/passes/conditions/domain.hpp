// Where an expression is undefined, its domain is part of the problem.
#pragma once

#include "ir/environment.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// `problem` with each domain that is neither written nor provable added: as a constraint if it
/// holds a variable, else as a hypothesis. Unless `is_general`, binders are taken not to be empty,
/// as a shortcut.
Problem with_domains(Problem problem, const Environment& environment, const LemmaIndex& lemma_index,
                     bool is_general = false);

/// What must hold for all of `statements` to be defined.
Exprs domains_of(const Exprs& statements, const Environment& environment,
                 const LemmaIndex& lemma_index);

}  // namespace vericone::passes
