// Functions, lemmas and atoms as Coq definitions and lemmas.
#pragma once

#include <map>
#include <set>
#include <string>

#include "coq/proofs/obligation.hpp"
#include "coq/proofs/writer.hpp"

namespace vericone::coq {

class DeclarationWriter {
 public:
  /// `opening` imports users' `.v` files. An obligation whose subject is in `skipped` is assumed,
  /// so that a check can go on to those after it.
  DeclarationWriter(Writer& writer, std::string opening, std::set<std::string> skipped = {})
      : writer_(writer), opening_(std::move(opening)), skipped_(std::move(skipped)) {}

  Document write(const Declaration& declaration);

  /// Whether anything written so far needs an audit: a user's Coq text, or a proof on trust.
  bool needs_audit() const { return needs_audit_; }
  const std::map<std::string, std::string>& trusted() const { return trusted_; }
  /// The constants written so far.
  const std::vector<std::string>& written() const { return written_; }

 private:
  void write(const Function& function, Document& out);
  void write(const Lemma& lemma, Document& out);
  void write(const Atom& atom, Document& out);
  void prove(const std::string& name, const std::string& subject, const Obligation& obligation,
             const DeclarationSite& site, Document& out);
  void write_forward_lemmas(const Atom& atom, Document& out);
  std::string formals_by_own_names(const Function& function) const;
  std::string hypotheses(const Constraints& constraints);

  Writer& writer_;
  std::string opening_;
  std::set<std::string> skipped_;
  bool needs_audit_ = false;
  std::map<std::string, std::string> trusted_;
  std::vector<std::string> written_;
};

/// `Trees.Convex`, and so on.
std::string coq_role(passes::Role role);
std::string coq_slope(passes::Role role);

}  // namespace vericone::coq
