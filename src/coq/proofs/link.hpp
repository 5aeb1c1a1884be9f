// One pass in Coq: the problem that it makes, its maps, and the theorem that relates them.
//
//   Theorem name parameters hypotheses : relation Rle source target forward backward
//
// A route with one step has two links, the step's and the conic pass's; theorem.hpp composes them.
#pragma once

#include <string>
#include <vector>

#include "coq/proofs/writer.hpp"
#include "passes/steps/step.hpp"

namespace vericone::coq {

/// The names of what was written. Each takes the parameters.
struct Link {
  passes::Relation relation = passes::Relation::Strong;
  std::string source;
  std::string target;
  std::string forward;
  std::string backward;
  std::string theorem;
  std::size_t hypotheses = 0;  ///< how many of the route's, from the first, the theorem takes
  std::string check;           ///< the problem of the strict constraints that are left to check
};

/// What the writers of links share: the parameters and hypotheses stay named while it lives.
class LinkWriter {
 public:
  LinkWriter(Writer& writer, const Symbols& parameters, const passes::Facts& hypotheses);

  /// `name` at the parameters.
  std::string applied(const std::string& name) const;
  /// `name` at the parameters and the first `count` hypotheses.
  std::string applied(const std::string& name, std::size_t count) const;
  /// As binders.
  const std::string& hypotheses() const { return hypotheses_; }
  /// ` (name : statement)`, on a line of its own.
  std::string assumption(const void* key, const std::string& name, const Expr& statement);

  /// The variables of `from` must be named, by `variables`.
  std::string map(const std::string& name, const Problem& from, const std::string& variables,
                  const Problem& to, const Exprs& values);
  /// `Definition name parameters argument := body`.
  std::string function(const std::string& name, const std::string& argument,
                       const std::string& body) const;
  /// The head of a lemma that passes proofs of `results` to a continuation, named by `finish()`.
  std::string lemma(const std::string& name, const std::string& context, const Exprs& results);
  const std::string& finish() const { return writer_.names.of(this); }

  /// `Theorem name parameters hypotheses : statement`, with its proof.
  std::string theorem(const std::string& name, const std::string& statement,
                      const std::string& proof) const;
  /// What `link` states.
  std::string statement(const Link& link) const;
  /// The tactic that proves a goal of Problems.v's `rule` by `lemma`.
  std::string by(const std::string& rule, const std::string& lemma) const;

 private:
  Writer& writer_;
  Names::Nest nest_;
  std::string parameters_;
  std::string arguments_;
  std::string hypotheses_;
  std::vector<std::string> hypothesis_names_;
};

/// Each appends to `out`. `link` brings the names of its problems and its theorem; the source is
/// defined already. `stem` starts the other names.
Link write_conic_link(const passes::Canonicalization& canonical, Link link, const std::string& stem,
                      Writer& writer, Document& out);
Link write_step_link(const passes::Step& step, Link link, const std::string& stem, Writer& writer,
                     Document& out);

}  // namespace vericone::coq
