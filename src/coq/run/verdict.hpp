// What Coq's output means for the user.
#pragma once

#include <string>
#include <vector>

#include "coq/proofs/document.hpp"
#include "coq/proofs/obligation.hpp"
#include "coq/run/coqc.hpp"

namespace vericone::coq {

/// Coq rejected a proof of the user's obligation `subject`.
class OpenObligation : public Error {
 public:
  OpenObligation(const Error& error, const Piece& piece)
      : Error(error), subject(piece.subject), obligation(piece.obligation) {}

  std::string subject;
  std::shared_ptr<const Obligation> obligation;
};

/// Coq computed that the check of something, which `what()` names, does not pass.
class FailedCheck : public Error {
 public:
  explicit FailedCheck(const Piece& piece) : Error(ErrorKind::NotCertified, piece.subject) {}
};

/// Throws the error for a run that did not accept `document`. It may run Coq again, to show the
/// goal at the tactic that failed.
[[noreturn]] void explain_failure(const Document& document, const CoqProcess::Outcome& outcome,
                                  CoqProcess& process);

/// From the output of `Print Assumptions`: the trusted obligations that the result rests on.
/// Throws if it rests on anything else beyond the axioms of the reals, classical logic and choice.
std::vector<std::string> audit_assumptions(const std::string& printed, const ProofScript& script);

}  // namespace vericone::coq
