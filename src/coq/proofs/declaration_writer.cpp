#include "coq/proofs/declaration_writer.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>
#include <utility>

#include "coq/proofs/user_text.hpp"
#include "ir/build.hpp"

namespace vericone::coq {
namespace {

// `coq { ln x }` only renames a Coq function. As an abbreviation, it leaves `ln` itself in goals.
std::string renamed_function(const Function& function) {
  std::istringstream words(function.coq_body.text());
  std::string head;
  std::string word;
  words >> head;
  for (const Formal& formal : function.formals) {
    if (!(words >> word) || word != formal.symbol->name || head == word) return "";
  }
  return words >> word || head != coq_identifier(head) ? "" : head;
}

}  // namespace

std::string coq_role(passes::Role role) {
  constexpr std::array kNames = {"Trees.Convex", "Trees.Concave", "Trees.Affine",
                                 "Trees.Magnitude"};
  return kNames.at(static_cast<std::size_t>(role));
}

std::string coq_slope(passes::Role role) {
  return role == passes::Role::Convex    ? "Trees.Up"
         : role == passes::Role::Concave ? "Trees.Down"
                                         : "Trees.Level";
}

Document DeclarationWriter::write(const Declaration& declaration) {
  Document out;
  std::visit([&](const auto& item) { write(*item, out); }, declaration);
  return out;
}

void DeclarationWriter::write(const Function& function, Document& out) {
  const Expr& body = function.body;
  if (body && (body->sort == Sort::Prop || body->mentions(SymbolKind::Parameter)))
    return;  // inlined
  const std::string name = writer_.names.of(&function);
  const Names::Nest nest(writer_.names);
  const std::string head = fmt::format("Definition {}{} : {} :=", name,
                                       writer_.print.binders(symbols_of(function.formals)),
                                       coq_type(function.shape.size()));
  if (body) {
    out.add(fmt::format("{}\n  {}.\n#[global] Hint Unfold {} : vericone_definitions.\n\n", head,
                        writer_.print.term(body), name));
    return;
  }
  const bool is_users = function.site.module.empty();
  if (const std::string original = renamed_function(function); !is_users && !original.empty()) {
    out.add(fmt::format("Notation {} := {} (only parsing).\n\n", name, original));
    return;
  }
  needs_audit_ = true;
  written_.push_back(name);
  const std::string module = writer_.names.global("Text_" + name);
  if (is_users) out.add(fmt::format("Module {}.\n{}", module, opening_));
  out.add(head + (is_users ? formals_by_own_names(function) : "") + " (\n");
  out.pieces.push_back({checked_term(function.coq_body), Author::User, function.coq_body,
                        fmt::format("the definition of `{}`", function.name)});
  out.pieces.push_back({").\n\n",
                        Author::User,
                        {function.coq_body.source, function.coq_body.end, function.coq_body.end},
                        out.pieces.back().subject});
  if (is_users) out.add(fmt::format("End {0}.\nNotation {1} := {0}.{1}.\n\n", module, name));
}

// A formal is renamed where a constant has its name, but the user's term means the formal.
std::string DeclarationWriter::formals_by_own_names(const Function& function) const {
  std::string text;
  for (const Formal& formal : function.formals) {
    const std::string& written = formal.symbol->name;
    const auto overloads = writer_.environment.functions(written);
    if (written != "PI" && (overloads.empty() || !overloads[0]->formals.empty())) continue;
    if (written == "PI" || writer_.names.of(overloads[0].get()) == written)
      text += fmt::format(" let {} := {} in", written, writer_.names.of(formal.symbol.get()));
  }
  return text;
}

std::string DeclarationWriter::hypotheses(const Constraints& constraints) {
  std::string text;
  for (const Constraint& c : constraints) {
    const std::string statement = writer_.print.term(c.statement);
    text += fmt::format("\n    ({} : {})", writer_.names.bind(&c, c.name), statement);
  }
  return text;
}

void DeclarationWriter::prove(const std::string& name, const std::string& subject,
                              const Obligation& obligation, const DeclarationSite& site,
                              Document& out) {
  const Names::Nest nest(writer_.names);
  std::string context = writer_.print.binders(obligation.variables);
  context += hypotheses(obligation.hypotheses);
  std::string introduced;
  for (const SymbolPtr& variable : obligation.variables)
    introduced += " " + writer_.names.of(variable.get());
  for (const Constraint& c : obligation.hypotheses) introduced += " " + writer_.names.of(&c);
  std::string goal =
      obligation.others.empty() ? "" : "forall" + writer_.print.binders(obligation.others) + ", ";
  for (const Expr& premise : obligation.premises) goal += writer_.print.atom(premise) + " -> ";
  goal += writer_.print.term(obligation.goal);
  const std::string statement =
      context.empty() ? goal : fmt::format("forall{},\n  {}", context, goal);
  written_.push_back(name);

  const syntax::Proof& proof = obligation.proof;
  needs_audit_ = needs_audit_ || proof.trusted || proof.tactics;
  if (proof.trusted || skipped_.contains(subject)) {
    if (!site.module.empty()) fail_at(site.span, "nothing in the library may be trusted");
    if (proof.trusted) trusted_[name] = subject;
    out.add(fmt::format("Axiom {} : {}.\n\n", name, statement));
    return;
  }
  writer_.theories.insert("Automation");
  // The statement is fixed before a user's imports can give its notations another meaning, and
  // whatever the text declares on the side stays in its module.
  const bool is_isolated = proof.tactics && site.module.empty();
  const std::string module = writer_.names.global("Text_" + name);
  if (is_isolated) {
    out.add(fmt::format(
        "Definition {0}_statement : Prop := {1}.\nModule {0}.\n{2}Lemma proof : "
        "{0}_statement.\nProof. unfold {0}_statement.{3}\n",
        module, statement, opening_, introduced.empty() ? "" : " intros" + introduced + "."));
  } else {
    out.add(fmt::format("Lemma {}{} :\n  {}.\nProof.\n", name, context, goal));
  }
  const Piece blame{"", proof.tactics ? Author::User : Author::Automation,
                    proof.tactics.value_or(site.span), subject,
                    std::make_shared<const Obligation>(obligation)};
  out.pieces.insert(out.pieces.end(), 2, blame);
  out.pieces.end()[-2].text = proof.tactics ? checked_tactics(*proof.tactics) : "  automatic.\n";
  out.pieces.back().text = "Qed.\n\n";
  if (proof.tactics) out.pieces.back().span.begin = proof.tactics->end;
  if (is_isolated)
    out.add(fmt::format("End {0}.\nLemma {1} : {2}.\nProof. exact {0}.proof. Qed.\n\n", module,
                        name, statement));
}

void DeclarationWriter::write(const Lemma& lemma, Document& out) {
  const std::string name = writer_.names.of(&lemma);
  prove(name,
        lemma.step.empty()
            ? fmt::format("lemma `{}`", lemma.name)
            : lemma.step + (lemma.site.span.is_users()
                                ? fmt::format(" on line {}", lemma.site.span.place().line)
                                : ", which the compiler chose"),
        obligation_of(lemma), lemma.site, out);
  if (lemma.site.module.empty() && lemma.step.empty()) {
    writer_.theories.insert("Automation");
    out.add(fmt::format("#[local] Hint Resolve {} : vericone.\n\n", name));
  }
}

void DeclarationWriter::write(const Atom& atom, Document& out) {
  for (const Obligation& obligation : obligations_of(atom)) {
    prove(writer_.lemma_of(atom, obligation.name),
          fmt::format("{} of `{}`", obligation.name, atom.name), obligation, atom.site, out);
  }
  write_forward_lemmas(atom, out);
}

// A tree's reduced arguments equal its original ones only entry by entry, and the conditions are
// known of the latter. Monotonicity carries the conditions and the value from one to the other.
void DeclarationWriter::write_forward_lemmas(const Atom& atom, Document& out) {
  StatementPrinter& print = writer_.print;
  const Names::Nest nest(writer_.names);
  const OtherArguments other(atom);
  const auto at_others = [&](Constraints constraints) {
    for (Constraint& c : constraints) c.statement = substitute(c.statement, other.to_others);
    return constraints;
  };
  const auto names = [&](const Constraints& constraints) {
    std::string text;
    for (const Constraint& c : constraints) text += " " + writer_.names.of(&c);
    return text;
  };
  Constraints equal;
  for (const Expr& relation : other.relations(true)) equal.push_back({"equal", relation});
  const Constraints curvature = at_others(atom.curvature_conditions);
  const Constraints conditions = at_others(atom.conditions);
  const Exprs formals = refs(symbols_of(atom.formals));
  std::string context = print.binders(symbols_of(atom.formals));
  context += print.binders(other.others);
  for (const Constraints* group :
       {&atom.background, &std::as_const(equal), &curvature, &conditions})
    context += hypotheses(*group);

  struct Side {
    Substitution values;
    std::string curvature;
    std::string conditions;
  };
  const auto forward = [&](const std::string& obligation, const Side& side) {
    return fmt::format("({}{}{}{}{})", writer_.lemma_of(atom, obligation),
                       print.atoms(substitute(formals, side.values)), names(atom.background),
                       side.curvature, side.conditions);
  };
  // The obligation for the graph at one side's solution, about the other side's arguments.
  const auto backward = [&](const std::string& obligation, const Side& graph, const Side& about) {
    std::string text =
        writer_.lemma_of(atom, obligation) + print.atoms(substitute(formals, graph.values)) +
        print.atoms(substitute(atom.solution, graph.values)) + names(atom.background);
    for (const Constraint& c : atom.constraints)
      text += " " + forward("feasibility " + c.name, graph);
    text += print.atoms(substitute(refs(other.firsts), about.values));
    for (std::size_t k = 0; k < equal.size(); ++k) {
      const Scope axes = scope_of(other.firsts[k]->shape);
      text += " " + writer_.under(axes, [&] {
        return fmt::format("(Trees.exactly{} {} _ _ ({}{}))",
                           graph.values.empty() ? "" : "_reversed", coq_role(other.roles[k]),
                           writer_.names.of(&equal[k]), writer_.in(axes));
      });
    }
    return "(" + text + about.curvature + ")";
  };
  const Side original{other.to_others, names(curvature), names(conditions)};
  Side reduced;
  std::string opening;
  for (const Constraint& c : atom.curvature_conditions) {
    const std::string statement = print.term(c.statement);
    reduced.curvature += " " + writer_.names.bind(&c, c.name);
    opening += fmt::format("  assert ({} : {}) by (intros;", writer_.names.of(&c), statement);
    for (const Constraint& e : equal)
      opening += fmt::format(" rewrite <- ?{} by assumption;", writer_.names.of(&e));
    opening += " auto).\n";
  }
  for (const Constraint& c : atom.conditions)
    reduced.conditions += " " + backward("conditionElimination " + c.name, original, reduced);

  const auto add = [&](const std::string& name, const Expr& goal, const std::string& proof) {
    out.add(fmt::format("Lemma {}{} :\n  {}.\nProof.\n{}  exact {}.\nQed.\n\n",
                        writer_.lemma_of(atom, name), context, print.term(goal), opening, proof));
  };
  const Substitution solution = solution_of(atom);
  for (const Constraint& c : atom.constraints)
    add("forward " + c.name, substitute(c.statement, solution),
        forward("feasibility " + c.name, reduced));
  add("value",
      operation(Op::Eq, {substitute(atom.expression, other.to_others),
                         substitute(atom.objective, solution)}),
      fmt::format("(Trees.same_value {} _ _ _ _ {} {} {} {})", coq_slope(passes::role_of(atom)),
                  forward("solutionEqualsAtom", reduced), forward("solutionEqualsAtom", original),
                  backward("optimality", original, reduced),
                  backward("optimality", reduced, original)));
}

}  // namespace vericone::coq
