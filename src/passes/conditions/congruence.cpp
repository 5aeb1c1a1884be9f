// Two terms of one shape are equal if their parts are. Arrays agree only within their sizes, so a
// function that Coq text defines needs a lemma, named `…_congruent`, that it reads no further.
#include <array>
#include <utility>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "passes/conditions/linear.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

class Congruence {
 public:
  explicit Congruence(Prover& prover) : prover_(prover) {}

  EvidencePtr prove(const Expr& left, const Expr& right, const Scope& scope) {
    if (same(left, right)) return rule("same", left, {left});
    const Expr a = opened(left);
    const Expr b = opened(right);
    if (EvidencePtr known = prover_.recall(equation(a, b), scope)) return known;
    if (EvidencePtr known = rule("flip", a, {b, a}, {prover_.recall(equation(b, a), scope)}))
      return known;
    const Node& head = a->op == Op::Index ? *a->args[0] : *a;
    const Node& other = b->op == Op::Index ? *b->args[0] : *b;
    const bool is_parallel = a->op == b->op && head.op == other.op &&
                             head.function == other.function &&
                             head.args.size() == other.args.size();
    if (EvidencePtr proof = is_parallel ? by_parts(a, b, scope) : nullptr) return proof;
    if (EvidencePtr proof = by_algebra(a, b, scope)) return proof;
    const Expr inside_a = unfold(a);
    const Expr inside_b = unfold(b);
    if (inside_a || inside_b) return prove(inside_a ? inside_a : a, inside_b ? inside_b : b, scope);
    return is_parallel ? by_lemma(a, b, scope) : nullptr;
  }

 private:
  static Expr equation(const Expr& a, const Expr& b) {
    return operation(a->sort == Sort::Prop ? Op::Iff : Op::Eq, {a, b});
  }

  static EvidencePtr rule(const std::string& name, const Expr& kind, Exprs arguments,
                          Evidences premises = {}) {
    return by_rule("Congruence." + name + (kind->sort == Sort::Prop ? "_iff" : "_eq"),
                   std::move(arguments), std::move(premises));
  }

  static Expr opened(const Expr& e) {
    const Scope axes = scope_of(e->shape);
    return expose(quantify(axes, entry(e, refs(indices_of(axes)))));
  }

  EvidencePtr under(const Guard& guard, const Expr& a, const Expr& b, const Scope& scope) {
    return for_all({guard}, prove(a, b, extend(scope, {guard})));
  }

  EvidencePtr by_parts(const Expr& a, const Expr& b, const Scope& scope) {
    const Exprs& p = a->args;
    const Exprs& q = b->args;
    const bool has_guard = is_binder(a->op) || a->op == Op::If || a->op == Op::Implies;
    if (p.empty() || (has_guard && !same(p[0], q[0]))) return nullptr;
    if (is_binder(a->op)) {
      const Guard guard = guard_of(new_index(a->symbol->name), a->bound());
      const Expr i = ref_to(guard.index);
      const Expr f = body_at(a, i);
      const Expr g = body_at(b, i);
      const char* name = a->op == Op::Sum    ? "Arrays.sum_ext"
                         : a->op == Op::Prod ? "Arrays.prod_ext"
                                             : "Congruence.all_congruent";
      return by_rule(name, {p[0], operation(Op::Lambda, {i, f}), operation(Op::Lambda, {i, g})},
                     {under(guard, f, g, scope)});
    }
    if (a->op == Op::If) {
      return by_rule("Congruence.if_congruent", {a, p[1], q[1], p[2], q[2]},
                     {under({nullptr, p[0]}, p[1], q[1], scope),
                      under({nullptr, operation(Op::Not, {p[0]})}, p[2], q[2], scope)},
                     Evidence::Kind::IfRule);
    }
    if (a->op == Op::Implies)
      return by_rule("Congruence.guard_congruent", {p[0], p[1], q[1]},
                     {under({nullptr, p[0]}, p[1], q[1], scope)});
    if (a->op == Op::And || a->op == Op::Or) {
      return by_rule(a->op == Op::And ? "Congruence.and_congruent" : "Congruence.or_congruent",
                     {p[0], q[0], p[1], q[1]},
                     {prove(p[0], q[0], scope), prove(p[1], q[1], scope)});
    }
    if (a->op != Op::Index)
      return one_at_a_time(
          p, q, [&](const Exprs& parts) { return rebuild(a, parts, {}); }, scope);
    if (p[0]->op != Op::List || p.size() != 2 || !same(p[1], q[1])) return nullptr;
    return one_at_a_time(
        p[0]->args, q[0]->args, [&](const Exprs& parts) { return subscript(list(parts), {p[1]}); },
        scope);
  }

