#include "ir/rewrite.hpp"

#include <algorithm>
#include <utility>

#include "ir/build.hpp"
#include "ir/declarations.hpp"
#include "ir/size.hpp"

namespace vericone {
inline namespace ir {
namespace {

bool is_touched(const Node& e, const Substitution& values) {
  return std::ranges::any_of(values, [&e](const auto& value) { return e.mentions(*value.first); });
}

Exprs entries(const Exprs& arrays, const Exprs& indices) {
  Exprs result;
  result.reserve(arrays.size());
  for (const Expr& array : arrays) result.push_back(entry(array, indices));
  return result;
}

// The indices into `e`'s array that `indices` into `e` stand for.
Exprs composed_subscripts(const Node& e, const Exprs& indices) {
  Exprs composed;
  auto next = indices.begin();
  for (std::size_t k = 1; k < e.args.size(); ++k) {
    const Expr& given = e.args[k];
    const Expr& from = given->op == Op::Range ? given->args[0] : nullptr;
    composed.push_back(!from ? given : given->reversed ? add(*next++, from) : add(from, *next++));
  }
  composed.insert(composed.end(), next, indices.end());
  return composed;
}

bool picks_literally(const Node& array, const Expr& index) {
  return array.op == Op::List && index->value && *index->value < array.args.size();
}

bool has_entries_inside(const Node& array, const Expr& first_index) {
  return is_elementwise(array) || is_binder(array.op) || array.op == Op::Transpose ||
         array.op == Op::Index || picks_literally(array, first_index);
}

Expr unfold_product(const Node& product, const Exprs& indices) {
  const SymbolPtr k = new_index("k");
  const Expr& left = product.args[0];
  const Expr& right = product.args[1];
  const Expr a =
      entry(left, left->rank() == 2 ? Exprs{indices.front(), ref_to(k)} : Exprs{ref_to(k)});
  const Expr b =
      entry(right, right->rank() == 2 ? Exprs{ref_to(k), indices.back()} : Exprs{ref_to(k)});
  return with_span(make_binder(Op::Sum, k, product.args[2], with_span(mul(a, b), product.span)),
                   product.span);
}

}  // namespace

Expr substitute(const Expr& e, const Substitution& values, const Span& site) {
  if (!is_touched(*e, values)) return e;
  if (e->op == Op::Ref) return values.at(e->symbol.get());
  Node node{.op = e->op,
            .sort = e->sort,
            .shape = substitute(e->shape, values, site),
            .function = e->function,
            .reversed = e->reversed,
            .span = site.source && !e->span.is_users()
                        ? Span{site.source, site.begin, site.end, true}
                        : e->span};
  if (is_binder(e->op)) {
    node.symbol = new_index(e->symbol->name);
    Substitution inner = values;
    inner[e->symbol.get()] = ref_to(node.symbol);
    node.args = {substitute(e->bound(), values, site), substitute(e->body(), inner, site)};
  } else {
    node.args = substitute(e->args, values, site);
    if (e->sort == Sort::Nat && e->op != Op::Range)
      return with_span(operation(e->op, node.args), node.span);
  }
  return make(std::move(node));
}

Exprs substitute(const Exprs& es, const Substitution& values, const Span& site) {
  Exprs result;
  result.reserve(es.size());
  for (const Expr& e : es) result.push_back(substitute(e, values, site));
  return result;
}

Expr body_at(const Expr& binder, const Expr& index) {
  return substitute(binder->body(), {{binder->symbol.get(), index}});
}

Expr entry(const Expr& e, const Exprs& indices) {
  if (e->rank() == 0) return e;
  if (!has_entries_inside(*e, indices.front())) return subscript(e, indices);
  if (is_elementwise(*e)) return rebuild(e, entries(e->args, indices), {});
  const Exprs rest(indices.begin() + 1, indices.end());
  switch (e->op) {
    case Op::Transpose:
      return entry(e->args[0], {indices[1], indices[0]});
    case Op::Index:
      return entry(e->args[0], composed_subscripts(*e, indices));
    case Op::List:
      return entry(e->args[indices.front()->value->get_num().get_ui()], rest);
    case Op::Tabulate:
      return entry(body_at(e, indices.front()), rest);
    case Op::Sum:
    case Op::Prod: {
      const SymbolPtr k = new_index(e->symbol->name);
      return with_span(make_binder(e->op, k, e->bound(), entry(body_at(e, ref_to(k)), indices)),
                       e->span);
    }
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Neg:
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Mod:
    case Op::Reciprocal:
    case Op::Pow:
    case Op::If:
    case Op::MatMul:
    case Op::Range:
    case Op::Call:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(e->op, "an array whose entries are open");
}

Expr expose(Expr e) {
  while (e->op == Op::Index && e->rank() == 0 && has_entries_inside(*e->args[0], e->args[1])) {
    e = entry(e->args[0], Exprs(e->args.begin() + 1, e->args.end()));
  }
  return e;
}

Substitution arguments_of(const Node& call) {
  Substitution values;
  for (std::size_t k = 0; k < call.args.size(); ++k) {
    values[call.function->formals[k].symbol.get()] = call.args[k];
  }
  return values;
}

Expr unfold(const Expr& e) {
  const bool is_entry = e->op == Op::Index;
  const Node& whole = is_entry ? *e->args[0] : *e;
  const Exprs indices = is_entry ? Exprs(e->args.begin() + 1, e->args.end()) : Exprs{};
  if (whole.op == Op::MatMul) return unfold_product(whole, indices);
  if (whole.op == Op::List && whole.rank() == 2 && is_entry) {
    return subscript(list(entries(whole.args, {indices[1]})), {indices[0]});
  }
  if (whole.op != Op::Call || !whole.function->body) return nullptr;
  return entry(substitute(whole.function->body, arguments_of(whole), whole.span), indices);
}

void for_each_part(const Expr& e, const std::function<void(const Expr&)>& visit) {
  visit(e);
  for (const Expr& arg : e->args) for_each_part(arg, visit);
}

bool is_users_definition(const Node& e) {
  return e.op == Op::Call && e.function->body && e.function->site.module.empty();
}

bool has_written_part(const Expr& e, bool (*test)(const Node&)) {
  const auto has = [test](const Expr& part) { return has_written_part(part, test); };
  return test(*e) || std::ranges::any_of(e->args, has) ||
         (is_users_definition(*e) && has(e->function->body));
}

Guard guard_of(const SymbolPtr& index, const Expr& bound) {
  return {index, lt(ref_to(index), bound)};
}

Symbols indices_of(const Scope& scope) {
  Symbols indices;
  for (const Guard& guard : scope) {
    if (guard.index) indices.push_back(guard.index);
  }
  return indices;
}

Scope extend(Scope scope, const Scope& more) {
  scope.insert(scope.end(), more.begin(), more.end());
  return scope;
}

Scope scope_of(const Shape& shape) {
  Scope scope;
  for (const Expr& size : shape)
    scope.push_back(guard_of(new_index(scope.empty() ? "i" : "j"), size));
  return scope;
}

Scope needed_guards(const Scope& scope, const Expr& e) {
  // A guard stays if it shares an index with what stays: it may be what keeps that index in range.
  std::vector<bool> kept(scope.size());
  Exprs staying{e};
  const auto is_linked = [&staying](const Guard& guard) {
    if (!guard.condition->mentions(SymbolKind::Index)) return true;
    return std::ranges::any_of(guard.condition->free, [&staying](const Symbol* symbol) {
      return symbol->kind == SymbolKind::Index &&
             std::ranges::any_of(staying, [symbol](const Expr& s) { return s->mentions(*symbol); });
    });
  };
  for (std::size_t before = 0; std::exchange(before, staying.size()) != staying.size();) {
    for (std::size_t k = 0; k < scope.size(); ++k) {
      if (kept[k] || !is_linked(scope[k])) continue;
      kept[k] = true;
      staying.push_back(scope[k].condition);
    }
  }
  Scope needed;
  for (std::size_t k = 0; k < scope.size(); ++k) {
    if (kept[k]) needed.push_back(scope[k]);
  }
  return needed;
}

Exprs nonempty_conditions(const Scope& scope, const Scope& needed) {
  Exprs conditions;
  Expr count;  // of the points of those guards that depend on one another
  for (auto guard = scope.rbegin(); guard != scope.rend(); ++guard) {
    if (std::ranges::count(needed, guard->condition, &Guard::condition) > 0) continue;
    const bool stands_alone = guard->index && !bound_of(*guard)->mentions(SymbolKind::Index) &&
                              !(count && count->mentions(*guard->index));
    if (stands_alone) {
      const Expr positive = lt(nat(0), bound_of(*guard));
      if (!exact_truth(positive).value_or(false)) conditions.push_back(positive);
      continue;
    }
    if (!count) count = number(1);
    const Expr& test = guard->condition;
    count = guard->index          ? make_binder(Op::Sum, guard->index, bound_of(*guard), count)
            : test->op == Op::Not ? operation(Op::If, {test->args[0], number(0), count})
                                  : operation(Op::If, {test, count, number(0)});
  }
  if (count) conditions.push_back(lt(number(0), count));
  return conditions;
}

Expr quantify(const Scope& scope, Expr statement) {
  for (auto guard = scope.rbegin(); guard != scope.rend(); ++guard) {
    statement = guard->index ? make_binder(Op::Forall, guard->index, bound_of(*guard), statement)
                             : operation(Op::Implies, {guard->condition, statement});
  }
  return statement;
}

Expr tabulate(const Scope& scope, Expr e) {
  for (auto guard = scope.rbegin(); guard != scope.rend(); ++guard) {
    if (guard->index) e = make_binder(Op::Tabulate, guard->index, bound_of(*guard), e);
  }
  return e;
}

Expr on_whole_arrays(const Expr& e, const Scope& axes) {
  const Symbols indices = indices_of(axes);
  const auto varies = [&indices](const Expr& part) {
    return std::ranges::any_of(indices, [&](const SymbolPtr& i) { return part->mentions(*i); });
  };
  if (!varies(e)) return e;
  if (e->op == Op::Index) {
    const Expr& array = e->args[0];
    const bool is_whole = std::ranges::equal(e->args.begin() + 1, e->args.end(), indices.begin(),
                                             indices.end(), {}, &Node::symbol) &&
                          std::ranges::equal(array->shape, axes, same_size, {}, bound_of);
    return is_whole && !varies(array) ? array : nullptr;
  }
  if (!is_elementwise(*e) || e->op == Op::If || e->sort == Sort::Nat) return nullptr;
  Exprs args;
  for (const Expr& arg : e->args) {
    if (!args.emplace_back(on_whole_arrays(arg, axes))) return nullptr;
  }
  Shape shape;
  for (const Guard& axis : axes) shape.push_back(bound_of(axis));
  return rebuild(e, args, shape);
}

Clause open_clause(Expr statement) {
  Scope scope;
  while (statement->op == Op::Forall || statement->op == Op::Implies) {
    if (statement->op == Op::Implies) {
      scope.push_back({nullptr, statement->args[0]});
      statement = statement->args[1];
    } else {
      scope.push_back(guard_of(new_index(statement->symbol->name), statement->bound()));
      statement = body_at(statement, ref_to(scope.back().index));
    }
  }
  const Scope axes = scope_of(statement->shape);
  return {extend(scope, axes), entry(statement, refs(indices_of(axes)))};
}

Exprs conjuncts(const Expr& statement) {
  Exprs parts;
  if (statement->op == Op::And) {
    for (const Expr& side : statement->args) {
      for (const Expr& part : conjuncts(side)) parts.push_back(part);
    }
  } else if (statement->op == Op::Forall || statement->op == Op::Implies) {
    for (const Expr& part : conjuncts(statement->args[1])) {
      parts.push_back(rebuild(statement, {statement->args[0], part}, {}));
    }
  } else {
    parts.push_back(statement);
  }
  return parts;
}

}  // namespace ir
}  // namespace vericone
