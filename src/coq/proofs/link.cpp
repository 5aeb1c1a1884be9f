#include "coq/proofs/link.hpp"

#include <fmt/format.h>

#include "ir/build.hpp"

namespace vericone::coq {

LinkWriter::LinkWriter(Writer& writer, const Symbols& parameters, const passes::Facts& hypotheses)
    : writer_(writer),
      nest_(writer.names),
      parameters_(writer.print.binders(parameters)),
      arguments_(writer.print.atoms(refs(parameters))) {
  for (const passes::FactPtr& fact : hypotheses) {
    hypotheses_ += assumption(fact.get(), fact->name, fact->statement);
    hypothesis_names_.push_back(writer.names.of(fact.get()));
  }
}

std::string LinkWriter::applied(const std::string& name) const { return applied(name, 0); }

std::string LinkWriter::applied(const std::string& name, std::size_t count) const {
  std::string text = name + arguments_;
  for (std::size_t k = 0; k < count; ++k) text += " " + hypothesis_names_[k];
  return text == name ? name : "(" + text + ")";
}

std::string LinkWriter::assumption(const void* key, const std::string& name,
                                   const Expr& statement) {
  const std::string text = writer_.print.term(statement);
  return fmt::format("\n    ({} : {})", writer_.names.bind(key, name), text);
}

std::string LinkWriter::map(const std::string& name, const Problem& from,
                            const std::string& variables, const Problem& to, const Exprs& values) {
  return fmt::format("Definition {0}{1} :=\n  point_map {2} {3} (fun{4} =>\n    point {3}{5}).\n\n",
                     name, parameters_, coq_types(from.variables), coq_types(to.variables),
                     variables, writer_.print.atoms(values));
}

std::string LinkWriter::function(const std::string& name, const std::string& argument,
                                 const std::string& body) const {
  return fmt::format("Definition {}{} {} :=\n  {}.\n\n", name, parameters_, argument, body);
}

std::string LinkWriter::lemma(const std::string& name, const std::string& context,
                              const Exprs& results) {
  std::string premises;
  for (const Expr& result : results) premises += writer_.print.atom(result) + " ->\n      ";
  const std::string goal = writer_.names.bind(&arguments_, "G");
  return fmt::format("Lemma {0}{1}{2}{3} ({4} : Prop)\n    ({5} : {6}{4}) : {4}.\n", name,
                     parameters_, hypotheses_, context, goal, writer_.names.bind(this, "finish"),
                     premises);
}

std::string LinkWriter::theorem(const std::string& name, const std::string& statement,
                                const std::string& proof) const {
  return writer_.theorem(name, parameters_ + hypotheses_, statement, proof);
}

std::string LinkWriter::statement(const Link& link) const {
  const std::string problems = applied(link.source) + " " + applied(link.target);
  if (link.relation == passes::Relation::Reduction)
    return fmt::format("reduction Rle {} {}", problems, applied(link.backward));
  if (link.relation == passes::Relation::Relaxation)
    return fmt::format("relaxation Rle {} {}", problems, applied(link.forward));
  const std::string relation =
      !link.check.empty() ? fmt::format("equivalence_where Rle (feasible {})", applied(link.check))
      : link.relation == passes::Relation::Strong ? "strong_equivalence Rle"
                                                  : "equivalence Rle";
  return fmt::format("{} {} {} {}", relation, problems, applied(link.forward),
                     applied(link.backward));
}

std::string LinkWriter::by(const std::string& rule, const std::string& lemma) const {
  return fmt::format("  - {}exact_no_check {}.\n",
                     rule.empty() ? "" : "apply Problems." + rule + ". ",
                     applied(lemma, hypothesis_names_.size()));
}

}  // namespace vericone::coq
