// Symmetry and definiteness of a small matrix of exact numbers.
#include "ir/build.hpp"
#include "ir/size.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {
namespace {

using Square = std::vector<std::vector<Rational>>;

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

// Symmetric elimination: every pivot is positive, or is zero with a zero row.
bool is_positive(Square a, bool definite) {
  for (std::size_t p = 0; p < a.size(); ++p) {
    if (a[p][p] < 0 || (definite && a[p][p] == 0)) return false;
    for (std::size_t i = p + 1; i < a.size(); ++i) {
      if (a[i][p] == 0) continue;
      if (a[p][p] == 0) return false;
      for (std::size_t j = p + 1; j < a.size(); ++j) a[i][j] -= a[i][p] * a[p][j] / a[p][p];
    }
  }
  return true;
}

bool holds(Op predicate, const Square& a) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (a[i][j] != a[j][i]) return false;
    }
  }
  return predicate == Op::Symmetric || is_positive(a, predicate == Op::PosDef);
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
