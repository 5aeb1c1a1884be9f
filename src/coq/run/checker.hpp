// Has Coq check a script, unless it already has.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "coq/proofs/document.hpp"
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

  /// Throws unless Coq accepted the script.
  Checked wait();

 private:
  void await(const Document& document);

  ProofScript script_;
  std::string key_;
  double seconds_ = 0;
  std::optional<std::string> recalled_;
  std::optional<CoqProcess> process_;
};

}  // namespace vericone::coq
