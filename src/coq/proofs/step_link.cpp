// The theorem of a step: its obligations, a lemma for each implication, and one rule of Problems.v.
#include <fmt/format.h>

#include <utility>

#include "coq/proofs/link.hpp"

namespace vericone::coq {
namespace {

std::string half_lemma(const std::string& name, const passes::Implication& implication,
                       LinkWriter& link, Writer& writer) {
  const Names::Nest nest(writer.names);
  std::string context = writer.print.binders(implication.variables);
  for (const passes::FactPtr& fact : implication.given)
    context += link.assumption(fact.get(), fact->name, fact->statement);
  Exprs statements;
  for (const passes::FactPtr& result : implication.results) statements.push_back(result->statement);
  std::string text = link.lemma(name, context, statements) + "Proof. exact_no_check (\n";
  for (const auto& [fact, evidence] : implication.lets)
    text += writer.let(fact.get(), fact->name, writer.evidence(*evidence));
  text += "    " + link.finish();
  for (const passes::FactPtr& result : implication.results)
    text += " " + writer.names.of(result.get());
  return text + ").\nQed.\n\n";
}

std::string map(const std::string& name, const Problem& from, const Problem& to,
                const Exprs& values, LinkWriter& link, Writer& writer) {
  const Names::Nest nest(writer.names);
  const std::string variables = writer.print.binders(from.variables);
  return link.map(name, from, variables, to, values);
}

}  // namespace

Link write_step_link(const passes::Step& step, Link link, const std::string& stem, Writer& writer,
                     Document& out) {
  if (step.conic) return write_conic_link(*step.conic, std::move(link), stem, writer, out);
  const Problem& source = step.source->problem;
  const Problem& target = step.target->problem;
  link.relation = step.relation;
  link.hypotheses = step.hypotheses.size();
  link.forward = writer.names.global(stem + "_forward");
  link.backward = writer.names.global(stem + "_backward");
  out.add(writer.print.definition(link.target, target));
  for (const LemmaPtr& obligation : step.obligations) out.add(writer.write_obligation(obligation));

  LinkWriter context(writer, source.parameters, step.hypotheses);
  std::string text;
  if (step.relation != passes::Relation::Reduction)
    text += map(link.forward, source, target, step.forward, context, writer);
  if (step.relation != passes::Relation::Relaxation)
    text += map(link.backward, target, source, step.backward, context, writer);
  std::string proof = step.relation == passes::Relation::Strong ? "  split.\n"
                      : step.relation == passes::Relation::Reduction
                          ? "  apply Problems.reduces_by.\n"
                      : step.relation == passes::Relation::Equivalence
                          ? "  apply Problems.same_order_by; [repeat intro; reflexivity |].\n"
                          : "";
  for (const passes::Implication& implication : step.implications) {
    const std::string name = writer.names.global(stem + "_half");
    text += half_lemma(name, implication, context, writer);
    proof += context.by(
        step.relation == passes::Relation::Strong || step.relation == passes::Relation::Relaxation
            ? "relaxes_by"
            : "",
        name);
  }
  out.add(std::exchange(writer.side_lemmas, {}));
  out.add(text + context.theorem(link.theorem, context.statement(link), proof));
  return link;
}

}  // namespace vericone::coq
