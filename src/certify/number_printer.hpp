// Numbers as Coq text, in the notation of theories/Certify/Data.v, which must be imported.
#pragma once

#include <string>

#include "certify/search.hpp"

namespace vericone::certify {

/// A term of type Q that needs no import.
std::string rational_text(const Rational& value);

/// A parameter's data, as a natural, a rational or an array of rationals. This is part of the
/// statement, and so is trusted.
std::string data_text(const Symbol& parameter, numeric::Evaluator& evaluator);

std::string witness_text(const Witness& witness);

}  // namespace vericone::certify
