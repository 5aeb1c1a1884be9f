#include "passes/conditions/whole_powers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "elaborate/elaborator.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "passes/conditions/assumptions.hpp"
#include "passes/conditions/fact_index.hpp"
#include "passes/steps/identity.hpp"

namespace vericone::passes {
namespace {

bool is_real_power(const Node& e) { return e.op == Op::Pow && e.args[1]->sort == Sort::Real; }

bool holds_real_power(const Expr& e) { return has_written_part(e, is_real_power); }

// A literal's own entries, where a parameter stands for it.
Expr with_literals(const Expr& e) {
  Substitution literals;
  for (const Symbol* symbol : e->free) {
    if (symbol->literal) literals[symbol] = symbol->literal;
  }
  return substitute(e, literals);
}

// Whether its form shows that a scalar is an integer.
bool is_whole(const Expr& given) {
  const Expr e = expose(given);
  if (to_nat_sides(e, nat(0))) return true;
  if (const Expr opened = unfold(e)) return is_whole(opened);
  if (e->op == Op::If) return is_whole(e->args[1]) && is_whole(e->args[2]);
  if (e->op == Op::Index)
    return e->args[0]->op == Op::List && std::ranges::all_of(e->args[0]->args, is_whole);
  const bool is_in_ring =
      e->op == Op::Neg || e->op == Op::Add || e->op == Op::Sub || e->op == Op::Mul;
  if (is_in_ring) return std::ranges::all_of(e->args, is_whole);
  if (e->op == Op::Pow) return e->args[1]->sort == Sort::Nat && is_whole(e->args[0]);
  return (e->op == Op::Sum || e->op == Op::Prod) && is_whole(e->body());
}

class WholePowers {
 public:
  WholePowers(Problem& problem, const LemmaIndex& lemma_index, bool is_general)
      : problem_(problem), assumptions_(lemma_index, problem.hypotheses), is_general_(is_general) {
    for (const Constraint& c : problem.constraints)
      constraints_.push_back(new_fact(c.name, c.statement));
  }

  Expr restate(const Expr& e, const Scope& outer = {}) {
    if (!holds_real_power(e)) return e;
    return rewrite_parts(e, false, [&](const Expr& part, const Scope& inner) {
      return replacement(part, extend(outer, inner));
    });
  }

 private:
  // Null if `e` stays.
  Expr replacement(const Expr& given, const Scope& scope) {
    const Expr e = expose(given);
    const Node& whole = e->op == Op::Index ? *e->args[0] : *e;
    if (is_users_definition(whole) && holds_real_power(whole.function->body)) {
      const Expr opened = unfold(e);
      const Expr restated = restate(opened, scope);
      return restated == opened ? nullptr : restated;
    }
    if (!is_real_power(*e) || !e->args[1]->is_constant()) return nullptr;
    const Expr exponent = with_literals(e->args[1]);
    if (!is_whole(exponent)) return nullptr;
    const Expr nonnegative = le(number(0), e->args[0]);
    if (assumptions_.prove(nonnegative, scope, constraints_.near(nonnegative))) return nullptr;
    if (e->is_constant() && !is_general_ && e->args[0]->mentions(SymbolKind::Parameter) &&
        !assumptions_.refutes(nonnegative, scope)) {
      require(nonnegative, scope, Origin::Shortcut, *e, "its base is negative");
      return nullptr;
    }
    return with_span(power_of(*e, restate(e->args[0], scope), exponent, scope), e->span);
  }

  Expr power_of(const Node& written, const Expr& base, const Expr& given, const Scope& scope) {
    const Expr exponent = expose(given);
    const Exprs& parts = exponent->args;
    if (exact_value(exponent)) return elaborate::exponentiate(base, exponent, written.span);
    if (const auto sides = to_nat_sides(exponent, nat(0)))
      return by_naturals(written, base, sides->first, sides->second, scope);
    if (const Expr opened = unfold(exponent)) return power_of(written, base, opened, scope);
    if (exponent->op == Op::If) {
      const auto branch = [&](std::size_t k, const Expr& test) {
        return power_of(written, base, parts[k], extend(scope, {{nullptr, test}}));
      };
      return operation(Op::If,
                       {parts[0], branch(1, parts[0]), branch(2, operation(Op::Not, {parts[0]}))});
    }
    if (exponent->op == Op::Index) {
      Exprs powers;
      for (const Expr& item : parts[0]->args)
        powers.push_back(power_of(written, base, item, scope));
      return subscript(list(powers), {parts[1]});
    }
    throw Error(
        ErrorKind::NotReducible,
        fmt::format("the exponent `{}` is whole, so its base may be negative, but it cannot "
                    "be written as a natural number",
                    to_text(written.args[1])),
        written.span.place(),
        {fmt::format("fix: if that is meant, state that   0 ≤ {}", to_text(base))});
  }

  // The power `p - q` of `base`.
  Expr by_naturals(const Node& written, const Expr& base, const Expr& p, const Expr& q,
                   const Scope& scope) {
    const auto power_by = [&base](const Expr& more, const Expr& less) {
      return operation(Op::Pow, {base, to_nat(sub(more, less))});
    };
    const auto inverse = [&] { return operation(Op::Reciprocal, {power_by(q, p)}); };
    if (is_number(q, 0)) return power_by(p, q);
    if (base->is_constant()) return operation(Op::If, {le(q, p), power_by(p, q), inverse()});
    const bool falls = p->free.empty();
    require(falls ? le(p, q) : le(q, p), scope, Origin::Definedness, written,
            fmt::format("the constraints must imply 0 < {}, as the exponent is {}", to_text(base),
                        falls ? "positive" : "negative"));
    return falls ? inverse() : power_by(p, q);
  }

  void require(const Expr& condition, const Scope& scope, Origin origin, const Node& power,
               const std::string& fault) {
    problem_.definedness.push_back({"", quantify(needed_guards(scope, condition), condition),
                                    origin, power.span, "in this power, " + fault});
  }

  Problem& problem_;
  Assumptions assumptions_;
  FactIndex constraints_;
  bool is_general_;
};

}  // namespace

Problem with_whole_powers(Problem problem, const LemmaIndex& lemma_index, bool is_general) {
  std::vector<Expr*> texts{&problem.objective};
  for (Constraints* group : {&problem.hypotheses, &problem.constraints}) {
    for (Constraint& c : *group) texts.push_back(&c.statement);
  }
  std::erase_if(texts, [](const Expr* text) { return !holds_real_power(*text); });
  if (texts.empty()) return problem;
  WholePowers powers(problem, lemma_index, is_general);
  for (Expr* text : texts) *text = powers.restate(*text);
  return problem;
}

}  // namespace vericone::passes
