// The theorem of a step: its obligations, a lemma for each half, and one rule of Problems.v.
#include <fmt/format.h>

#include <utility>

#include "proof/link.hpp"

namespace vericone {
namespace {

std::string half_lemma(const std::string& name, const Half& half, LinkWriter& link,
                       Writer& writer) {
  const Names::Nest nest(writer.names);
  std::string context = writer.print.binders(half.variables);
  for (const FactPtr& fact : half.given)
    context += link.assumption(fact.get(), fact->name, fact->statement);
  Exprs statements;
  for (const FactPtr& result : half.results) statements.push_back(result->statement);
  std::string text = link.lemma(name, context, statements) + "Proof. exact_no_check (\n";
  for (const auto& [fact, evidence] : half.lets)
    text += writer.let(fact.get(), fact->name, writer.evidence(*evidence));
  text += "    " + link.finish();
  for (const FactPtr& result : half.results) text += " " + writer.names.of(result.get());
  return text + ").\nQed.\n\n";
}

std::string map(const std::string& name, const Problem& from, const Problem& to,
                const Exprs& values, LinkWriter& link, Writer& writer) {
  const Names::Nest nest(writer.names);
  const std::string variables = writer.print.binders(from.variables);
  return link.map(name, from, variables, to, values);
}

}  // namespace

Link write_step_link(const Step& step, Link link, const std::string& stem, Writer& writer,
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
  if (step.relation != Relation::Reduction)
    text += map(link.forward, source, target, step.forward, context, writer);
  if (step.relation != Relation::Relaxation)
    text += map(link.backward, target, source, step.backward, context, writer);
  std::string proof = step.relation == Relation::Strong      ? "  split.\n"
                      : step.relation == Relation::Reduction ? "  apply Problems.reduces_by.\n"
                      : step.relation == Relation::Equivalence
                          ? "  apply Problems.same_order_by; [repeat intro; reflexivity |].\n"
                          : "";
  for (const Half& half : step.halves) {
    const std::string name = writer.names.global(stem + "_half");
    text += half_lemma(name, half, context, writer);
    proof += context.by(step.relation == Relation::Strong || step.relation == Relation::Relaxation
                            ? "relaxes_by"
                            : "",
                        name);
  }
  out.add(std::exchange(writer.side_lemmas, {}));
  out.add(text + context.theorem(link.theorem, context.statement(link), proof));
  return link;
}

}  // namespace vericone
