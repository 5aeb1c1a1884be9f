// The pass from a DCP problem to conic form. Each use of an atom is replaced by its graph, the
// conic problem whose optimum it is:
//
//   f(x) = min { g(x, v) : (x, v) ∈ K }    for a convex f, and max for a concave one
//
// So `1 ≤ sqrt(x)` becomes `1 ≤ v` with a new variable v and a cone that says v² ≤ x. The forward
// map gives v its optimal value, sqrt(x); the backward map drops it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ir/environment.hpp"
#include "passes/dcp/tree.hpp"

namespace vericone::passes {

struct ConicOptions {
  /// Refuse a problem to which a domain or a hypothesis would have to be added.
  bool strict = false;
  /// Keep even the constraints that graphs imply, so that each has rows of its own.
  bool keep_implied = false;
  /// Keep strict constraints in the target, after the cones, so that no check is left over.
  bool carry_strict = false;
};

/// Where a constraint of the conic problem comes from.
struct Provenance {
  std::optional<std::size_t> constraint;  ///< of the source; nothing for the objective
  bool is_own = false;                    ///< the constraint itself, not a graph within it
};

struct Canonicalization {
  // `cones` points into `witness`.
  Canonicalization() = default;
  Canonicalization(const Canonicalization&) = delete;
  Canonicalization& operator=(const Canonicalization&) = delete;

  /// The statement: the problem as given, with the domains and hypotheses that were missing.
  Problem source;
  /// Its variables are the source's, then the graphs'; the backward map drops the latter.
  Problem target;
  /// The forward map: each new variable with its value, which may mention those before it.
  std::vector<std::pair<SymbolPtr, Expr>> forward;
  /// The strict constraints of the source whose closure the target holds. With none, the two
  /// problems are strongly equivalent; else they are so wherever these constraints hold.
  std::vector<std::size_t> closed;
  bool carries_strict = false;
  std::vector<Provenance> provenance;  ///< one for each constraint of the target

  Block witness;
  Facts hypotheses;                     ///< one for each hypothesis of the source
  std::vector<const Component*> cones;  ///< one for each constraint of the target
};

/// Throws if a domain or a hypothesis had to be added to `problem`.
void refuse_additions(const Problem& problem);

/// Throws an error of kind NotReducible if `problem` is not DCP.
std::shared_ptr<Canonicalization> reduce_to_conic(const Problem& problem,
                                                  const Environment& environment,
                                                  const ConicOptions& options = {});

}  // namespace vericone::passes
