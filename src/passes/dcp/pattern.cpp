#include "passes/dcp/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "passes/dcp/tree_builder.hpp"

namespace vericone::passes {
namespace {

using Rule = Tree::Rule;

void collect(const Tree& tree, bool is_within_graph, Graphs& graphs) {
  for_each_use(tree, [&](const AtomUse& use) {
    for (const Tree& argument : use.arguments) collect(argument, is_within_graph, graphs);
    for (std::size_t k = 0; k < use.variables.size(); ++k)
      graphs.variables.emplace_back(use.variables[k], use.witnesses[k]);
    for (const Component& c : use.graph.components) {
      if (c.treatment == Component::Treatment::Implied) continue;
      graphs.cones.emplace_back(&c, quantify(use.scope, c.conic));
      if (c.gap) collect(*c.gap, true, graphs);
    }
    collect(use.graph.objective, true, graphs);
    if (!is_within_graph)
      graphs.implied.insert(graphs.implied.end(), use.implied.begin(), use.implied.end());
  });
}

/// A constraint or a term, with a hole for each affine part.
class Outline {
 public:
  struct Premise {
    Expr statement;
    EvidencePtr evidence;  ///< of the instance
    bool is_condition = false;
  };

  /// With `takes_signs`, the signs on which curvature depends are premises too.
  Outline(const Tree& tree, const Component* c, bool takes_signs) : takes_signs_(takes_signs) {
    key = fmt::format("{} {}", takes_signs, role_name(tree.role));
    whole = c == nullptr ? general(tree) : constraint(*c);
    if (!is_whole_) whole = nullptr;
  }

  Expr whole;       ///< null if there is no outline
  std::string key;  ///< equal for outlines that differ only in the names of their holes
  Symbols holes;
  Exprs values;
  std::vector<Premise> premises;

 private:
  Expr hole(const Expr& value, Shape shape = {}) {
    key += value->is_constant() ? " c" : " v";
    values.push_back(value);
    return ref_to(holes.emplace_back(
        new_symbol({.name = fmt::format("a'{}", holes.size()),
                    .kind = value->is_constant() ? SymbolKind::Parameter : SymbolKind::Variable,
                    .sort = value->sort,
                    .shape = std::move(shape)})));
  }

  Expr constraint(const Component& c) {
    const Node& statement = *c.clause.statement;
    key += fmt::format(" ({} {})", static_cast<int>(statement.op), c.has_plain_gap());
    if (!c.has_plain_gap())
      return operation(statement.op, {general(c.gap->children[1]), general(c.gap->children[0])});
    Exprs sides = statement.args;
    sides.back() = general(*c.gap);
    return operation(statement.op, sides);
  }

  Expr give_up(const Tree& tree) {
    is_whole_ = false;
    return tree.original;
  }

  void sign(const Tree& tree, const Expr& e, bool is_nonnegative) {
    key += is_nonnegative ? "+" : "-";
    premises.push_back({is_nonnegative ? le(number(0), e) : le(e, number(0)), tree.sign});
  }

  Expr general(const Tree& tree) {
    key += fmt::format(" {}", static_cast<int>(tree.rule));
    switch (tree.rule) {
      case Rule::Leaf:
        return hole(tree.original);
      case Rule::Add:
      case Rule::Sub:
      case Rule::Neg: {
        Exprs parts;
        for (const Tree& child : tree.children) parts.push_back(general(child));
        return operation(tree.original->op, parts);
      }
      case Rule::ScaleLeft:
      case Rule::ScaleRight:
        return scaled(tree);
      case Rule::Signed: {
        Expr inner = general(tree.children[0]);
        if (takes_signs_) sign(tree, inner, tree.children[0].role == Role::Convex);
        return inner;
      }
      case Rule::Atom:
        return atom(tree);
      case Rule::Sum:
      case Rule::If:
      case Rule::Pick:
      case Rule::Entries:
        break;
    }
    return give_up(tree);
  }

  Expr scaled(const Tree& tree) {
    const Op op = tree.original->op;
    key += op == Op::Div ? "/" : "*";
    const std::size_t varying = tree.rule == Rule::ScaleLeft ? 1 : 0;
    Exprs parts(2, hole(tree.original->args[1 - varying]));
    if (tree.sign) {
      sign(tree, op == Op::Div ? operation(Op::Reciprocal, {parts[0]}) : parts[0],
           tree.children[0].role == tree.role);
    }
    parts[varying] = general(tree.children[0]);
    return operation(op, parts);
  }

  Expr atom(const Tree& tree) {
    const AtomUse& use = *tree.use;
    const Atom& atom = *use.atom;
    const bool by_name =
        atom.value->op == tree.original->op && atom.value->function == tree.original->function;
    key += fmt::format("{}{}", fmt::ptr(&atom), by_name);
    Substitution arguments;
    for (std::size_t k = 0; k < atom.formals.size(); ++k) {
      const Formal& formal = atom.formals[k];
      const Expr& given = use.arguments[k].original;
      Expr& argument = arguments[formal.symbol.get()];
      if (given->value && formal.monotonicity == Monotonicity::Auxiliary) {
        key += " =" + given->value->get_str();
        argument = given;
      } else if (given->rank() > 0 && given->is_affine()) {
        argument = hole(given, substitute(formal.symbol->shape, arguments));
      } else {
        argument = general(use.arguments[k]);
      }
    }
    if (!is_whole_) return tree.original;
    const auto take = [&](const Constraints& all, const Evidences& proofs, bool is_condition) {
      for (std::size_t k = 0; k < all.size(); ++k)
        premises.push_back({substitute(all[k].statement, arguments), proofs[k], is_condition});
    };
    take(atom.background, use.background, false);
    take(atom.conditions, use.conditions, true);
    if (takes_signs_) take(atom.curvature_conditions, use.curvature, false);
    return substitute(by_name ? atom.value : atom.expression, arguments);
  }

