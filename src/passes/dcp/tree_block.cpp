// Constraints to cones, in an order in which each may lean on the earlier ones; then the
// constraints that the graphs imply are dropped.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "ir/build.hpp"
#include "passes/dcp/tree_builder.hpp"

namespace vericone::passes {
namespace {

using Treatment = Component::Treatment;

bool is_strict(Op op) { return op == Op::Lt || op == Op::PosDef; }

bool is_plain(const Node& statement) {
  return statement.args.size() == 1 || (statement.op != Op::Eq && is_number(statement.args[0], 0));
}

// The cone of an affine statement, under the same quantifiers and still on whole arrays.
Expr affine_cone(const Expr& statement) {
  const Exprs& args = statement->args;
  if (statement->op == Op::Forall || statement->op == Op::Implies) {
    return rebuild(statement, {args[0], affine_cone(args[1])}, {});
  }
  if (statement->op == Op::PosSemidef || statement->op == Op::PosDef)
    return operation(Op::PsdCone, args);
  if (!is_comparison(statement->op)) return statement;
  const Expr cone = operation(statement->op == Op::Eq ? Op::ZeroCone : Op::PosOrthCone,
                              {is_plain(*statement) ? args[1] : sub(args[1], args[0])});
  return rebuild(cone, cone->args, statement->shape);
}

Expr innermost(Expr statement) {
  while (statement->op == Op::Forall || statement->op == Op::Implies)
    statement = statement->args[1];
  return statement;
}

}  // namespace

struct TreeBuilder::Draft {
  Block block;
  std::vector<std::optional<Refusal>> refusals;
  std::optional<Refusal> objective_refusal;
  std::vector<Facts> implied;  ///< by component; the objective's come last
  std::vector<bool> pinned;    ///< something leans on it, so it must stay
};

bool Component::has_plain_gap() const { return is_plain(*innermost(constraint.statement)); }

Tree TreeBuilder::gap_of(const Component& stated, const Scope& scope) {
  const Expr& statement = stated.clause.statement;
  const Exprs& sides = statement->args;
  const bool is_equality = statement->op == Op::Eq || statement->op == Op::ZeroCone;
  const Role role = is_equality ? Role::Affine : Role::Concave;
  const auto side = [&](const Expr& e, Role side_role) {
    const ScopedReason reason(
        *this, {is_equality                 ? "both sides of an equality must be affine"
                : side_role == Role::Convex ? "the smaller side of an inequality must be convex"
                                            : "the larger side of an inequality must be concave"});
    return tree(e, side_role, scope);
  };
  if (stated.has_plain_gap()) return side(sides.back(), role);
  Tree gap{.rule = Tree::Rule::Sub, .role = role, .original = sub(sides[1], sides[0])};
  const Tree smaller = side(sides[0], flip(role));
  gap.children = {side(sides[1], role), smaller};
  gap.reduced = sub(gap.children[0].reduced, smaller.reduced);
  return gap;
}

Component TreeBuilder::component(Component stated, const Scope& scope) {
  const Expr& statement = stated.clause.statement;
  const Scope inner = extend(scope, stated.clause.scope);
  if (statement->op == Op::Or)
    refuse(statement, {"`{}` is a choice between two sets, which is not convex", {statement}});
  stated.treatment = is_strict(statement->op) ? Treatment::Closed : Treatment::Kept;
  stated.conic = affine_cone(stated.constraint.statement);
  if (is_comparison(statement->op) || statement->op == Op::ZeroCone ||
      statement->op == Op::PosOrthCone) {
    if (statement->args[0]->sort == Sort::Nat) {
      refuse(statement, {"`{}` compares sizes, not variables", {statement}},
             {"state it as a hypothesis, after the parameters"});
    }
    stated.gap = std::make_shared<const Tree>(gap_of(stated, inner));
    if (!stated.constraint.statement->is_affine()) {
      stated.conic = quantify(stated.clause.scope,
                              operation(innermost(stated.conic)->op, {stated.gap->reduced}));
    }
  } else if (!stated.constraint.statement->is_affine()) {
    const ScopedReason reason(*this, {"the arguments of `{}` must be affine", {statement}});
    Exprs arguments;
    for (const Expr& arg : statement->args) {
      arguments.push_back(arg->is_affine() ? arg
                                           : entries(arg, arg->shape, Role::Affine, inner).reduced);
    }
    stated.conic = quantify(stated.clause.scope, affine_cone(rebuild(statement, arguments, {})));
  }
  return stated;
}

TreeBuilder::Draft TreeBuilder::draft_block(const Expr& objective, Role role,
                                            const Constraints& constraints, const Scope& scope,
                                            bool is_problem) {
  const std::size_t count = constraints.size();
  const std::array outer{feasible_.size(), established_.size(), implied_.size(), leaned_on_.size()};
  Draft draft{.refusals = std::vector<std::optional<Refusal>>(count),
              .implied = std::vector<Facts>(count + 1),
              .pinned = std::vector<bool>(count)};
  auto& components = draft.block.components;
  for (const Constraint& constraint : constraints) {
    const FactPtr fact = new_fact(constraint.name, quantify(scope, constraint.statement));
    feasible_.push_back(fact);
    components.push_back({constraint, fact, Treatment::Implied, open_clause(constraint.statement)});
  }
  const auto take_implied = [&] {
    Facts taken(implied_.begin() + outer[2], implied_.end());
    implied_.resize(outer[2]);
    return taken;
  };
  for (std::size_t done = count;
       std::exchange(done, draft.block.order.size()) != draft.block.order.size();) {
    for (std::size_t k = 0; k < count; ++k) {
      if (components[k].treatment != Treatment::Implied) continue;
      draft.refusals[k].reset();
      auto built = attempt(draft.refusals[k], [&] {
        const Expr& statement = components[k].clause.statement;
        if (!is_problem && is_strict(statement->op))
          refuse(statement,
                 {"`{}` is strict, and no other part of the graph implies it", {statement}});
        return component(components[k], scope);
      });
      if (!built) continue;
      components[k] = std::move(*built);
      draft.implied[k] = take_implied();
      draft.block.order.push_back(k);
      established_.push_back(components[k].fact);
    }
  }
  std::optional<ScopedReason> reason;
  if (is_problem)
    reason.emplace(*this, Sentence{role == Role::Convex ? "what is minimized must be convex"
                                                        : "what is maximized must be concave"});
  if (auto built = attempt(draft.objective_refusal, [&] { return tree(objective, role, scope); }))
    draft.block.objective = std::move(*built);
  draft.implied[count] = take_implied();
  const std::set<FactPtr> leaned_on(leaned_on_.begin() + outer[3], leaned_on_.end());
  for (std::size_t k = 0; k < count; ++k) draft.pinned[k] = leaned_on.contains(components[k].fact);
  drop_implied(draft, scope);
  feasible_.resize(outer[0]);
  established_.resize(outer[1]);
  return draft;
}

void TreeBuilder::drop_implied(Draft& draft, const Scope& scope) {
  auto& components = draft.block.components;
  const std::size_t count = components.size();
  // What must go goes first; then the deeper constraints, lest they be pinned for their own
  // domains.
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) {
    const Constraint& c = components[k].constraint;
    return std::tuple{components[k].treatment == Treatment::Kept, c.origin != Origin::Added,
                      -c.statement->depth};
  });
  FactIndex implied;
  FactIndex stated;
  std::map<FactPtr, std::size_t> owners;
  const auto file = [&owners](FactIndex& index, const Facts& facts, std::size_t owner) {
    for (const FactPtr& fact : facts) {
      index.push_back(fact);
      owners[fact] = owner;
    }
  };
  file(implied, draft.implied[count], count);
  for (std::size_t k = 0; k < count; ++k) {
    file(implied, draft.implied[k], k);
    file(stated, {components[k].fact}, k);
  }
  for (const std::size_t k : order) {
    Component& candidate = components[k];
    const bool is_convex = candidate.treatment == Treatment::Kept;
    if (draft.pinned[k] || (keep_implied_ && !draft.refusals[k])) continue;
    if (is_convex && (candidate.constraint.origin == Origin::Type ||
                      candidate.constraint.origin == Origin::Graph))
      continue;
    const Expr& statement = candidate.constraint.statement;
    Facts facts;
    const auto offer = [&](const Facts& some, bool are_constraints) {
      for (const FactPtr& fact : some) {
        const std::size_t owner = owners.at(fact);
        const bool stands =
            are_constraints
                ? components[owner].treatment == Treatment::Kept
                : owner == count ||
                      (owner != k && components[owner].treatment != Treatment::Implied &&
                       components[owner].constraint.origin != Origin::Added);
        if (stands && shares_a_variable(fact->statement, statement)) facts.push_back(fact);
      }
      return is_convex && facts.empty() ? nullptr : assumptions_.prove(statement, scope, facts);
    };
    // A convex constraint may as well stay, so among many it gets only a glance.
    EvidencePtr proof =
        offer(is_convex ? implied.alike(statement) : implied.near(statement), false);
    if (!proof && !is_convex) proof = offer(stated.near(statement), true);
    if (!proof && draft.refusals[k] && (implied.has_many() || stated.has_many())) {
      facts.clear();
      proof = offer(implied.all(), false);
      if (!proof) proof = offer(stated.all(), true);
    }
    if (!proof && draft.refusals[k]) return;  // The block is refused, whatever else is dropped.
    if (!proof) continue;
    for_each_fact(proof, [&](const FactPtr& fact) {
      if (owners.contains(fact) && owners.at(fact) < count) draft.pinned[owners.at(fact)] = true;
    });
    candidate = {candidate.constraint,
                 candidate.fact,
                 Treatment::Implied,
                 candidate.clause,
                 nullptr,
                 nullptr,
                 proof};
    draft.refusals[k].reset();
    std::erase(draft.block.order, k);
  }
}

