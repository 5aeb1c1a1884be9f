// The conic problem, the hypotheses and the maps of the objective, as trees that Coq can compute
// with.
#include <fmt/format.h>

#include <utility>

#include "base/text.hpp"
#include "certify/script.hpp"
#include "certify/syntax_printer.hpp"

namespace vericone::certify {

const char* sign_name(const ObjectiveMap& map) {
  return !map.sign                ? "Syntax.AnySign"
         : map.sign->op == Op::Lt ? "Syntax.Positive"
                                  : "Syntax.NotNegative";
}

std::string CertificateWriter::as_real(const Symbol& parameter, const std::string& name) const {
  if (parameter.sort == Sort::Nat) return name;
  if (parameter.shape.empty()) return fmt::format("(Rdefinitions.Q2R {})", name);
  const std::string indices = parameter.shape.size() == 1 ? row_ : row_ + " " + column_;
  return fmt::format("(fun {0} : nat => Rdefinitions.Q2R ({1} {0}))", indices, name);
}

void CertificateWriter::take_parameters(const std::vector<std::string>& names) {
  rationals_ = reals_ = "";
  for (std::size_t k = 0; k < names.size(); ++k) {
    rationals_ += " " + names[k];
    reals_ += " " + as_real(*problem_.parameters[k], names[k]);
  }
}

std::string CertificateWriter::at(const std::string& name, std::size_t hypotheses) const {
  std::string text = "(" + name + reals_;
  for (std::size_t k = 0; k < hypotheses; ++k) text += " " + proved_[k];
  return text + ")";
}

void CertificateWriter::write_sign(const coq::Link& link) {
  const ObjectiveMap& map = findings_.maps[findings_.maps.size() - 1 - maps_.size()];
  const Problem& before = map.before->problem;
  const MapNames& own = maps_.emplace_back(
      MapNames{map, named("objective"), named("sign"), named("map"), named("maps")});
  coq::LinkWriter context(writer_, problem_.parameters, map.hypotheses);
  const std::string types = coq::coq_types(before.variables);
  const std::string point = names_.bind(&own, "p");
  const std::string variables = writer_.print.binders(before.variables);
  out_.add(context.function(own.objective, "",
                            fmt::format("Problems.on_point {} (fun{} => {})", types, variables,
                                        writer_.print.term(before.objective))));
  const std::string claim =
      fmt::format("feasible {0} {1} -> Syntax.has_sign {2} ({3} {1})", context.applied(link.source),
                  point, sign_name(map), context.applied(own.objective));
  std::string proof = "(fun _ _ => Logic.I)";
  if (map.sign) {
    std::vector<std::string> statements;
    std::string given;
    for (const passes::FactPtr& fact : map.before->facts) {
      statements.push_back(writer_.print.atom(fact->statement));
      given += context.assumption(fact.get(), fact->name, fact->statement);
    }
    const std::string evidence = writer_.evidence(*map.sign_proof);
    proof = fmt::format(
        "(Problems.at_point {} (fun {} => {}) (fun{} =>\n    Logic.proj1 (Problems.given_iff "
        "[{}] {})\n    ({}{})))",
        types, point, claim, variables, join(statements, "; "), writer_.print.atom(map.sign),
        given.empty() ? "" : "fun" + given + " => ", evidence);
  }
  out_.add(std::exchange(writer_.side_lemmas, {}));
  out_.add(context.theorem(own.sign, fmt::format("forall {}, {}", point, claim),
                           "  exact " + proof + ".\n"));
}

void CertificateWriter::write_trees() {
  tree_ = named("tree");
  reflects_ = named("reflects");
  for (const Constraint& hypothesis : problem_.hypotheses)
    hypotheses_.push_back(named(hypothesis.name + "_holds"));
  const coq::Names::Nest nest(names_);
  std::vector<std::string> parameters;
  std::string binders;
  for (const SymbolPtr& parameter : problem_.parameters) {
    std::string type = parameter->sort == Sort::Nat ? "nat" : "QArith_base.Q";
    for (std::size_t axis = 0; axis < parameter->shape.size(); ++axis) type.insert(0, "nat -> ");
    binders += fmt::format(
        " ({} : {})", parameters.emplace_back(names_.bind(parameter.get(), parameter->name)), type);
  }
  take_parameters(parameters);
  std::vector<std::size_t> ranks;
  for (const SymbolPtr& variable : findings_.problem.variables)
    ranks.push_back(variable->shape.size());
  ranks_ = fmt::format("[{}]%nat", fmt::join(ranks, "; "));
  out_.add(
      fmt::format("Definition {0}{1} :=\n  {2}.\n\nLemma {3}{1} :\n  Syntax.reflects {4} {5} "
                  "{6}.\nProof. split; reflexivity. Qed.\n\n",
                  tree_, binders,
                  SyntaxPrinter(writer_, findings_.problem.variables).problem(findings_.problem),
                  reflects_, ranks_, at(links_.back().target), exact(tree_)));
  write_map_trees(binders);
  for (std::size_t k = 0; k < hypotheses_.size(); ++k) {
    const Expr& statement = problem_.hypotheses[k].statement;
    const std::string tree = SyntaxPrinter(writer_, {}).claim(plain_claim(statement));
    const coq::Names::Nest as_reals(names_);
    for (std::size_t j = 0; j < parameters.size(); ++j)
      names_.alias(problem_.parameters[j].get(), as_real(*problem_.parameters[j], parameters[j]));
    out_.add(
        fmt::format("Lemma {0}{1} :\n  Checker.check_claim {2} = Datatypes.true ->\n  "
                    "{3}.\nProof. exact (Checker.claim_by {2}). Qed.\n\n",
                    hypotheses_[k], binders, tree, writer_.print.atom(statement)));
  }
}

void CertificateWriter::write_map_trees(const std::string& binders) {
  auto own = maps_.begin();
  for (const coq::Link& link : links_) {
    if (link.relation != passes::Relation::Equivalence) continue;
    writer_.theories.insert("Certify.Unmap");
    const ObjectiveMap& map = own->map;
    out_.add(fmt::format(
        "Definition {0}{1} := {2}.\n\nLemma {3}{1} :\n  Unmap.maps_objective _ {4} {5} {6} "
        "Datatypes.{7} {8}.\n"
        "Proof. refine (Problems.at_point {9} _ _). repeat intro. repeat split. Qed.\n\n",
        own->tree, binders, SyntaxPrinter(writer_, {map.argument}).term(plain_term(map.image)),
        own->reflects, at(link.source), at(link.target), at(own->objective), map.maximize,
        exact(own->tree), coq::coq_types(map.before->problem.variables)));
    ++own;
  }
}

}  // namespace vericone::certify