  bool takes_signs_;
  bool is_whole_ = true;
};

std::optional<Pattern> reduce_outline(const Outline& outline, Role role,
                                      const Environment& environment,
                                      const LemmaIndex& lemma_index) {
  Constraints hypotheses;
  for (const Outline::Premise& premise : outline.premises) {
    if (!premise.is_condition) hypotheses.push_back({"side", premise.statement});
  }
  Assumptions assumptions(lemma_index, hypotheses);
  Facts premises;
  Facts conditions;
  auto hypothesis = assumptions.facts().begin();
  for (const Outline::Premise& premise : outline.premises) {
    premises.push_back(premise.is_condition
                           ? conditions.emplace_back(new_fact("domain", premise.statement))
                           : *hypothesis++);
  }
  Pattern pattern{outline.holes, premises};
  TreeBuilder builder(environment, assumptions, false);
  if (outline.whole->sort == Sort::Prop) {
    pattern.component = builder.reduce_alone({"c", outline.whole}, conditions);
    if (pattern.component) pattern.tree = pattern.component->gap;
  } else if (auto tree = builder.reduce_alone(outline.whole, role, conditions)) {
    pattern.tree = std::make_shared<const Tree>(std::move(*tree));
  }
  if (!pattern.tree || assumptions.facts().size() > hypotheses.size()) return std::nullopt;
  return pattern;
}

// The pattern was reduced afresh, and may have been read through other atoms than `tree` was.
bool fits(const Tree& tree, const Component* c, PatternInstance& instance) {
  const Pattern& pattern = *instance.pattern;
  const Graphs ours(pattern.tree.get());
  const Graphs theirs(&tree);
  if (ours.variables.size() != theirs.variables.size()) return false;
  for (std::size_t k = 0; k < ours.variables.size(); ++k) {
    if (ours.variables[k].second->rank() != theirs.variables[k].second->rank()) return false;
    instance.values[ours.variables[k].first.get()] = ref_to(theirs.variables[k].first);
  }
  const auto agree = [&instance](const Expr& a, const Expr& b) {
    return same(substitute(a, instance.values), b);
  };
  const auto all_agree = [&agree](const auto& a, const auto& b, const auto& statement) {
    return std::ranges::equal(a, b, agree, statement, statement);
  };
  const auto second = [](const auto& pair) { return pair.second; };
  const bool ends_agree =
      pattern.component ? agree(pattern.component->constraint.statement, c->constraint.statement) &&
                              agree(pattern.component->conic, c->conic)
                        : agree(pattern.tree->original, tree.original) &&
                              agree(pattern.tree->reduced, tree.reduced);
  return ends_agree && all_agree(ours.variables, theirs.variables, second) &&
         all_agree(ours.cones, theirs.cones, second) &&
         all_agree(ours.implied, theirs.implied, [](const FactPtr& f) { return f->statement; });
}

}  // namespace

Graphs::Graphs(const Tree* tree) {
  if (tree != nullptr) collect(*tree, false, *this);
}

std::optional<PatternInstance> PatternFinder::find(const Tree& tree, const Component* component) {
  if (component != nullptr && !component->clause.scope.empty()) return std::nullopt;
  auto instance = find(tree, component, false);
  return instance ? instance : find(tree, component, true);
}

std::optional<PatternInstance> PatternFinder::find(const Tree& tree, const Component* component,
                                                   bool takes_signs) {
  const Outline outline(tree, component, takes_signs);
  if (!outline.whole) return std::nullopt;
  const auto [known, is_new] = patterns_.try_emplace(outline.key);
  std::optional<Pattern>& pattern = known->second;
  if (is_new) pattern = reduce_outline(outline, tree.role, environment_, lemma_index_);
  if (!pattern) return std::nullopt;

  PatternInstance instance{&*pattern};
  for (std::size_t k = 0; k < outline.values.size(); ++k)
    instance.values[pattern->holes[k].get()] = outline.values[k];
  // A premise is proved before the tree's own graphs are looked at.
  const Facts own = Graphs(&tree).implied;
  bool is_circular = false;
  for (std::size_t k = 0; k < outline.premises.size(); ++k) {
    const EvidencePtr& evidence = outline.premises[k].evidence;
    for_each_fact(evidence, [&](const FactPtr& fact) {
      is_circular = is_circular || std::ranges::count(own, fact) > 0;
    });
    instance.premises.push_back(
        {substitute(pattern->premises[k]->statement, instance.values), evidence});
  }
  if (is_circular || !fits(tree, component, instance)) return std::nullopt;
  return instance;
}

}  // namespace vericone::passes
