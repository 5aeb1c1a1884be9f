#include "syntax/cursor.hpp"

#include <fmt/format.h>

#include <set>

namespace vericone::syntax {

bool is_keyword(std::string_view word) {
  static const std::set<std::string_view> keywords = {"addRealToFloat",
                                                      "and",
                                                      "backgroundConditions",
                                                      "by",
                                                      "conditionElimination",
                                                      "conditions",
                                                      "curvatureConditions",
                                                      "declare_atom",
                                                      "declare_function",
                                                      "def",
                                                      "domainConditions",
                                                      "else",
                                                      "equivalence",
                                                      "feasibility",
                                                      "for",
                                                      "forall",
                                                      "if",
                                                      "implementationConstraints",
                                                      "implementationObjective",
                                                      "implementationVars",
                                                      "import",
                                                      "lemma",
                                                      "maximize",
                                                      "minimize",
                                                      "optimality",
                                                      "optimization",
                                                      "or",
                                                      "problem",
                                                      "reduction",
                                                      "relaxation",
                                                      "solution",
                                                      "solutionEqualsAtom",
                                                      "subject",
                                                      "then"};
  return keywords.contains(word);
}

const Token& Cursor::next() {
  const Token& token = peek();
  if (token.kind != TokenKind::End) ++position_;
  return token;
}

bool Cursor::take(std::string_view text) {
  if (!sees(text)) return false;
  next();
  return true;
}

void Cursor::expect(std::string_view text, const std::string& hint) {
  if (!take(text)) fail_expected(fmt::format("`{}`", text), hint);
}

Name Cursor::expect_any_name(std::string_view what) {
  if (peek().kind != TokenKind::Name) fail_expected(what);
  const Token& token = next();
  return {token.text, token.span};
}

Name Cursor::expect_name(std::string_view what) {
  Name name = expect_any_name(what);
  if (name.text.starts_with(kLibrary))
    fail_at(name.span, fmt::format("`{}` can only name what the library declares", name.text));
  return name;
}

void Cursor::fail_expected(std::string_view what, const std::string& hint) const {
  const Token& token = peek();
  const std::string found = token.kind == TokenKind::End     ? "the end of the file"
                            : token.kind == TokenKind::Block ? "`{`"
                                                             : "`" + token.span.text() + "`";
  fail_at(token.span, fmt::format("expected {}, found {}", what, found),
          hint.empty() ? std::vector<std::string>{} : std::vector{hint});
}

bool Cursor::continues() const {
  const Token& token = peek();
  if (token.kind == TokenKind::End) return false;
  return !token.starts_line || !open_brackets_.empty() || token.column > margin_;
}

void Cursor::open(std::string_view bracket) {
  expect(bracket);
  open_brackets_.push_back(last_span());
}

void Cursor::close(std::string_view bracket) {
  const Span opening = open_brackets_.back();
  if (!sees(bracket) && (peek().starts_line || peek().kind == TokenKind::End)) {
    fail_at(opening, fmt::format("this `{}` is never closed", opening.text()),
            {fmt::format("add the missing `{}`", bracket)});
  }
  expect(bracket);
  open_brackets_.pop_back();
}

}  // namespace vericone::syntax
