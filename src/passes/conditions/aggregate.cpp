// What holds of all the parts of a term holds of the term.
#include <algorithm>
#include <array>

#include "ir/build.hpp"
#include "ir/size.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

struct Sign {
  const char* name;
  Op op;
  bool positive;

  Expr of(const Expr& e) const {
    return operation(op, positive ? Exprs{number(0), e} : Exprs{e, number(0)});
  }
};

// The weak sign comes first: if it fails, the strict one is not tried.
constexpr std::array<std::array<Sign, 2>, 2> kSigns = {
    {{{{"nonneg", Op::Le, true}, {"pos", Op::Lt, true}}},
     {{{"nonpos", Op::Le, false}, {"neg", Op::Lt, false}}}}};

EvidencePtr sign_under_binder(const Expr& term, const Sign& sign, const Scope& scope,
                              Prover& prover) {
  if (term->op == Op::Prod && !sign.positive) return nullptr;
  Evidences premises;
  if (term->op == Op::Sum && sign.op == Op::Lt) {
    premises.push_back(prover.prove(lt(nat(0), term->bound()), scope));
    if (!premises.back()) return nullptr;
  }
  premises.push_back(prover.prove(
      make_binder(Op::Forall, term->symbol, term->bound(), sign.of(term->body())), scope));
  return by_rule(
      std::string(term->op == Op::Sum ? "sign_sum_" : "sign_prod_") + sign.name,
      {term->bound(), make_binder(Op::Tabulate, term->symbol, term->bound(), term->body())},
      premises);
}

EvidencePtr sign_of_choice(const Expr& term, const Sign& sign, const Scope& scope, Prover& prover) {
  const Expr& test = term->args[0];
  const EvidencePtr yes =
      prover.prove(operation(Op::Implies, {test, sign.of(term->args[1])}), scope);
  if (!yes) return nullptr;
  const EvidencePtr no = prover.prove(
      operation(Op::Implies, {operation(Op::Not, {test}), sign.of(term->args[2])}), scope);
  return by_rule(std::string("sign_if_") + sign.name, {term, term->args[1], term->args[2]},
                 {yes, no}, Evidence::Kind::IfRule);
}

EvidencePtr sign_of_pick(const Expr& term, const Sign& sign, const Scope& scope, Prover& prover) {
  const Expr& literal = term->args[0];
  Evidence each{.kind = Evidence::Kind::Each};
  for (const Expr& item : literal->args) {
    each.premises.push_back(prover.prove(sign.of(item), scope));
    if (!each.premises.back()) return nullptr;
  }
  Evidences premises{share(std::move(each))};
  if (sign.op == Op::Lt)
    premises.push_back(prover.prove(lt(term->args[1], literal->shape[0]), scope));
  return by_rule(std::string("sign_pick_") + sign.name, term->args, premises,
                 Evidence::Kind::ListRule);
}

// An entry of a literal of numbers lies between the least and the greatest of them.
void add_range(const Expr& term, const Scope& scope, Prover& prover, std::vector<Proved>& bounds) {
  const Exprs& items = term->args[0]->args;
  if (!std::ranges::all_of(items, [](const Expr& item) { return item->value.has_value(); })) return;
  const auto [least, greatest] = std::ranges::minmax(items, {}, &Node::value);
  const EvidencePtr in_range = prover.prove(lt(term->args[1], nat(items.size())), scope);
  for (const bool below : {true, false}) {
    const auto claim = [&, &end = below ? least : greatest](const Expr& e) {
      return below ? le(end, e) : le(e, end);
    };
    Evidence each{.kind = Evidence::Kind::Each};
    for (const Expr& item : items) each.premises.push_back(prover.prove(claim(item), scope));
    bounds.push_back(
        {claim(term), by_rule(below ? "pick_at_least" : "pick_at_most",
                              {below ? least : greatest, term->args[0], term->args[1]},
                              {share(std::move(each)), in_range}, Evidence::Kind::ListRule)});
  }
}

std::vector<Proved> bound_natural(const Expr& term, const Scope& scope, Prover& prover) {
  const Expr& n = term->args[0];
  const auto real = [](const Expr& e) { return operation(Op::Cast, {e}); };
  std::vector<Proved> bounds{{le(number(0), term), by_rule("cast_nonneg", {n})}};
  const auto relate = [&](const Expr& smaller, const Expr& larger) {
    if (auto strict =
            by_rule("cast_lt", {smaller, larger}, {prover.prove(lt(smaller, larger), scope)})) {
      bounds.push_back({le(add(real(smaller), number(1)), real(larger)), strict});
    } else {
      bounds.push_back(
          {le(real(smaller), real(larger)),
           by_rule("cast_le", {smaller, larger}, {prover.prove(le(smaller, larger), scope)})});
    }
  };
  relate(nat(0), n);
  Exprs comparisons;
  for (const Guard& guard : scope) comparisons.push_back(guard.condition);
  for (const FactPtr& fact : prover.facts()) comparisons.push_back(fact->statement);
  for (const Expr& comparison : comparisons) {
    if (!is_comparison(comparison->op) || comparison->args[0]->sort != Sort::Nat) continue;
    if (same_size(comparison->args[0], n)) relate(n, comparison->args[1]);
    if (same_size(comparison->args[1], n)) relate(comparison->args[0], n);
  }
  return bounds;
}

}  // namespace

std::vector<Proved> bound_aggregate(const Expr& term, const Scope& scope, Prover& prover) {
  if (term->op == Op::Cast) return bound_natural(term, scope, prover);
  const bool is_pick = term->op == Op::Index && term->args[0]->op == Op::List;
  if (!is_pick && term->op != Op::If && !is_binder(term->op)) return {};
  const auto sign_of = is_pick              ? sign_of_pick
                       : term->op == Op::If ? sign_of_choice
                                            : sign_under_binder;
  std::vector<Proved> bounds;
  for (const auto& weak_then_strict : kSigns) {
    for (const Sign& sign : weak_then_strict) {
      const EvidencePtr evidence = sign_of(term, sign, scope, prover);
      if (!evidence) break;
      bounds.push_back({sign.of(term), evidence});
    }
    if (!bounds.empty()) break;
  }
  if (is_pick) add_range(term, scope, prover, bounds);
  return bounds;
}

}  // namespace vericone::passes
