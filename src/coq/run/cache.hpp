// Proofs that Coq has accepted. An entry holds the whole text, and counts only if every byte is
// equal, so neither a damaged entry nor a clash of hashes can pass for a proof.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace vericone::coq {

struct CachedProof {
  std::string audit;   ///< what Coq listed as the proof's assumptions
  std::string stamps;  ///< of the compiled files that a user's imports loaded
};

/// Empty if there is nowhere to keep proofs.
std::filesystem::path cache_folder();

/// What was stored with `key`.
std::optional<CachedProof> recall_proof(const std::string& key);

/// A cache that cannot be written only costs time, so failure is silent.
void remember_proof(const std::string& key, const CachedProof& proof);

}  // namespace vericone::coq
