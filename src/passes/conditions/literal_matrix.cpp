// Symmetry and definiteness of a small matrix of exact numbers.
#include "exact/ldl.hpp"
#include "ir/build.hpp"
#include "ir/size.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

using Square = exact::Square<Rational>;

std::optional<Square> exact_entries(const Node& statement) {
  constexpr long kMaxSide = 8;
  if (!is_matrix_property(statement.op) || !statement.free.empty()) return std::nullopt;
  const auto& side = statement.args[0]->value;
  if (!side || *side == 0 || *side > kMaxSide) return std::nullopt;
  const std::size_t n = side->get_num().get_ui();
  Square a(n, std::vector<Rational>(n));
  for (std::size_t k = 0; k < n * n; ++k) {
    const auto value = exact_value(entry(statement.args[1], {nat(k / n), nat(k % n)}));
    if (!value) return std::nullopt;
    a[k / n][k % n] = *value;
  }
  return a;
}

bool holds(Op predicate, Square a) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (a[i][j] != a[j][i]) return false;
    }
  }
  if (predicate == Op::Symmetric) return true;
  return exact::factor_ldl(a) >= (predicate == Op::PosDef ? exact::Definiteness::Definite
                                                          : exact::Definiteness::Semidefinite);
}

}  // namespace

EvidencePtr prove_of_literal_matrix(const Expr& goal) {
  const auto a = exact_entries(*goal);
  if (!a || !holds(goal->op, *a)) return nullptr;
  Exprs rows;
  for (const auto& values : *a) {
    Exprs row;
    for (const Rational& value : values) row.push_back(number(value));
    rows.push_back(list(row));
  }
  return share({.kind = Evidence::Kind::Computed, .arguments = {goal, list(rows)}});
}

bool fails_of_literal_matrix(const Expr& statement) {
  const auto a = exact_entries(*statement);
  return a && !holds(statement->op, *a);
}

}  // namespace vericone::passes
