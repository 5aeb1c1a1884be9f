// Each cone's multipliers lie in that same cone, under a pairing that is never negative there. So
// one search and one check of membership serve both sides.
#include "certify/membership.hpp"
#include "certify/program.hpp"

namespace vericone::certify {
namespace {

struct Product {
  std::size_t multiplier;
  std::size_t row;
  Number factor;
};

std::vector<Product> pairing(const ExactCone& cone) {
  const Number one{1};
  if (cone.kind == cones::ConeKind::Exponential)
    return {{1, 0, -one}, {1, 1, -one}, {0, 1, -one}, {2, 2, one}};
  if (cone.kind == cones::ConeKind::Power)
    return {{0, 0, cone.exponent}, {1, 1, one - cone.exponent}, {2, 2, one}};
  std::vector<Product> products;
  for (std::size_t k = 0; k < cone.rows.size(); ++k)
    products.push_back({k, k, cone.kind == cones::ConeKind::Semidefinite ? Number{2} : one});
  for (std::size_t k = 0; k < cone.weights.size(); ++k) products[k + 2].factor = cone.weights[k];
  if (cone.kind == cones::ConeKind::Semidefinite) {
    for (const std::int64_t k : diagonal_rows(cone.rows.size())) products[k].factor = one;
  }
  return products;
}

}  // namespace

ExactProgram dual_of(const ExactProgram& primal) {
  ExactProgram dual;
  for (const Key& key : primal.unknowns)
    dual.cones.push_back({cones::ConeKind::Zero, {AffineForm{}}, key});
  for (const auto& [unknown, cost] : primal.cost.coefficients)
    dual.cones[unknown].rows[0].constant = cost;
  dual.cost.constant = -primal.cost.constant;
  for (const ExactCone& cone : primal.cones) {
    const std::size_t first = dual.unknowns.size();
    ExactCone multipliers{.kind = cone.kind, .exponent = cone.exponent, .weights = cone.weights};
    for (std::size_t k = first; k < first + cone.rows.size(); ++k) {
      dual.unknowns.push_back({static_cast<std::int64_t>(k)});
      multipliers.rows.emplace_back().add_term(k, {1});
    }
    if (cone.kind != cones::ConeKind::Zero) dual.cones.push_back(std::move(multipliers));
    for (const auto& [multiplier, row, factor] : pairing(cone)) {
      dual.cost.add_term(first + multiplier, factor * cone.rows[row].constant);
      for (const auto& [unknown, coefficient] : cone.rows[row].coefficients)
        dual.cones[unknown].rows[0].add_term(first + multiplier, -factor * coefficient);
    }
  }
  return dual;
}

}  // namespace vericone::certify
