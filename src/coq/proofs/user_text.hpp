// Coq text that a user wrote. It may be tactics or a term, never a command: a command could end the
// proof early, or change what a later statement means.
#pragma once

#include <cstddef>
#include <string>

#include "base/source.hpp"

namespace vericone::coq {

/// The text of `block`, ending in a full stop. Throws if a sentence of it is a command.
std::string checked_tactics(const Span& block);

/// The text of `block`. Throws if a sentence ends within it.
std::string checked_term(const Span& block);

/// Where the sentence starts that holds the byte `offset` of `tactics`.
std::size_t sentence_start(const std::string& tactics, std::size_t offset);

}  // namespace vericone::coq
