// `declare_atom`: a header, then clauses in any order.
#include <fmt/format.h>

#include <iterator>
#include <utility>

#include "syntax/grammar.hpp"

namespace vericone::syntax {
namespace {

template <class Item>
void append(std::vector<Item>& items, std::vector<Item> more) {
  items.insert(items.end(), std::make_move_iterator(more.begin()),
               std::make_move_iterator(more.end()));
}

void parse_named_proofs(Cursor& cursor, const std::string& obligation, Atom& atom) {
  do {
    cursor.open("(");
    const Name name = cursor.expect_name("the name of a constraint or condition");
    cursor.expect(":", fmt::format("write {} (name : by {{ … }})", obligation));
    atom.proofs.emplace_back(Name{obligation + " " + name.text, name.span}, parse_proof(cursor));
    cursor.close(")");
  } while (cursor.sees("("));
}

bool parse_clause(Cursor& cursor, Atom& atom) {
  cursor.start_item();
  const Token& word = cursor.peek();
  if (cursor.take("conditions")) {
    append(atom.conditions, parse_statements(cursor));
  } else if (cursor.take("domainConditions")) {
    append(atom.domain, parse_statements(cursor));
  } else if (cursor.take("curvatureConditions")) {
    append(atom.curvature_conditions, parse_statements(cursor));
  } else if (cursor.take("backgroundConditions")) {
    append(atom.background, parse_statements(cursor));
  } else if (cursor.take("implementationVars")) {
    append(atom.variables, parse_bindings(cursor));
  } else if (cursor.take("implementationObjective")) {
    if (atom.objective) fail_at(word.span, "this atom already has an implementationObjective");
    atom.objective = parse_term(cursor);
  } else if (cursor.take("implementationConstraints")) {
    append(atom.constraints, parse_statements(cursor));
  } else if (cursor.take("solution")) {
    append(atom.solution, parse_statements(cursor, ":="));
  } else if (cursor.take("solutionEqualsAtom") || cursor.take("optimality")) {
    atom.proofs.emplace_back(Name{word.text, word.span}, parse_proof(cursor));
  } else if (cursor.take("feasibility") || cursor.take("conditionElimination")) {
    parse_named_proofs(cursor, word.text, atom);
  } else {
    return false;
  }
  return true;
}

}  // namespace

Atom parse_atom(Cursor& cursor) {
  Atom atom;
  atom.name = cursor.expect_name("the atom's name");
  cursor.expect("[", "give the curvature: [convex], [concave] or [affine]");
  atom.curvature = cursor.expect_name("`convex`, `concave` or `affine`");
  cursor.expect("]");
  atom.arguments = parse_bindings(cursor);
  atom.folds = cursor.take("...");
  cursor.expect(":", "the atom's expression follows its arguments");
  atom.expression = parse_term(cursor);
  cursor.expect(":=");
  while (parse_clause(cursor, atom)) {
  }
  return atom;
}

}  // namespace vericone::syntax
