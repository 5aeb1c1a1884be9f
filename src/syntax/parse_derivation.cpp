// `equivalence`, `reduction` and `relaxation`: a header, then one step a line.
#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "syntax/grammar.hpp"

namespace vericone::syntax {
namespace {

const std::map<std::string, StepKind>& step_words() {
  static const std::map<std::string, StepKind> words = {
      {"rewrite", StepKind::Rewrite},
      {"map_objective", StepKind::MapObjective},
      {"change_variables", StepKind::ChangeVariables},
      {"add_constraint", StepKind::AddConstraint},
      {"remove_constraint", StepKind::RemoveConstraint},
      {"eliminate", StepKind::Eliminate},
      {"add_slack", StepKind::AddSlack},
      {"epigraph", StepKind::Epigraph},
      {"rename", StepKind::Rename},
      {"relax", StepKind::Relax},
      {"into", StepKind::Into},
      {"convexify", StepKind::Convexify},
      {"dcp", StepKind::Dcp}};
  return words;
}

std::vector<Statement> parse_map(Cursor& cursor) {
  if (!cursor.sees("("))
    cursor.fail_expected("a map", "write (x ↦ exp(u)); in ASCII, (x -> exp(u))");
  return parse_statements(cursor, "↦");
}

void parse_rewrite(Cursor& cursor, Step& step) {
  step.subject = cursor.expect_name("a constraint's name, or `objective`");
  if (cursor.take("into")) {
    step.term = parse_term(cursor);
    return;
  }
  if (!cursor.take("using")) cursor.fail_expected("`into` or `using`");
  step.flag = cursor.take("←") || (cursor.take("<") && (cursor.expect("-"), true));
  step.other = cursor.expect_any_name("a lemma's name");
}

// `subject word other`, as in `eliminate x using c`.
void parse_pair(Cursor& cursor, std::string_view word, const std::string& usage, Step& step) {
  step.subject = cursor.expect_name("a name");
  cursor.expect(word, "write " + usage);
  step.other = cursor.expect_name("a name");
}

void parse_operands(Cursor& cursor, Step& step) {
  switch (step.kind) {
    case StepKind::Rewrite:
      return parse_rewrite(cursor, step);
    case StepKind::Eliminate:
      return parse_pair(cursor, "using", "eliminate x using c", step);
    case StepKind::AddSlack:
      return parse_pair(cursor, "for", "add_slack s for c", step);
    case StepKind::Rename:
      return parse_pair(cursor, "to", "rename a to b", step);
    case StepKind::MapObjective:
    case StepKind::AddConstraint: {
      const bool is_map = step.kind == StepKind::MapObjective;
      step.subject = cursor.expect_name("a name");
      cursor.expect(is_map ? "↦" : ":",
                    is_map ? "write map_objective t ↦ log(t)" : "write add_constraint h : 0 ≤ x");
      step.term = parse_term(cursor);
      return;
    }
    case StepKind::ChangeVariables:
      step.problem.variables = parse_bindings(cursor);
      step.backward = parse_map(cursor);
      if (cursor.take("inverse")) step.forward = parse_map(cursor);
      return;
    case StepKind::Into:
      parse_optimization(cursor, step.problem);
      if (cursor.take("backward")) step.backward = parse_map(cursor);
      if (cursor.take("forward")) step.forward = parse_map(cursor);
      return;
    case StepKind::Convexify:
    case StepKind::Dcp:
      return;
    case StepKind::RemoveConstraint:
    case StepKind::Epigraph:
    case StepKind::Relax:
      step.subject = cursor.expect_name("a name");
      if (step.kind == StepKind::Relax && cursor.continues() && cursor.take("into"))
        step.term = parse_term(cursor);
      step.flag = step.kind == StepKind::RemoveConstraint && cursor.take("at");
      if (step.flag) cursor.expect("optimum");
  }
}

Step parse_step(Cursor& cursor) {
  cursor.start_item();
  const auto word = step_words().find(cursor.peek().text);
  if (word == step_words().end()) {
    std::vector<std::string> words;
    for (const auto& known : step_words()) words.push_back(known.first);
    const auto near = similar_names(cursor.peek().text, words);
    cursor.fail_expected("a step", near.empty() ? "the steps are " + join(words, ", ")
                                                : fmt::format("did you mean `{}`?", near.front()));
  }
  Step step{.kind = word->second, .span = cursor.next().span};
  parse_operands(cursor, step);
  step.span = step.span.to(cursor.last_span());
  while (cursor.sees("by")) step.proofs.push_back(parse_proof(cursor));
  return step;
}

std::vector<Step> parse_steps(Cursor& cursor) {
  std::vector<Step> steps;
  while (cursor.peek().kind != TokenKind::End &&
         !(cursor.peek().kind == TokenKind::Name && is_keyword(cursor.peek().text)))
    steps.push_back(parse_step(cursor));
  return steps;
}

}  // namespace

std::string keyword_of(DerivationKind kind) {
  return kind == DerivationKind::Equivalence ? "equivalence"
         : kind == DerivationKind::Reduction ? "reduction"
                                             : "relaxation";
}

Derivation parse_derivation(Cursor& cursor) {
  const std::string usage =
      fmt::format("write {} theorem/new_problem : problem := by", cursor.peek().text);
  Derivation derivation;
  for (const DerivationKind kind : {DerivationKind::Reduction, DerivationKind::Relaxation}) {
    if (cursor.sees(keyword_of(kind))) derivation.kind = kind;
  }
  cursor.next();
  derivation.theorem = cursor.expect_name("the theorem's name");
  cursor.expect("/", usage);
  derivation.name = cursor.expect_name("the new problem's name");
  cursor.expect(":", usage);
  derivation.source = cursor.expect_name("the name of a problem");
  cursor.expect(":=", usage);
  cursor.expect("by", usage);
  derivation.steps = parse_steps(cursor);
  if (derivation.steps.empty()) cursor.fail_expected("a step");
  return derivation;
}

}  // namespace vericone::syntax
