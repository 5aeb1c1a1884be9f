// A generated Coq file, in pieces that remember whom to blame if Coq rejects them.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "base/source.hpp"

namespace vericone::coq {

struct Obligation;

enum class Author {
  Compiler,     ///< a rejection is Vericone's own fault
  Imports,      ///< a rejection means that the installation is broken
  Automation,   ///< the default proof of a user's obligation
  Certificate,  ///< a computation on the data, which may fail without being anyone's fault
  User          ///< the text at `span`, unchanged
};

struct Piece {
  std::string text;  ///< whole lines
  Author author = Author::Compiler;
  Span span;
  std::string subject;  ///< "optimality of `cosh`"
  std::shared_ptr<const Obligation> obligation;
  bool is_whole_file = false;  ///< a user's, which may hold any command
};

struct Document {
  std::string name;  ///< the Coq module
  std::vector<Piece> pieces;

  void add(std::string text) { pieces.push_back({std::move(text)}); }
  void add(const Document& more) {
    pieces.insert(pieces.end(), more.pieces.begin(), more.pieces.end());
  }
  std::string text() const;

  struct Position {
    std::size_t piece;
    std::size_t offset;
  };
  /// Lines count from 1, and columns in bytes from 0, as in Coq's messages.
  Position locate(std::size_t line, std::size_t column) const;
};

/// What `coqc` must accept for something to count as checked.
struct ProofScript {
  std::string library;            ///< the listing of the files that the model was read against
  std::vector<Document> imports;  ///< users' `.v` files, each compiled by itself
  Document main;
  /// If the script holds a user's Coq text: a constant that holds every theorem, for the audit.
  std::string audited;
  /// It may also rest on Coq's primitive integers, as a certificate does.
  bool computes_with_integers = false;
  /// The axioms that `by trust` declared, with what each one assumes.
  std::map<std::string, std::string> trusted;

  /// One file that needs no other.
  Document standalone() const;
};

}  // namespace vericone::coq
