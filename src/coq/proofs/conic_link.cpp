// The theorem of the conic pass.
#include <fmt/format.h>

#include <utility>

#include "coq/proofs/link.hpp"
#include "coq/proofs/tree_writer.hpp"
#include "coq/proofs/value_writer.hpp"
#include "ir/build.hpp"

namespace vericone::coq {
namespace {

class ConicWriter {
 public:
  ConicWriter(const passes::Canonicalization& canonical, Writer& writer)
      : canonical_(canonical),
        source_(canonical.source),
        target_(canonical.target),
        writer_(writer),
        names_(writer.names),
        print_(writer.print),
        link_(writer, source_.parameters, canonical.hypotheses) {}

  void write(const Link& link, const std::string& stem, Document& out) {
    const std::string relaxes = names_.global(stem + "_relaxes");
    const std::string recovers = names_.global(stem + "_recovers");
    const std::string forward = forward_half(link.forward, relaxes);
    const std::string backward = backward_half(link.backward, recovers);
    out.add(std::exchange(writer_.side_lemmas, {}));
    out.add(forward + backward);
    out.add(link_.theorem(
        link.theorem, link_.statement(link),
        "  split.\n" + link_.by("relaxes_by", relaxes) +
            link_.by(link.check.empty() ? "relaxes_by" : "relaxes_where_by", recovers)));
  }

 private:
  const passes::FactPtr& fact(std::size_t k) const { return canonical_.witness.components[k].fact; }
  std::string own_constraint(std::size_t k) {
    return link_.assumption(fact(k).get(), fact(k)->name, source_.constraints[k].statement);
  }

  std::string witnesses() {
    ValueWriter values(writer_);
    std::string text;
    for (const auto& [variable, value] : canonical_.forward) text += values.define(variable, value);
    return text + "\n";
  }

  static Exprs no_worse(const Problem& to, const Problem& from) {
    Exprs results;
    for (const Constraint& c : to.constraints) results.push_back(c.statement);
    results.push_back(le(passes::cost_of(to), passes::cost_of(from)));
    return results;
  }

  std::string proof(TreeWriter& trees, const std::string& results) {
    return fmt::format("Proof. exact_no_check (\n{}    {}{}\n      {}).\nQed.\n\n", trees.lets(),
                       link_.finish(), results,
                       trees.no_worse(canonical_.witness.objective, source_.maximize));
  }

  std::string forward_half(const std::string& map, const std::string& lemma) {
    const Names::Nest nest(names_);
    std::string context = print_.binders(source_.variables);
    std::string text = witnesses();
    text += link_.map(map, source_, context, target_, refs(target_.variables));
    for (std::size_t k = 0; k < source_.constraints.size(); ++k) context += own_constraint(k);
    text += link_.lemma(lemma, context, no_worse(target_, source_));
    TreeWriter trees(writer_, true);
    trees.block(canonical_.witness, {});
    std::string results;
    for (const passes::Component* cone : canonical_.cones) results += " " + names_.of(cone);
    for (const std::size_t k : canonical_.closed)
      results += canonical_.carries_strict ? " " + names_.of(fact(k).get()) : "";
    return text + proof(trees, results);
  }

  std::string backward_half(const std::string& map, const std::string& lemma) {
    const Names::Nest nest(names_);
    std::string context = print_.binders(target_.variables);
    std::string text = link_.map(map, target_, context, source_, refs(source_.variables));
    for (std::size_t k = 0; k < canonical_.cones.size(); ++k) {
      context += link_.assumption(canonical_.cones[k], target_.constraints[k].name,
                                  target_.constraints[k].statement);
    }
    for (const std::size_t k : canonical_.closed) context += own_constraint(k);
    text += link_.lemma(lemma, context, no_worse(source_, target_));
    TreeWriter trees(writer_, false);
    trees.block(canonical_.witness, {});
    std::string results;
    for (const passes::Component& c : canonical_.witness.components)
      results += " " + names_.of(c.fact.get());
    return text + proof(trees, results);
  }

  const passes::Canonicalization& canonical_;
  const Problem& source_;
  const Problem& target_;
  Writer& writer_;
  Names& names_;
  StatementPrinter& print_;
  LinkWriter link_;
};

}  // namespace

Link write_conic_link(const passes::Canonicalization& canonical, Link link, const std::string& stem,
                      Writer& writer, Document& out) {
  out.add("(** The conic form. *)\n" + writer.print.definition(link.target, canonical.target));
  const bool by_rules = is_large(canonical.source) || is_large(canonical.target);
  if (!canonical.closed.empty() && !canonical.carries_strict) {
    Problem strict{.parameters = canonical.source.parameters,
                   .variables = canonical.source.variables,
                   .objective = number(0)};
    for (const std::size_t k : canonical.closed)
      strict.constraints.push_back(canonical.source.constraints[k]);
    link.check = writer.names.global(stem + "_strict");
    out.add("(** The strict constraints, which are checked at the solver's point. *)\n" +
            writer.print.definition(link.check, strict));
    if (by_rules) out.add(writer.print.task_definition(link.check, strict));
  }
  link.forward = writer.names.global(stem + "_forward");
  link.backward = writer.names.global(stem + "_backward");
  link.hypotheses = canonical.hypotheses.size();
  if (by_rules) {
    prove_by_rules(canonical, link, stem, writer, out);
  } else {
    ConicWriter(canonical, writer).write(link, stem, out);
  }
  return link;
}

}  // namespace vericone::coq
