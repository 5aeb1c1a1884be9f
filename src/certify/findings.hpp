// All that is put before Coq, in terms of costs: a maximization's is its objective's negative.
//
// By weak duality, a feasible x and a dual feasible z enclose the optimum: -hᵀz ≤ p* ≤ cᵀx. For
// "maximize x with x^2 ≤ 2" the witnesses are rationals either side of √2, and Coq checks
// each exactly.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certify/search.hpp"
#include "certify/unmap.hpp"
#include "coq/proofs/document.hpp"
#include "passes/route.hpp"

namespace vericone::certify {

struct Side {
  std::optional<Witness> witness;
  /// On the conic problem's cost, then after each map is undone, the last map first.
  std::vector<Rational> bounds;
  std::string obstacle;  ///< if there is no witness: why, as a sentence
};

struct Findings {
  passes::Route route;  ///< its conic problem carries the strict constraints
  PlainProblem problem;
  std::vector<ObjectiveMap> maps;  ///< the last first
  solver::Outcome outcome = solver::Outcome::Failed;
  Side lower;  ///< if the outcome is Infeasible, its witness shows that instead
  Side upper;
  /// A cost that every feasible point is to be shown to exceed.
  std::optional<Rational> exceeded;
};

/// `evaluator` has the parameters. Throws an error of kind NotCertified if the problem is beyond
/// the checker.
Findings find_certificates(passes::Route route, const Environment& environment,
                           numeric::Evaluator& evaluator, solver::ConeSolver& solver);

/// The subjects of the pieces that check the two witnesses.
inline constexpr const char* kLowerSubject = "the dual point";
inline constexpr const char* kUpperSubject = "the feasible point";

/// The reduction's proof, then the data, the witnesses and the theorems on the bounds.
coq::ProofScript write_certificate(const Findings& findings, const Environment& environment,
                                   const numeric::Values& parameters);

}  // namespace vericone::certify
