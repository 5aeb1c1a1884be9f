// Types, the bracketed groups that declare names, and proofs.
#include <fmt/format.h>

#include <utility>

#include "syntax/grammar.hpp"

namespace vericone::syntax {
namespace {

bool sees_type(const Cursor& cursor) {
  return cursor.sees("ℝ") || cursor.sees("Real") || cursor.sees("ℕ") || cursor.sees("Nat") ||
         cursor.sees("Sym");
}

std::string parse_mark(Cursor& cursor) {
  if (cursor.sees("+") && cursor.sees("-", 1)) {
    cursor.next();
    cursor.next();
    return "±";
  }
  for (const char* mark : {"+", "-", "?", "&", "±"}) {
    if (cursor.take(mark)) return mark;
  }
  return "";
}

Name parse_bound_name(Cursor& cursor) {
  Name name = cursor.expect_name("a name");
  if (is_keyword(name.text)) {
    fail_at(name.span, fmt::format("`{}` is a reserved word", name.text), {"choose another name"});
  }
  return name;
}

}  // namespace

Type parse_type(Cursor& cursor) {
  if (!sees_type(cursor)) cursor.fail_expected("a type");
  const Token& head = cursor.next();
  Type type;
  if (head.text == "ℕ" || head.text == "Nat") type.base = Base::Nat;
  if (head.text == "Sym") type.base = Base::Symmetric;
  if (cursor.sees("[")) {
    cursor.open("[");
    type.flattens = cursor.take("*");
    do type.sizes.push_back(parse_term(cursor));
    while (cursor.take(","));
    cursor.close("]");
  }
  const std::size_t rank = type.sizes.size();
  const bool fits = type.base == Base::Symmetric ? rank == 1 && !type.flattens
                    : type.base == Base::Nat     ? rank == 0
                                                 : rank <= (type.flattens ? 1U : 2U);
  if (!fits || cursor.sees("^") || cursor.peek().kind == TokenKind::Exponent) {
    fail_at(head.span.to(cursor.last_span()), "this is not a type",
            {"the types are ℝ, ℝ[n], ℝ[m, n], Sym[n] and ℕ"});
  }
  return type;
}

std::vector<Binding> parse_bindings(Cursor& cursor) {
  std::vector<Binding> bindings;
  while (cursor.sees("(") && !cursor.sees("↦", 2)) {
    cursor.open("(");
    std::vector<Name> names;
    do names.push_back(parse_bound_name(cursor));
    while (cursor.peek().kind == TokenKind::Name);
    cursor.expect(":", "write a group as (x y : ℝ), with no commas");
    std::variant<Type, Term> meaning;
    if (sees_type(cursor)) {
      meaning = parse_type(cursor);
    } else {
      Term term = parse_term(cursor);
      const bool like_type = term.kind == TermKind::Name || term.kind == TermKind::Subscript ||
                             (term.kind == TermKind::Infix && term.text == "^");
      if (like_type || names.size() > 1) {
        fail_at(term.span, fmt::format("`{}` is not a type", term.span.text()),
                {"the types are ℝ, ℝ[n], ℝ[m, n], Sym[n] and ℕ; in ASCII, Real and Nat"});
      }
      meaning = std::move(term);
    }
    cursor.close(")");
    const std::string mark = parse_mark(cursor);
    for (const Name& name : names) bindings.push_back({name, meaning, mark});
  }
  return bindings;
}

std::vector<Statement> parse_statements(Cursor& cursor, std::string_view separator) {
  std::vector<Statement> statements;
  while (cursor.sees("(")) {
    cursor.open("(");
    Name name = parse_bound_name(cursor);
    cursor.expect(separator, fmt::format("write (name {} …)", separator));
    statements.push_back({std::move(name), parse_term(cursor)});
    cursor.close(")");
  }
  return statements;
}

Proof parse_proof(Cursor& cursor) {
  cursor.expect("by");
  if (cursor.take("trust")) return {.trusted = true};
  if (cursor.peek().kind != TokenKind::Block) cursor.fail_expected("`{ tactics }` or `trust`");
  return {.tactics = cursor.next().span};
}

}  // namespace vericone::syntax
