// Plain expressions as the syntax trees of theories/Certify/Syntax.v. It is not trusted: Coq sees
// that each tree denotes what the statement says.
#pragma once

#include <string>
#include <unordered_map>

#include "certify/plain.hpp"
#include "coq/proofs/writer.hpp"

namespace vericone::certify {

class SyntaxPrinter {
 public:
  /// The parameters must be named, as arrays of rationals.
  SyntaxPrinter(coq::Writer& writer, const Symbols& variables);

  /// Each is fit to be an argument.
  std::string term(const Expr& e);
  std::string claim(const Expr& statement);
  std::string problem(const PlainProblem& problem);

 private:
  std::string applied(std::string_view constructor, const Exprs& arguments);
  std::string binder(std::string_view constructor, const Expr& e, bool of_claims);
  std::string sum(const Expr& e);
  std::string leaf(const Expr& e);
  std::string claims(const Exprs& statements);

  coq::Writer& writer_;
  std::unordered_map<const Symbol*, std::size_t> numbers_;
  /// For an entry of a matrix: the name of its row, if that has been looked up already.
  std::unordered_map<const Node*, std::string> rows_;
};

}  // namespace vericone::certify
