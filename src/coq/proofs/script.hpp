// Whole Coq files: the imports, the declarations that are needed, and the theorems.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "coq/proofs/document.hpp"
#include "coq/proofs/link.hpp"
#include "ir/environment.hpp"
#include "passes/route.hpp"

namespace vericone::coq {

struct Subjects {
  std::vector<passes::Route> routes;
  std::vector<passes::DerivationPtr> derivations;
};

struct ScriptOptions {
  /// Also prove the model's declarations that no reduction uses.
  bool every_declaration = false;
  /// Obligations to step over, by subject. Such a script never counts as checked.
  std::set<std::string> skipped;
  /// Writes more after the theorems. It is given a link for each pass of the last route.
  std::function<void(const std::vector<Link>&, Writer&, Document&)> sequel;
};

ProofScript write_script(const Environment& model, const Subjects& subjects,
                         const ScriptOptions& options = {});

/// The Coq file for one file of the library.
Document write_library_module(const Environment& library, const std::string& module);

}  // namespace vericone::coq
