#include "syntax/parse.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/text.hpp"
#include "syntax/grammar.hpp"

namespace vericone::syntax {
namespace {

Import parse_import(Cursor& cursor) {
  if (cursor.peek().kind != TokenKind::String) cursor.fail_expected("a file name in quotes");
  const Token& path = cursor.next();
  return {{path.text, path.span}};
}

std::vector<Statement> parse_domain(Cursor& cursor) {
  return cursor.take("domainConditions") ? parse_statements(cursor) : std::vector<Statement>{};
}

Definition parse_definition(Cursor& cursor) {
  Definition definition;
  definition.name = cursor.expect_name("a name to define");
  definition.arguments = parse_bindings(cursor);
  definition.folds = cursor.take("...");
  cursor.expect(":=", "write def name (x : ℝ) := …");
  definition.body = parse_term(cursor);
  definition.domain = parse_domain(cursor);
  return definition;
}

CoqFunction parse_coq_function(Cursor& cursor) {
  CoqFunction function;
  function.name = cursor.expect_name("the function's name");
  function.arguments = parse_bindings(cursor);
  function.folds = cursor.take("...");
  if (cursor.take(":")) function.result = parse_type(cursor);
  cursor.expect(":=");
  cursor.expect("coq", "write declare_function f (x : ℝ) := coq { … }");
  if (cursor.peek().kind != TokenKind::Block) cursor.fail_expected("`{ a Coq term }`");
  function.body = cursor.next().span;
  function.domain = parse_domain(cursor);
  return function;
}

FloatCounterpart parse_float_counterpart(Cursor& cursor) {
  Name name = cursor.expect_name("the name of a declared function");
  cursor.expect(":=");
  return {std::move(name), parse_term(cursor)};
}

Purpose parse_purpose(Cursor& cursor) {
  const bool is_searched = cursor.take("convexify");
  if (!is_searched && !cursor.take("rewrite")) cursor.fail_expected("`rewrite` or `convexify`");
  cursor.expect(":");
  return is_searched ? Purpose::Convexify : Purpose::Rewrite;
}

Lemma parse_lemma(Cursor& cursor, Purpose purpose) {
  Lemma lemma{.purpose = purpose};
  lemma.name = cursor.expect_name("the lemma's name");
  lemma.arguments = parse_bindings(cursor);
  cursor.expect(":", "the statement follows the arguments");
  lemma.conclusion = parse_term(cursor);
  if (cursor.take(":=")) lemma.proof = parse_proof(cursor);
  return lemma;
}

bool sees_constraint(const Cursor& cursor) {
  const Token& token = cursor.peek();
  if (token.kind == TokenKind::End || cursor.sees_map()) return false;
  return token.kind != TokenKind::Name || !is_keyword(token.text) || token.text == "forall" ||
         cursor.sees(":", 1);
}

std::vector<Statement> parse_constraints(Cursor& cursor) {
  std::vector<Statement> constraints;
  while (sees_constraint(cursor)) {
    cursor.start_item();
    Name name;
    if (cursor.peek().kind == TokenKind::Name && cursor.sees(":", 1)) {
      name = cursor.expect_name("a name");
      cursor.next();
    }
    constraints.push_back({std::move(name), parse_term(cursor)});
    if (!cursor.peek().starts_line && cursor.peek().kind != TokenKind::End && !cursor.sees_map()) {
      cursor.fail_expected("an operator or the end of the line", "write one constraint a line");
    }
  }
  return constraints;
}

Problem parse_problem(Cursor& cursor) {
  Problem problem;
  problem.name = cursor.expect_name("the problem's name");
  problem.parameters = parse_bindings(cursor);
  cursor.expect(":=", "write problem name (parameters) := optimization (variables) …");
  parse_optimization(cursor, problem);
  return problem;
}

Declaration parse_declaration(Cursor& cursor, Purpose purpose) {
  cursor.start_item();
  if (cursor.take("import")) return parse_import(cursor);
  if (cursor.take("def")) return parse_definition(cursor);
  if (cursor.take("problem")) return parse_problem(cursor);
  if (cursor.take("declare_atom")) return parse_atom(cursor);
  if (cursor.take("declare_function")) return parse_coq_function(cursor);
  if (cursor.take("addRealToFloat")) return parse_float_counterpart(cursor);
  if (cursor.take("lemma")) return parse_lemma(cursor, purpose);
  if (cursor.sees("equivalence") || cursor.sees("reduction") || cursor.sees("relaxation")) {
    return parse_derivation(cursor);
  }
  const auto near = similar_names(
      cursor.peek().text, {"problem", "import", "declare_atom", "declare_function", "lemma",
                           "implementationVars", "implementationObjective", "solution",
                           "implementationConstraints", "conditions", "optimality", "feasibility"});
  cursor.fail_expected("a declaration", near.empty()
                                            ? "a model starts with `problem name := optimization …`"
                                            : fmt::format("did you mean `{}`?", near.front()));
}

}  // namespace

void parse_optimization(Cursor& cursor, Problem& problem) {
  cursor.expect("optimization");
  if (!cursor.sees("(")) cursor.fail_expected("the variables", "write optimization (x : ℝ)");
  problem.variables = parse_bindings(cursor);
  if (cursor.peek().starts_line) cursor.start_item();
  problem.maximize = cursor.take("maximize");
  if (!problem.maximize && !cursor.take("minimize")) {
    cursor.fail_expected("`minimize` or `maximize`", "for feasibility alone, write `minimize 0`");
  }
  problem.objective = parse_term(cursor);
  if (cursor.take("subject")) {
    cursor.expect("to");
    cursor.take(":");
    problem.constraints = parse_constraints(cursor);
  } else if (sees_constraint(cursor)) {
    cursor.fail_expected("an operator or `subject to`");
  }
}

std::vector<std::pair<Declaration, Extent>> parse(const SourcePtr& source, Warnings& warnings) {
  Cursor cursor(tokenize(source), warnings);
  std::vector<std::pair<Declaration, Extent>> declarations;
  Purpose purpose = Purpose::General;
  while (cursor.peek().kind != TokenKind::End) {
    if (cursor.take("for")) {
      purpose = parse_purpose(cursor);
    } else {
      const std::size_t begin = cursor.peek().span.begin;
      Declaration declaration = parse_declaration(cursor, purpose);
      declarations.emplace_back(std::move(declaration),
                                Extent{begin, cursor.peek().span.begin, purpose});
    }
  }
  return declarations;
}

Declaration parse_again(const SourcePtr& source, const Extent& extent) {
  Warnings known;
  Cursor cursor(tokenize(source, extent.begin, extent.end), known);
  return parse_declaration(cursor, extent.purpose);
}

}  // namespace vericone::syntax
