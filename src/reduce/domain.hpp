// Where an expression is undefined, its domain is part of the problem.
#pragma once

#include "model/environment.hpp"
#include "reduce/prover.hpp"

namespace vericone {

/// `problem` with each domain that is neither written nor provable added: as a constraint if it
/// holds a variable, else as a hypothesis.
Problem with_domains(Problem problem, const Environment& environment, const Knowledge& knowledge);

/// What must hold for all of `statements` to be defined.
Exprs domains_of(const Exprs& statements, const Environment& environment,
                 const Knowledge& knowledge);

}  // namespace vericone