Block TreeBuilder::graph_block(const Expr& objective, Role role, const Constraints& constraints,
                               const Scope& scope) {
  Draft draft = draft_block(objective, role, constraints, scope, false);
  draft.refusals.push_back(std::move(draft.objective_refusal));
  for (auto& refusal : draft.refusals) {
    if (refusal) throw std::move(*refusal);
  }
  return std::move(draft.block);
}

std::optional<Component> TreeBuilder::reduce_alone(const Constraint& constraint,
                                                   const Facts& conditions) {
  feasible_ = FactIndex(conditions);
  std::optional<Refusal> refusal;
  return attempt(refusal, [&] {
    return component({constraint, new_fact(constraint.name, constraint.statement),
                      Treatment::Implied, open_clause(constraint.statement)},
                     {});
  });
}

std::optional<Tree> TreeBuilder::reduce_alone(const Expr& term, Role role,
                                              const Facts& conditions) {
  feasible_ = FactIndex(conditions);
  std::optional<Refusal> refusal;
  return attempt(refusal, [&] { return tree(term, role, {}); });
}

void TreeBuilder::take_as_known(const Facts& constraints) {
  feasible_ = FactIndex(constraints);
  for (const FactPtr& fact : constraints) {
    if (fact->statement->is_affine()) established_.push_back(fact);
  }
}

Expr TreeBuilder::fault_in(const Expr& e, Role role, const Scope& scope) {
  const std::size_t hypotheses = assumptions_.facts().size();
  std::optional<Refusal> refusal;
  attempt(refusal, [&] { return tree(e, role, scope); });
  assumptions_.keep_first(hypotheses);
  implied_.clear();
  leaned_on_.clear();
  return refusal ? refusal->at : nullptr;
}

Block TreeBuilder::reduce(const Problem& problem) {
  Draft draft = draft_block(problem.objective, problem.maximize ? Role::Concave : Role::Convex,
                            problem.constraints, {}, true);
  if (draft.objective_refusal)
    throw draft.objective_refusal->to_error("the objective", problem.objective->span);
  for (std::size_t k = 0; k < problem.constraints.size(); ++k) {
    const Constraint& constraint = problem.constraints[k];
    const std::string name = constraint.origin == Origin::Added ? "the domain of this expression"
                                                                : "constraint " + constraint.name;
    if (draft.refusals[k]) throw draft.refusals[k]->to_error(name, constraint.span);
  }
  return std::move(draft.block);
}

}  // namespace vericone::passes
