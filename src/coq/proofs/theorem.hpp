// The theorems about whole derivations and routes, composed from those of their passes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "coq/proofs/link.hpp"
#include "passes/route.hpp"

namespace vericone::coq {

/// Writes each problem and each derivation once.
class TheoremWriter {
 public:
  TheoremWriter(Writer& writer, Document& out) : writer_(writer), out_(out) {}

  void write(const passes::DerivationPtr& derivation) { link_of(derivation); }
  /// Ends in the theorem `PROBLEM_correct`.
  void write(const passes::Route& route);

  /// Of the route that was written last: a link for each step, then the conic one.
  const std::vector<Link>& passes() const { return passes_; }

 private:
  std::string define(const Problem& problem);
  const Link& link_of(const passes::DerivationPtr& derivation);
  /// One link for all of `links`, in the sense of `relation`.
  Link compose(const std::vector<Link>& links, Link whole, const Problem& problem,
               const std::string& stem);
  void write_defined(const passes::Route& route);
  void write_checked(const Link& before, const Link& conic, const std::string& name,
                     const Problem& problem);

  Writer& writer_;
  Document& out_;
  std::map<std::string, std::string> problems_;
  std::map<const passes::Derivation*, Link> derivations_;
  std::map<const passes::Derivation*, std::vector<Link>> steps_;
  std::vector<Link> passes_;
};

}  // namespace vericone::coq
