// Equalities that hold in every field. Two rational functions that agree at an arbitrary point are
// taken to be equal; if that is bad luck, Coq's `field` says so.
#include <algorithm>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

class FieldIdentity {
 public:
  struct Read {
    Rational value;
    Expr skeleton;
  };

  Evidence proof{.kind = Evidence::Kind::Field};
  /// The factors of the divisors, each with its skeleton.
  std::vector<std::pair<Expr, Expr>> divisors;
  bool is_defined = true;

  Read read(const Expr& given, bool divides = false) {
    const Expr e = expose(given);
    if (e->value) return {*e->value, e};
    const bool is_power = e->op == Op::Pow && e->args[1]->sort == Sort::Nat && e->args[1]->value &&
                          *e->args[1]->value <= kSmallNat;
    const bool is_sum = e->op == Op::Add || e->op == Op::Sub;
    const bool is_product = is_power || e->op == Op::Neg || e->op == Op::Mul || e->op == Op::Div ||
                            e->op == Op::Reciprocal;
    Read result = is_sum || is_product ? combine(*e, divides && is_product) : unknown(e);
    if (divides && !is_product) divisors.emplace_back(e, result.skeleton);
    return result;
  }

 private:
  Read combine(const Node& e, bool divides) {
    const Read a = read(e.args[0], divides || e.op == Op::Reciprocal);
    if (e.op == Op::Pow)
      return {power(a.value, e.args[1]->value->get_num().get_ui()),
              operation(e.op, {a.skeleton, e.args[1]})};
    if (e.op == Op::Neg) return {-a.value, operation(e.op, {a.skeleton})};
    if (e.op == Op::Reciprocal) return {quotient(1, a.value), operation(e.op, {a.skeleton})};
    const Read b = read(e.args[1], divides || e.op == Op::Div);
    const Rational value = e.op == Op::Add   ? Rational(a.value + b.value)
                           : e.op == Op::Sub ? Rational(a.value - b.value)
                           : e.op == Op::Mul ? Rational(a.value * b.value)
                                             : quotient(a.value, b.value);
    return {value, operation(e.op, {a.skeleton, b.skeleton})};
  }

  Rational quotient(const Rational& a, const Rational& b) {
    is_defined = is_defined && b != 0;
    return b == 0 ? b : Rational(a / b);
  }

  Read unknown(const Expr& e) {
    const std::size_t k =
        std::ranges::find_if(proof.arguments, [&e](const Expr& term) { return same(term, e); }) -
        proof.arguments.begin();
    if (k == proof.arguments.size()) {
      proof.arguments.push_back(e);
      proof.unknowns.push_back(new_symbol({}));
    }
    return {Rational(std::hash<std::string>{}(std::to_string(k)) % 1'000'000'007 + 2),
            ref_to(proof.unknowns[k])};
  }
};

}  // namespace

EvidencePtr prove_in_field(const Expr& a, const Expr& b, const Scope& scope, Prover& prover) {
  FieldIdentity identity;
  const auto left = identity.read(a);
  const auto right = identity.read(b);
  if (!identity.is_defined || left.value != right.value) return nullptr;
  Evidence& proof = identity.proof;
  for (const auto& [divisor, skeleton] : identity.divisors) {
    const Expr zero = number(0);
    const EvidencePtr positive = prover.prove(lt(zero, divisor), scope);
    proof.premises.push_back(positive ? positive : prover.prove(lt(divisor, zero), scope));
    if (!proof.premises.back()) return nullptr;
    proof.steps.push_back(positive ? lt(zero, skeleton) : lt(skeleton, zero));
  }
  proof.steps.push_back(operation(Op::Eq, {left.skeleton, right.skeleton}));
  return share(std::move(proof));
}

}  // namespace vericone::passes
