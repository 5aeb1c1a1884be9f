#include "coq/run/cache.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "vericone/error.hpp"

namespace vericone::coq {

namespace fs = std::filesystem;

fs::path cache_folder() {
  if (const std::string chosen = environment_variable("VERICONE_CACHE"); !chosen.empty())
    return chosen;
  if (const std::string caches = environment_variable("XDG_CACHE_HOME"); !caches.empty())
    return fs::path(caches) / "vericone";
  const std::string home = environment_variable("HOME");
  return home.empty() ? fs::path() : fs::path(home) / ".cache" / "vericone";
}

std::optional<CachedProof> recall_proof(const std::string& key) {
  const fs::path folder = cache_folder();
  const std::string entry = folder.empty() ? "" : read_bytes(folder / (digest(key) + ".proof"));
  const std::size_t seal = digest("").size();
  if (entry.size() < key.size() + seal || !entry.starts_with(key)) return std::nullopt;
  const std::string record = entry.substr(key.size() + seal);
  const std::size_t end = record.find('\0');
  if (end == std::string::npos || entry.compare(key.size(), seal, digest(record)) != 0)
    return std::nullopt;
  return CachedProof{record.substr(0, end), record.substr(end + 1)};
}

void remember_proof(const std::string& key, const CachedProof& proof) {
  const std::string record = proof.audit + '\0' + proof.stamps;
  const fs::path folder = cache_folder();
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure) return;
  try {
    write_atomically(folder / (digest(key) + ".proof"), key + digest(record) + record);
  } catch (const Error&) {
    return;
  }
}

}  // namespace vericone::coq
