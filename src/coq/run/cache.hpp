// Proofs that Coq has accepted. An entry holds the whole text, and counts only if every byte is
// equal, so neither a damaged entry nor a clash of hashes can pass for a proof.
#pragma once

#include <optional>
#include <string>

namespace vericone::coq {

/// What was stored with `key`.
std::optional<std::string> recall_proof(const std::string& key);

/// A cache that cannot be written only costs time, so failure is silent.
void remember_proof(const std::string& key, const std::string& audit);

}  // namespace vericone::coq
