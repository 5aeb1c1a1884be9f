// The nodes that need no graph: sums, multiples, choices and entries.
#include <fmt/format.h>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/print.hpp"
#include "ir/running_sum.hpp"
#include "passes/dcp/tree_builder.hpp"

namespace vericone::passes {

using Rule = Tree::Rule;

Role flip(Role role) {
  return role == Role::Convex ? Role::Concave : role == Role::Concave ? Role::Convex : role;
}

std::string_view role_name(Role role) {
  constexpr std::array<std::string_view, 4> kNames = {"convex", "concave", "affine",
                                                      "of known sign"};
  return kNames.at(static_cast<std::size_t>(role));
}

void for_each_use(const Tree& tree, const std::function<void(const AtomUse&)>& visit) {
  if (tree.use) visit(*tree.use);
  for (const Tree& child : tree.children) for_each_use(child, visit);
}

void TreeBuilder::refuse(const Expr& at, Sentence cause, Sentence fix) const {
  throw Refusal{at, std::move(cause), reasons_,
                std::move(fix)};  // NOLINT(hicpp-exception-baseclass)
}

Tree TreeBuilder::tree(const Expr& given, Role role, const Scope& scope) {
  const Expr e = given->is_affine() ? given : expose(given);
  if (e->is_affine()) return {.role = role, .original = e, .reduced = e};
  const std::vector<Reading> found = readings(e, scope);
  const bool is_choice = e->op == Op::If || e->op == Op::Index;
  if (role == Role::Magnitude && !is_choice) return by_sign(e, scope);

  // Running sums can share the graphs of their terms, but not one of `norm1` or `sum_squares`.
  if (const Expr term = running_term(*e); term && !found.empty() && is_elementwise(*expose(term))) {
    std::optional<Refusal> ignored;
    const auto built = attempt(ignored, [&] { return through_primitive(e, role, scope); });
    if (built && *built) return **built;
  }

  std::optional<Refusal> first;
  int furthest = -1;
  bool is_named_atom = false;
  for (const Reading& reading : found) {
    std::optional<Refusal> refusal;
    if (auto built = attempt(refusal, [&] { return through_atom(e, reading, role, scope); }))
      return *built;
    // The reading that got furthest explains best: past its curvature, or past its arguments too.
    const int progress = role_of(*reading.atom) != role ? 0 : refusal->at == e ? 2 : 1;
    if (progress > furthest && (reading.is_ready || furthest < 1)) {
      first = std::move(refusal);
      furthest = progress;
    }
    is_named_atom = is_named_atom || (e->function && reading.atom->value->function == e->function);
  }
  if (found.empty()) {
    if (auto built = through_primitive(e, role, scope)) return std::move(*built);
  } else {
    const auto built = is_named_atom
                           ? std::nullopt
                           : attempt(first, [&] { return through_primitive(e, role, scope); });
    if (built && *built) return **built;
    throw std::move(first).value();
  }
  refuse_unknown(e, role);
}

Tree TreeBuilder::entries(const Expr& array, const Shape& shape, Role role, const Scope& scope) {
  if (shape.empty()) return tree(array, role, scope);
  Tree node{.rule = Rule::Entries, .role = role, .original = array, .guards = scope_of(shape)};
  node.children.push_back(
      tree(entry(array, refs(indices_of(node.guards))), role, extend(scope, node.guards)));
  node.reduced = array->is_affine() ? array : tabulate(node.guards, node.children[0].reduced);
  return node;
}

std::optional<Tree> TreeBuilder::through_primitive(const Expr& e, Role role, const Scope& scope) {
  if (const Expr unfolded = unfold(e)) return tree(unfolded, role, scope);
  const Exprs& args = e->args;
  Tree node{.role = role, .original = e};
  Exprs parts;
  const auto add_child = [&](const Expr& part, Role part_role, const Scope& more = {}) {
    node.children.push_back(tree(part, part_role, extend(scope, more)));
    node.guards = extend(node.guards, more);
    parts.push_back(node.children.back().reduced);
  };
  switch (e->op) {
    case Op::Add:
    case Op::Sub:
    case Op::Neg: {
      node.rule = e->op == Op::Add ? Rule::Add : e->op == Op::Sub ? Rule::Sub : Rule::Neg;
      if (e->op != Op::Neg) add_child(args[0], role);
      std::optional<ScopedReason> minus;
      if (e->op != Op::Add && role != Role::Affine) {
        minus.emplace(*this, Sentence{fmt::format("`{{}}` has a minus sign, so it must be {}",
                                                  role_name(flip(role))),
                                      {args.back()}});
      }
      add_child(args.back(), e->op == Op::Add ? role : flip(role));
      node.reduced = operation(e->op, parts);
      return node;
    }
    case Op::Mul:
      if (!args[0]->is_constant() && !args[1]->is_constant()) return std::nullopt;
      return args[0]->is_constant() ? scaled(e, 1, args[0], role, scope)
                                    : scaled(e, 0, args[1], role, scope);
    case Op::Div: {
      const Expr reciprocal = with_span(operation(Op::Reciprocal, {args[1]}), e->span);
      if (args[1]->is_constant()) return scaled(e, 0, reciprocal, role, scope);
      if (!args[0]->is_constant()) return std::nullopt;
      return scaled(with_span(mul(args[0], reciprocal), e->span), 1, args[0], role, scope);
    }
    case Op::Sum: {
      const SymbolPtr index = new_index(e->symbol->name);
      node.rule = Rule::Sum;
      add_child(body_at(e, ref_to(index)), role, {guard_of(index, e->bound())});
      node.reduced = make_binder(Op::Sum, index, e->bound(), parts[0]);
      return node;
    }
    case Op::If:
      node.rule = Rule::If;
      add_child(args[1], role, {{nullptr, args[0]}});
      add_child(args[2], role, {{nullptr, operation(Op::Not, {args[0]})}});
      node.reduced = operation(Op::If, {args[0], parts[0], parts[1]});
      return node;
    case Op::Index:
      if (args[0]->op != Op::List) return std::nullopt;
      node.rule = Rule::Pick;
      for (const Expr& item : args[0]->args) add_child(item, role);
      node.reduced = subscript(list(parts), {args[1]});
      return node;
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Mod:
    case Op::Reciprocal:
    case Op::Pow:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Call:
    case Op::Tabulate:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  return std::nullopt;
}

Tree TreeBuilder::scaled(const Expr& e, std::size_t varying, const Expr& factor, Role role,
                         const Scope& scope) {
  const auto build = [&](Role inner, EvidencePtr sign) {
    Tree node{.rule = varying == 1 ? Rule::ScaleLeft : Rule::ScaleRight,
              .role = role,
              .original = e,
              .factor = factor,
              .sign = std::move(sign)};
    std::optional<ScopedReason> negative;
    if (inner != role) {
      negative.emplace(*this,
                       Sentence{fmt::format("the factor `{{}}` is negative, so `{{}}` must be {}",
                                            role_name(inner)),
                                {factor, e->args[varying]}});
    }
    node.children.push_back(tree(e->args[varying], inner, scope));
    Exprs parts = e->args;
    parts[varying] = node.children[0].reduced;
    node.reduced = operation(e->op, parts);
    return node;
  };
  if (role == Role::Affine) return build(role, nullptr);

  const auto sign_for = [&](Role inner, const Expr& of, Op op) {
    return operation(op, inner == role ? Exprs{number(0), of} : Exprs{of, number(0)});
  };
  std::optional<Refusal> first;
  for (const Role inner : {role, flip(role)}) {
    const EvidencePtr sign = assumptions_.prove(sign_for(inner, factor, Op::Le), scope);
    if (auto built = sign ? attempt(first, [&] { return build(inner, sign); }) : std::nullopt)
      return *built;
  }
  if (first) throw std::move(*first);
  // The sign is unknown: assume the one that makes the problem convex.
  for (const Role inner : {role, flip(role)}) {
    auto built = attempt(first, [&] { return build(inner, nullptr); });
    if (!built) continue;
    const Expr wanted = sign_for(inner, factor, Op::Le);
    if (factor->op == Op::Reciprocal)
      assumptions_.assume(sign_for(inner, factor->args[0], Op::Lt), scope, e->span);
    built->sign = assumptions_.prove(wanted, scope);
    if (!built->sign) built->sign = assumptions_.assume(wanted, scope, e->span);
    return *built;
  }
  throw std::move(first).value();
}

Tree TreeBuilder::by_sign(const Expr& e, const Scope& scope) {
  std::optional<Refusal> as_convex;
  std::optional<Refusal> as_concave;
  for (const Role inner : {Role::Convex, Role::Concave}) {
    const std::size_t first_implied = implied_.size();
    auto built = attempt(inner == Role::Convex ? as_convex : as_concave, [&] {
      Tree node{.rule = Rule::Signed,
                .role = Role::Magnitude,
                .original = e,
                .children = {tree(e, inner, scope)}};
      const Expr wanted = inner == Role::Convex ? le(number(0), e) : le(e, number(0));
      node.reduced = node.children[0].reduced;
      node.sign = prove_established(wanted, scope, first_implied);
      if (node.sign) return node;
      refuse(e,
             {fmt::format("`{{}}` is {}, and is not known to be {}", role_name(inner),
                          inner == Role::Convex ? "nonnegative" : "nonpositive"),
              {e}},
             {inner == Role::Convex ? "if only its positive part matters, write pos({})"
                                    : "if only its negative part matters, write neg({})",
              {e}});
    });
    if (built) return *built;
  }
  throw std::move(as_concave->at == e && as_convex->at != e ? as_concave : as_convex).value();
}

EvidencePtr TreeBuilder::prove_from(FactIndex& facts, const Expr& statement, const Scope& scope,
                                    const Facts& more) const {
  const auto from = [&](const Facts& some) {
    Facts all = more;
    all.insert(all.end(), some.begin(), some.end());
    return assumptions_.prove(statement, scope, all);
  };
  const EvidencePtr proof = from(facts.near(statement));
  return proof || !facts.has_many() ? proof : from(facts.all());
}

EvidencePtr TreeBuilder::prove_established(const Expr& statement, const Scope& scope,
                                           std::size_t first_implied) {
  const Facts facts(implied_.begin() + first_implied, implied_.end());
  EvidencePtr proof = assumptions_.prove(statement, scope, facts);
  if (proof || established_.size() == 0) return proof;
  proof = prove_from(established_, statement, scope, facts);
  for_each_fact(proof, [this](const FactPtr& fact) { leaned_on_.push_back(fact); });
  return proof;
}

void TreeBuilder::refuse_unknown(const Expr& e, Role role) const {
  const std::string needed = fmt::format(", and must be {} here", role_name(role));
  if (e->op == Op::Mul || e->op == Op::Prod) {
    const bool is_square = e->op == Op::Mul && same(e->args[0], e->args[1]);
    refuse(e, {"`{}` is a product of variables, which has no known curvature" + needed, {e}},
           is_square
               ? Sentence{"write it as a square: {}", {operation(Op::Pow, {e->args[0], nat(2)})}}
               : Sentence{"one factor must be constant; `vericone atoms` lists the convex forms of "
                          "products"});
  }
  if (e->op == Op::Div) {
    refuse(e, {"`{}` is a ratio of variables, which has no known curvature" + needed, {e}},
           {"if the divisor is positive, multiply both sides by it; for x^2/y, use quad_over_lin"});
  }
  refuse(e, {"`{}` has no known curvature" + needed, {e}},
         {"restate it with the atoms that `vericone atoms` lists, or add one with declare_atom"});
}

}  // namespace vericone::passes
