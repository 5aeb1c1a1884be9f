// Has Coq check a script, unless it already has. The cache's key is all that the verdict rests on:
//
//   key = (Coq itself, the compiled library, the user's files, the script)
//
// An entry also lapses with a compiled file that those load; see dependencies.hpp.
//
// `ProofCheck check(script, home)` starts coqc, the caller solves meanwhile, and `check.wait()`
// returns what was trusted, or throws Coq's objection at its place in the model.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "coq/proofs/document.hpp"
#include "coq/run/cache.hpp"
#include "coq/run/coqc.hpp"

namespace vericone::coq {

struct Checked {
  bool cached = false;
  double seconds = 0;                ///< that Coq worked
  std::vector<std::string> trusted;  ///< the obligations assumed `by trust` that it rests on
};

/// Coq starts at once and works beside the caller; it is stopped if nobody waits for it.
class ProofCheck {
 public:
  ProofCheck(ProofScript script, const std::filesystem::path& home);

  /// Throws unless Coq accepted the script, and its theorems rest on nothing undeclared. Every
  /// command's proof ends here.
  Checked wait();

 private:
  void track(const Document& document);
  void await(const Document& document);

  ProofScript script_;
  std::string key_;
  double seconds_ = 0;
  bool is_cacheable_ = true;
  bool has_users_files_ = false;
  std::optional<CachedProof> recalled_;
  std::optional<CoqProcess> process_;
};

}  // namespace vericone::coq
