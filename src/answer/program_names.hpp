// The rows and columns of a cone program, in the model's own names.
#pragma once

#include "answer/answer.hpp"

namespace vericone::answer {

/// Both arguments must outlive the result.
solver::ProgramNames names_in_model(const BoundProblem& instance, const numeric::Selection& solved);

}  // namespace vericone::answer
