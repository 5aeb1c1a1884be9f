// What the writers of one Coq file share.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "coq/proofs/document.hpp"
#include "coq/statement/printer.hpp"
#include "passes/conditions/evidence.hpp"

namespace vericone::coq {

struct Writer {
  explicit Writer(const Environment& declared)
      : environment(declared), names(declared), print(names) {}

  /// ` (i : nat) (Hi : (i < n)%nat)`; names stay bound until the caller's Nest ends.
  std::string guards(const Scope& scope);
  /// ` i Hi`.
  std::string in(const Scope& scope) const;
  /// `body()`, for all of `scope`.
  std::string under(const Scope& scope, const std::function<std::string()>& body);

  /// Names `key` for the term `proof`; returns the line that does so, if one is needed.
  std::string let(const void* key, const std::string& hint, const std::string& proof);

  /// A proof term. Its arithmetic steps become lemmas in `side_lemmas`.
  std::string evidence(const passes::Evidence& proof);
  /// Each after a space.
  std::string evidence(const passes::Evidences& proofs);

  /// ` P test`, for the test of the choice `e`.
  std::string choice(const Node& e);
  /// A Coq list.
  std::string entries(const Exprs& items);

  /// `Theorem name binders : statement`, with its proof. No theorem is written any other way, so
  /// the audit of `theorems` misses none.
  std::string theorem(const std::string& name, const std::string& binders,
                      const std::string& statement, const std::string& proof);

  /// The name of one of an atom's lemmas, which marks the atom as used.
  std::string lemma_of(const Atom& atom, const std::string& obligation);

  /// An atom or a lemma.
  template <class Item>
  void use(const Item& item) {
    used.insert(&item);
    modules.insert(item.site.module);
  }

  const Environment& environment;
  Names names;
  StatementPrinter print;
  std::function<Document(const LemmaPtr&)> write_obligation;
  Document side_lemmas;
  std::vector<std::string> theorems;
  std::set<const void*> used;      ///< atoms and lemmas
  std::set<std::string> modules;   ///< where those stand
  std::set<std::string> theories;  ///< needed beyond the prelude

 private:
  std::string side_lemma(const std::string& statement, const std::string& tactic);
  std::string arithmetic(const passes::Evidence& proof);
  std::string rule_arguments(const passes::Evidence& proof);

  std::map<std::string, std::string> side_lemma_names_;
};

/// A proof of `P₁ /\ … /\ True`, from proofs of the parts.
std::string conjunction_proof(const std::vector<std::string>& parts);

}  // namespace vericone::coq
