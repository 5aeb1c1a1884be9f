#include "coq/proofs/tree_writer.hpp"

#include <fmt/format.h>

#include "coq/proofs/declaration_writer.hpp"
#include "ir/build.hpp"

namespace vericone::coq {
namespace {

using Rule = passes::Tree::Rule;
using Treatment = passes::Component::Treatment;

Exprs reduced_forms(const std::vector<passes::Tree>& trees) {
  Exprs forms;
  for (const passes::Tree& tree : trees) forms.push_back(tree.reduced);
  return forms;
}

}  // namespace

void TreeWriter::define(const void* key, const std::string& hint, const Scope& scope,
                        const std::function<std::string()>& body) {
  lets_ += writer_.let(key, hint, writer_.under(scope, body));
}

// Each child's two expressions, then its proof.
std::string TreeWriter::operands(const passes::Tree& tree) {
  std::string text;
  for (const passes::Tree& child : tree.children)
    text += writer_.print.atoms({child.original, child.reduced});
  if (tree.sign && !forward_) text += " " + writer_.evidence(*tree.sign);
  for (std::size_t k = 0; k < tree.children.size(); ++k) {
    const Scope guards = tree.rule == Rule::If ? Scope{tree.guards[k]} : Scope{};
    text += " " + writer_.under(guards, [&] { return term(tree.children[k]); });
  }
  return text;
}

std::string TreeWriter::term(const passes::Tree& tree) {
  StatementPrinter& print = writer_.print;
  const std::string role = coq_role(role_of(tree));
  const std::string slope = coq_slope(role_of(tree));
  const auto inner = [&] {
    return writer_.under(tree.guards, [&] { return term(tree.children[0]); });
  };
  switch (tree.rule) {
    case Rule::Leaf:
      return fmt::format("(Trees.leaf {} {})", role, print.atom(tree.original));
    case Rule::Add:
      return fmt::format("(Trees.add_node {}{})", slope, operands(tree));
    case Rule::Sub:
      return fmt::format("(Trees.sub_node {}{})", slope, operands(tree));
    case Rule::Neg:
      return fmt::format("(Trees.neg_node {}{})", slope, operands(tree));
    case Rule::If:
      return fmt::format("(Trees.if_node {}{}{})", role, writer_.choice(*tree.original),
                         operands(tree));
    case Rule::Entries:
      return inner();
    case Rule::Atom:
      return fmt::format("({}{})", writer_.names.of(tree.use.get()), writer_.in(tree.use->scope));
    case Rule::Signed:
      if (forward_) return inner();
      return fmt::format("(Trees.{}_node{})",
                         tree.children[0].role == passes::Role::Convex ? "nonneg" : "nonpos",
                         operands(tree));
    case Rule::ScaleLeft:
    case Rule::ScaleRight: {
      const std::string kind =
          role_of(tree) == passes::Role::Affine
              ? "factor"
              : (tree.children[0].role == tree.role ? "nonneg " : "nonpos ") + slope;
      return fmt::format("(Trees.{}_{} {}{})", tree.rule == Rule::ScaleLeft ? "left" : "right",
                         kind, print.atom(tree.factor), operands(tree));
    }
    case Rule::Sum: {
      const Guard& guard = tree.guards[0];
      const auto summand = [&](const Expr& e) {
        return make_binder(Op::Tabulate, guard.index, bound_of(guard), e);
      };
      return fmt::format("(Trees.sum_node {}{} {})", slope,
                         print.atoms({bound_of(guard), summand(tree.children[0].original),
                                      summand(tree.children[0].reduced)}),
                         inner());
    }
    case Rule::Pick:
      break;
  }
  std::vector<std::string> proofs;
  for (const passes::Tree& child : tree.children) proofs.push_back(term(child));
  return fmt::format("(Trees.pick_node {} {} {} {} {})", role,
                     writer_.entries(tree.original->args[0]->args),
                     writer_.entries(reduced_forms(tree.children)),
                     print.atom(tree.original->args[1]), conjunction_proof(proofs));
}

void TreeWriter::graphs(const passes::Tree& tree) {
  for (const passes::Tree& child : tree.children) graphs(child);
  if (!tree.use) return;
  for (const passes::Tree& argument : tree.use->arguments) graphs(argument);
  if (forward_) {
    forward_use(*tree.use, tree);
  } else {
    backward_use(*tree.use, tree);
  }
}

// The original arguments in which the atom is monotone, or how they stand to the reduced ones.
std::string TreeWriter::monotone_arguments(const passes::AtomUse& use, bool proofs) {
  std::string text;
  for (std::size_t k = 0; k < use.arguments.size(); ++k) {
    if (passes::argument_role(use.atom->curvature, use.atom->formals[k].monotonicity) ==
        passes::Role::Affine)
      continue;
    text += " " + (proofs ? term(use.arguments[k]) : writer_.print.atom(use.arguments[k].original));
  }
  return text;
}

void TreeWriter::define_value(const passes::AtomUse& use, const passes::Tree& node,
                              const std::function<std::string()>& bound) {
  const passes::Tree& objective = use.graph.objective;
  define(&use, use.atom->name + "_bound", use.scope, [&] {
    if (objective.rule == Rule::Leaf) return bound();
    return fmt::format("(Trees.chain {}{} {} {})", coq_role(role_of(node)),
                       writer_.print.atoms({node.original, objective.original, objective.reduced}),
                       bound(), term(objective));
  });
}

void TreeWriter::forward_use(const passes::AtomUse& use, const passes::Tree& node) {
  for (std::size_t k = 0; k < use.implied.size(); ++k) {
    define(use.implied[k].get(), use.implied[k]->name, use.scope,
           [&] { return writer_.evidence(*use.conditions[k]); });
  }
  const auto lemma = [&](const std::string& name) {
    std::string text = writer_.lemma_of(*use.atom, name) +
                       writer_.print.atoms(reduced_forms(use.arguments)) +
                       monotone_arguments(use, false) + writer_.evidence(use.background) +
                       monotone_arguments(use, true) + writer_.evidence(use.curvature);
    for (const passes::FactPtr& condition : use.implied)
      text += fmt::format(" ({}{})", writer_.names.of(condition.get()), writer_.in(use.scope));
    return "(" + text + ")";
  };
  for (const passes::Component& c : use.graph.components) {
    define(c.fact.get(), c.fact->name, use.scope,
           [&] { return lemma("forward " + c.constraint.name); });
  }
  block(use.graph, use.scope);
  define_value(use, node, [&] { return lemma("value"); });
}

void TreeWriter::backward_use(const passes::AtomUse& use, const passes::Tree& node) {
  block(use.graph, use.scope);
  const auto lemma = [&](const std::string& name) {
    std::string text = writer_.lemma_of(*use.atom, name) +
                       writer_.print.atoms(reduced_forms(use.arguments)) +
                       writer_.print.atoms(use.instances) + writer_.evidence(use.background);
    for (const passes::Component& c : use.graph.components)
      text += fmt::format(" ({}{})", writer_.names.of(c.fact.get()), writer_.in(use.scope));
    return "(" + text + monotone_arguments(use, false) + monotone_arguments(use, true) +
           writer_.evidence(use.curvature) + ")";
  };
  for (const passes::FactPtr& condition : use.implied) {
    define(condition.get(), condition->name, use.scope,
           [&] { return lemma("conditionElimination " + condition->name); });
  }
  define_value(use, node, [&] { return lemma("optimality"); });
}

std::string TreeWriter::to_cone(const passes::Component& c, const Scope& scope) {
  const Node& statement = *c.clause.statement;
  std::string proof = fmt::format("({}{})", writer_.names.of(c.fact.get()), writer_.in(scope));
  const char* step = statement.op == Op::PosDef ? "Arrays.posDef_posSemidef"
                     : !c.gap                   ? nullptr
                     : c.has_plain_gap()      ? (statement.op == Op::Lt ? "RIneq.Rlt_le" : nullptr)
                     : statement.op == Op::Le ? "Trees.le_gap"
                     : statement.op == Op::Lt ? "Trees.lt_gap"
                                              : "Trees.eq_gap";
  if (step != nullptr)
    proof = fmt::format("({}{} {})", step, writer_.print.atoms(statement.args), proof);
  if (!c.gap || c.gap->original->is_affine()) return proof;
  return fmt::format("(Trees.enter_cone {}{} {} {})",
                     c.gap->role == passes::Role::Affine ? "zeroCone" : "posOrthCone",
                     writer_.print.atoms({c.gap->original, c.gap->reduced}), term(*c.gap), proof);
}

std::string TreeWriter::from_cone(const passes::Component& c, const Scope& scope) {
  const Node& statement = *c.clause.statement;
  std::string proof = fmt::format("({}{})", writer_.names.of(&c), writer_.in(scope));
  if (!c.gap) return proof;
  if (!c.gap->original->is_affine()) {
    proof = fmt::format(
        "(Trees.leave_{}{} {} {})", c.gap->role == passes::Role::Affine ? "zero" : "orthant",
        writer_.print.atoms({c.gap->original, c.gap->reduced}), term(*c.gap), proof);
  }
  if (c.has_plain_gap()) return proof;
  return fmt::format("(Trees.gap_{}{} {})", statement.op == Op::Le ? "le" : "eq",
                     writer_.print.atoms(statement.args), proof);
}

std::string TreeWriter::no_worse(const passes::Tree& objective, bool maximize) {
  std::string proof = term(objective);
  Exprs costs{objective.original, objective.reduced};
  if (maximize) {
    proof = fmt::format("(Trees.neg_node {}{} {})",
                        coq_slope(forward_ ? passes::Role::Affine : passes::Role::Convex),
                        writer_.print.atoms(costs), proof);
    for (Expr& cost : costs) cost = operation(Op::Neg, {cost});
  }
  if (!forward_) return proof;
  return fmt::format("(Trees.exactly Trees.Concave{} {})", writer_.print.atoms(costs), proof);
}

void TreeWriter::component(const passes::Component& c, const Scope& scope) {
  const Scope inner = extend(scope, c.clause.scope);
  if (c.gap) graphs(*c.gap);
  if (forward_) {
    define(&c, c.fact->name + "_cone", inner, [&] { return to_cone(c, inner); });
  } else if (c.treatment == Treatment::Kept) {
    define(c.fact.get(), c.fact->name, inner, [&] { return from_cone(c, inner); });
  }
}

void TreeWriter::block(const passes::Block& block, const Scope& scope) {
  for (const std::size_t k : block.order) component(block.components[k], scope);
  graphs(block.objective);
  for (const passes::Component& c : block.components) {
    if (forward_ || c.treatment != Treatment::Implied) continue;
    define(c.fact.get(), c.fact->name, scope, [&] { return writer_.evidence(*c.implied_by); });
  }
}

}  // namespace vericone::coq