  EvidencePtr one_at_a_time(Exprs parts, const Exprs& wanted,
                            const std::function<Expr(const Exprs&)>& whole, const Scope& scope) {
    const Expr start = whole(parts);
    EvidencePtr proof;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (same(parts[k], wanted[k])) continue;
      if (parts[k]->sort != Sort::Real || parts[k]->rank() > 0) return nullptr;
      const Expr middle = whole(parts);
      const Expr hole = ref_to(new_symbol({.name = "hole"}));
      const Expr old = std::exchange(parts[k], hole);
      const EvidencePtr step =
          rule("replace", start, {operation(Op::Lambda, {hole, whole(parts)}), old, wanted[k]},
               {prove(old, wanted[k], scope)});
      if (!step) return nullptr;
      parts[k] = wanted[k];
      proof = proof ? rule("chain", start, {start, middle, whole(parts)}, {proof, step}) : step;
    }
    return proof;
  }

  // Two comparisons are the same if their gaps are, up to a numeral.
  EvidencePtr by_algebra(const Expr& a, const Expr& b, const Scope& scope) {
    if (a->sort == Sort::Real) return prove_in_field(a, b, scope, prover_);
    if (a->op != b->op || !is_comparison(a->op) || a->args[0]->sort != Sort::Real ||
        b->args[0]->sort != Sort::Real)
      return nullptr;
    Terms terms;
    const std::array sides{terms.linearize(a->args[0]), terms.linearize(a->args[1]),
                           terms.linearize(b->args[0]), terms.linearize(b->args[1])};
    const exact::LinearForm first = exact::LinearForm(sides[1].form).add(sides[0].form, -1);
    exact::LinearForm second = exact::LinearForm(sides[3].form).add(sides[2].form, -1);
    if (first.coefficients.empty() || second.coefficients.empty()) return nullptr;
    const Rational ratio = second.coefficients.begin()->second / first.coefficients.begin()->second;
    second.add(first, -ratio);
    if ((ratio < 0 && a->op != Op::Eq) || !second.coefficients.empty() || second.constant != 0)
      return nullptr;
    Evidence proof{.kind = Evidence::Kind::Arithmetic,
                   .arguments = terms.all(),
                   .steps = {equation(operation(a->op, {sides[0].skeleton, sides[1].skeleton}),
                                      operation(a->op, {sides[2].skeleton, sides[3].skeleton}))}};
    for (std::size_t k = 0; k < terms.size(); ++k) proof.unknowns.push_back(terms.unknown(k));
    return share(std::move(proof));
  }

  EvidencePtr by_lemma(const Expr& a, const Expr& b, const Scope& scope) {
    for (const LemmaPtr& lemma : prover_.lemma_index().congruences()) {
      const auto values = match(lemma->conclusion, equation(a, b), lemma->variables);
      if (!values || values->size() != lemma->variables.size()) continue;
      Evidence use{.kind = Evidence::Kind::Lemma,
                   .arguments = substitute(refs(lemma->variables), *values),
                   .lemma = lemma};
      for (const Constraint& premise : lemma->premises) {
        const Clause clause = open_clause(substitute(premise.statement, *values));
        const Node& goal = *clause.statement;
        const Scope inner = extend(scope, clause.scope);
        const bool is_agreement = goal.op == Op::Eq && goal.args[0]->sort == Sort::Real;
        use.premises.push_back(for_all(clause.scope, is_agreement
                                                         ? prove(goal.args[0], goal.args[1], inner)
                                                         : prover_.prove(clause.statement, inner)));
      }
      if (EvidencePtr proof = share(std::move(use))) return proof;
    }
    return nullptr;
  }

  Prover& prover_;
};

}  // namespace

EvidencePtr prove_congruent(const Expr& a, const Expr& b, const Scope& scope, Prover& prover) {
  return Congruence(prover).prove(a, b, scope);
}

}  // namespace vericone::passes
