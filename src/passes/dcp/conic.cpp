#include "passes/dcp/conic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ir/print.hpp"
#include "passes/conditions/domain.hpp"
#include "passes/dcp/tree_builder.hpp"

namespace vericone::passes {
namespace {

using Treatment = Component::Treatment;

/// Reads the conic problem off the trees: the kept constraints, then the graphs in written order.
class Collector {
 public:
  explicit Collector(Canonicalization& canonical)
      : canonical_(canonical), target_(canonical.target) {
    for (const Constraint& c : canonical.source.constraints) {
      if (c.origin != Origin::Type) written_.insert(c.name);
    }
    for (const Symbols* symbols : {&target_.parameters, &target_.variables}) {
      for (const SymbolPtr& symbol : *symbols) taken_.insert(symbol->name);
    }
  }

  void run() {
    const Block& block = canonical_.witness;
    target_.objective = block.objective.reduced;
    for (std::size_t k = 0; k < block.components.size(); ++k) {
      const Component& c = block.components[k];
      if (c.treatment == Treatment::Closed) canonical_.closed.push_back(k);
      if (c.treatment != Treatment::Implied) add_cone(c, c.constraint.name + "'", {}, {k, true});
    }
    add_graphs(block.objective, std::nullopt);
    for (std::size_t k = 0; k < block.components.size(); ++k) {
      if (block.components[k].gap) add_graphs(*block.components[k].gap, k);
    }
  }

 private:
  void add_cone(const Component& c, const std::string& name, const Scope& scope,
                const Provenance& from) {
    const Origin origin = c.constraint.origin == Origin::Type ? Origin::Type : Origin::Graph;
    target_.constraints.push_back({name, quantify(scope, c.conic), origin, c.constraint.span});
    canonical_.provenance.push_back(from);
    canonical_.cones.push_back(&c);
  }

  std::string next_constraint_name() {
    std::string name;
    do name = fmt::format("c{}", written_.size() + ++graph_constraints_);
    while (written_.contains(name));
    return name + "'";
  }

  void add_graphs(const Tree& tree, std::optional<std::size_t> owner) {
    for_each_use(tree, [&](const AtomUse& use) {
      for (const Tree& argument : use.arguments) add_graphs(argument, owner);
      for (std::size_t k = 0; k < use.variables.size(); ++k) {
        Symbol& variable = *use.variables[k];
        const std::string stem = variable.name;
        do variable.name = fmt::format("{}.{}", stem, variables_++);
        while (taken_.contains(variable.name));
        target_.variables.push_back(use.variables[k]);
        canonical_.forward.emplace_back(use.variables[k], use.witnesses[k]);
      }
      for (const Component& c : use.graph.components) {
        if (c.treatment == Treatment::Implied) continue;
        add_cone(c,
                 c.constraint.origin == Origin::Type ? c.constraint.name : next_constraint_name(),
                 use.scope, {owner, false});
        if (c.gap) add_graphs(*c.gap, owner);
      }
      add_graphs(use.graph.objective, owner);
    });
  }

  Canonicalization& canonical_;
  Problem& target_;
  std::set<std::string> written_;
  std::set<std::string> taken_;
  std::size_t graph_constraints_ = 0;
  std::size_t variables_ = 0;
};

}  // namespace

void refuse_additions(const Problem& problem) {
  for (const bool is_hypothesis : {false, true}) {
    for (const Constraint& c : is_hypothesis ? problem.hypotheses : problem.constraints) {
      if (c.origin != Origin::Added && (c.origin != Origin::Literal || !c.statement->free.empty()))
        continue;
      const std::string text = to_text(c.statement);
      throw Error(
          ErrorKind::NotReducible,
          fmt::format(
              "this needs {}, which is neither written nor provable, and --strict adds nothing",
              text),
          c.span.place(),
          {is_hypothesis ? fmt::format("fix: add the hypothesis ({} : {})", c.name, text)
                         : "fix: add the constraint   " + text});
    }
  }
}

std::shared_ptr<Canonicalization> reduce_to_conic(const Problem& problem,
                                                  const Environment& environment,
                                                  const ConicOptions& options) {
  const LemmaIndex lemma_index(environment);
  auto canonical = std::make_shared<Canonicalization>();
  Problem& source = canonical->source = with_domains(problem, environment, lemma_index);
  Assumptions assumptions(lemma_index, source.hypotheses);
  canonical->witness = TreeBuilder(environment, assumptions, options.keep_implied).reduce(source);
  source.hypotheses = assumptions.hypotheses();
  canonical->hypotheses = assumptions.facts();
  if (options.strict) refuse_additions(source);

  canonical->target = source;
  canonical->target.name += "_conic";
  canonical->target.constraints.clear();
  Collector(*canonical).run();
  canonical->carries_strict = options.carry_strict;
  for (const std::size_t k : canonical->closed) {
    if (options.carry_strict) canonical->target.constraints.push_back(source.constraints[k]);
  }
  return canonical;
}

}  // namespace vericone::passes
