// The nodes that replace an atom by its graph.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "passes/dcp/tree_builder.hpp"
#include "passes/filing.hpp"

namespace vericone::passes {
namespace {

bool same_head(const Node& a, const Node& b) { return a.op == b.op && a.function == b.function; }

std::size_t pattern_size(const Expr& pattern) {
  std::size_t size = 0;
  for_each_part(pattern, [&size](const Expr& part) { size += part->op == Op::Ref ? 0 : 1; });
  return size;
}

}  // namespace

Role argument_role(Curvature curvature, Monotonicity monotonicity) {
  const Role own = curvature == Curvature::Convex ? Role::Convex : Role::Concave;
  switch (monotonicity) {
    case Monotonicity::Increasing:
      return own;
    case Monotonicity::Decreasing:
      return flip(own);
    case Monotonicity::Magnitude:
      return Role::Magnitude;
    case Monotonicity::Neither:
    case Monotonicity::Auxiliary:
      break;
  }
  return Role::Affine;
}

// Atoms that `e` may be, by name or by expression: first those whose background conditions
// already hold, and among them the more specific.
std::vector<TreeBuilder::Reading> TreeBuilder::readings(const Expr& e, const Scope& scope) const {
  std::vector<std::pair<std::tuple<bool, long>, Reading>> found;
  for (const AtomPtr& atom : environment_.atoms(atom_key(e->op, e->function))) {
    if (std::ranges::count(expanding_, atom) > 0) continue;
    const Expr& pattern = same_head(*atom->value, *e) ? atom->value : atom->expression;
    const auto arguments =
        same_head(*pattern, *e) ? match(pattern, e, symbols_of(atom->formals)) : std::nullopt;
    if (!arguments || arguments->size() != atom->formals.size()) continue;
    const bool by_name = pattern == atom->value;
    const auto varies = [&](const Formal& f) {
      return f.monotonicity == Monotonicity::Auxiliary &&
             !arguments->at(f.symbol.get())->is_constant();
    };
    const bool is_misused = std::ranges::any_of(atom->formals, varies);
    if (is_misused && !by_name) continue;
    bool is_ready = !is_misused;
    bool is_ruled_out = false;
    for (const Constraint& condition : atom->background) {
      const Expr statement = substitute(condition.statement, *arguments);
      if (is_misused || assumptions_.prove(statement, scope)) continue;
      is_ready = false;
      is_ruled_out = is_ruled_out || assumptions_.refutes(statement, scope);
    }
    if (by_name || !is_ruled_out)
      found.push_back(
          {{!is_ready, -static_cast<long>(pattern_size(pattern))}, {atom, *arguments, is_ready}});
  }
  std::ranges::stable_sort(found, {}, [](const auto& item) { return item.first; });
  std::vector<Reading> sorted;
  sorted.reserve(found.size());
  for (auto& [rank, reading] : found) sorted.push_back(std::move(reading));
  return sorted;
}

Tree TreeBuilder::through_atom(const Expr& e, const Reading& reading, Role role,
                               const Scope& scope) {
  const Atom& atom = *reading.atom;
  if (role != role_of(atom)) {
    refuse(e,
           {fmt::format("`{{}}` is {}, but must be {} here", role_name(role_of(atom)),
                        role_name(role)),
            {e}},
           {role == Role::Affine ? "only an affine expression may stand here; an equality can "
                                   "often be eased to an inequality"
                                 : "check the direction of the comparison or the objective; if "
                                   "both are right, the problem may not be convex"});
  }
  const Scope needed = needed_guards(scope, e);
  if (needed.size() == scope.size()) return graph_in(e, reading, role, scope);
  std::optional<Refusal> first;
  // One graph serves all indices that `e` does not use, unless its domain is known only under them.
  for (const Scope* guards : {&needed, &scope}) {
    if (auto built = attempt(first, [&] { return graph_in(e, reading, role, *guards); }))
      return *built;
  }
  throw std::move(first).value();
}

Tree TreeBuilder::graph_in(const Expr& e, const Reading& reading, Role role, const Scope& scope) {
  const Atom& atom = *reading.atom;
  auto use = std::make_shared<AtomUse>(AtomUse{.atom = reading.atom, .scope = scope});
  const std::size_t first_implied = implied_.size();
  for (const Formal& formal : atom.formals)
    use->arguments.push_back(argument(e, reading, formal, use->scope));
  settle_conditions(e, reading.arguments, first_implied, *use);
  build_graph(e, role, *use);
  implied_.insert(implied_.end(), use->implied.begin(), use->implied.end());
  return {.rule = Tree::Rule::Atom,
          .role = role,
          .original = e,
          .reduced = use->graph.objective.reduced,
          .use = use};
}

Tree TreeBuilder::argument(const Expr& e, const Reading& reading, const Formal& formal,
                           const Scope& scope) {
  const Expr& value = reading.arguments.at(formal.symbol.get());
  const Role role = argument_role(reading.atom->curvature, formal.monotonicity);
  if (formal.monotonicity == Monotonicity::Auxiliary && !value->is_constant()) {
    refuse(value,
           {"`{}` holds a variable, but that argument of `{}` must be constant", {value, e}});
  }
  if (role == Role::Affine && value->is_affine()) return {.original = value, .reduced = value};
  const std::string demand =
      role == Role::Affine ? "neither rises nor falls with `{}`, which must then be affine"
      : role == Role::Magnitude
          ? "depends on the magnitude of `{}`, which must then be affine, or convex and "
            "nonnegative, or concave and nonpositive"
          : fmt::format("{} with `{{}}`, which must then be {}",
                        formal.monotonicity == Monotonicity::Increasing ? "rises" : "falls",
                        role_name(role));
  const ScopedReason reason(*this, {"`{}` " + demand, {e, value}});
  return entries(value, substitute(formal.symbol->shape, reading.arguments), role, scope);
}

void TreeBuilder::settle_conditions(const Expr& e, const Substitution& arguments,
                                    std::size_t first_implied, AtomUse& use) {
  const Atom& atom = *use.atom;
  const auto settled = [&](const Expr& statement, EvidencePtr proof) {
    if (proof) return proof;
    const Expr whole = quantify(needed_guards(use.scope, statement), statement);
    if (!statement->is_constant()) {
      const Exprs& sides = statement->args;
      const bool is_excluded =
          is_comparison(statement->op) && prove_from(feasible_, le(sides[1], sides[0]), use.scope);
      const Sentence fix =
          is_excluded ? Sentence{} : Sentence{"if that is meant, add the constraint   {}", {whole}};
      throw Refusal{
          e,
          {fmt::format("`{{}}` is {} only where {{}}, which the constraints are not known to imply",
                       role_name(role_of(atom))),
           {e, statement}},
          {},
          fix};
    }
    if (assumptions_.refutes(statement, use.scope))
      throw Refusal{e, {"`{}` needs {}, which is false", {e, statement}}, {}, {}};
    return assumptions_.assume(statement, use.scope, e->span);
  };
  for (const Constraint& condition : atom.background) {
    const Expr statement = substitute(condition.statement, arguments);
    use.background.push_back(settled(statement, assumptions_.prove(statement, use.scope)));
  }
  for (const Constraint& condition : atom.curvature_conditions) {
    const Expr statement = substitute(condition.statement, arguments);
    use.curvature.push_back(
        settled(statement, prove_established(statement, use.scope, first_implied)));
  }
  for (const Constraint& condition : atom.conditions) {
    const Expr statement = substitute(condition.statement, arguments);
    use.conditions.push_back(settled(statement, prove_from(feasible_, statement, use.scope)));
    use.implied.push_back(new_fact(condition.name, quantify(use.scope, statement)));
  }
}

void TreeBuilder::build_graph(const Expr& e, Role role, AtomUse& use) {
  const Atom& atom = *use.atom;
  Substitution values;
  for (std::size_t k = 0; k < atom.formals.size(); ++k)
    values[atom.formals[k].symbol.get()] = use.arguments[k].reduced;
  const Symbols axes = indices_of(use.scope);
  for (std::size_t k = 0; k < atom.variables.size(); ++k) {
    const Symbol& local = *atom.variables[k];
    const Shape own = substitute(local.shape, values);
    use.witnesses.push_back(tabulate(use.scope, substitute(atom.solution[k], values)));
    Shape shape(use.witnesses.back()->shape.begin(),
                use.witnesses.back()->shape.begin() + axes.size());
    shape.insert(shape.end(), own.begin(), own.end());
    use.variables.push_back(std::make_shared<Symbol>(Symbol{.name = local.name,
                                                            .kind = SymbolKind::Variable,
                                                            .shape = shape,
                                                            .symmetric = local.symmetric,
                                                            .span = e->span,
                                                            .axes = axes}));
    use.instances.push_back(values[&local] =
                                subscript(ref_to(use.variables.back()), refs(axes), own));
  }
  Constraints constraints = atom.constraints;
  for (Constraint& constraint : constraints) {
    constraint.statement = substitute(constraint.statement, values, e->span);
    if (constraint.origin != Origin::Type) constraint.origin = Origin::Graph;
  }
  const ScopedReason reason(*this, {"this is part of the graph of `{}`", {e}});
  expanding_.push_back(use.atom);
  use.graph =
      graph_block(substitute(atom.objective, values, e->span), role, constraints, use.scope);
  expanding_.pop_back();
}

}  // namespace vericone::passes
