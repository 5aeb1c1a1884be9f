#include "numeric/evaluate/grain.hpp"

#include <array>

#include "exact/decimal.hpp"
#include "ir/declarations.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"

namespace vericone::numeric {
namespace {

constexpr std::array kScales{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
constexpr int kMostPlaces = kScales.size() - 1;

int places_of(const Rational& value) {
  for (int places = 0; places <= kMostPlaces; ++places) {
    if (is_integer(value * kScales.at(places))) return places;
  }
  return Grain::kEndless;
}

int places_of(std::span<const double> data) {
  // Two decimals of more digits can round to one double.
  constexpr double kMostDigits = 1e15;
  int places = 0;
  for (const double value : data) {
    while (std::rint(value * kScales.at(places)) / kScales.at(places) != value) {
      if (++places > kMostPlaces) return Grain::kEndless;
    }
    if (std::abs(value) * kScales.at(places) >= kMostDigits) return Grain::kEndless;
  }
  return places;
}

}  // namespace

std::optional<Estimate> Grain::snapped(Estimate estimate) const {
  // The errors of long products are estimates, not bounds.
  constexpr double kMargin = 1000;
  if (places > kMostPlaces) return std::nullopt;
  const double scale = kScales.at(places);
  if (!(kMargin * estimate.error * scale < 1)) return std::nullopt;
  return given(std::rint(estimate.value * scale) / scale + 0.0);
}

Grain grain_of_sum(const Grain& a, const Grain& b) {
  return {std::max(a.places, b.places), false, a.is_rough || b.is_rough};
}

Grain grain_of_product(const Grain& a, const Grain& b) {
  return {std::min(a.places + b.places, Grain::kEndless), false, a.is_rough || b.is_rough};
}

const Grain& Grains::of(Formula& f) {
  if (const auto known = known_.find(&f); known != known_.end()) return known->second;
  const Grain found = find(f);
  return known_[&f] = found;
}

Grain Grains::of_reciprocal(Formula& f) {
  const auto& value = (f.op == Op::Cast ? f.parts[0] : &f)->node->value;
  return {value && *value != 0 ? places_of(1 / *value) : Grain::kEndless, false, of(f).is_rough};
}

// For a formula whose entries are among those of its parts.
Grain Grains::of_parts(const Formula& f) {
  Grain all{0, true};
  for (Formula* part : f.parts) {
    if (part->node->sort != Sort::Real) continue;
    const bool is_given = all.is_given && of(*part).is_given;
    all = grain_of_sum(all, of(*part));
    all.is_given = is_given;
  }
  return all;
}

Grain Grains::of_call(Formula& f) {
  const FloatFunction function = f.node->function->primitive;
  if (function == FloatFunction::None) return of(evaluator_.expansion(f));
  if (function == FloatFunction::Scalar ? f.slope == Slope::Abs : !factors_a_matrix(function))
    return of_parts(f);
  return {.is_rough = of_parts(f).is_rough || (factors_a_matrix(function) && !has_exact_value(f))};
}

Grain Grains::find(Formula& f) {
  const Node& e = *f.node;
  if (f.is_natural) return {0};
  switch (f.op) {
    case Op::Number:
      return {places_of(*e.value),
              std::isfinite(e.approximation) &&
                  exact::shortest_decimal(e.approximation).value() == *e.value};
    case Op::Pi:
      return {};
    case Op::Ref:
      if (e.symbol->literal) return of(evaluator_.formula(e.symbol->literal));
      if (!f.is_constant) return {.is_given = true};
      return {places_of(evaluator_.values().at(e.symbol.get()).values()), true};
    case Op::Cast:
      return {0};
    case Op::Neg:
    case Op::If:
    case Op::Transpose:
    case Op::Index:
    case Op::List:
    case Op::Tabulate:
      return of_parts(f);
    case Op::Add:
    case Op::Sub:
    case Op::Sum:
      return grain_of_sum(of_parts(f), {0});
    case Op::Mul:
    case Op::MatMul:
      return grain_of_product(of(*f.parts[0]), of(*f.parts[1]));
    case Op::Div:
      return grain_of_product(of(*f.parts[0]), of_reciprocal(*f.parts[1]));
    case Op::Pow:
      if (e.args[1]->value == 2) return grain_of_product(of(*f.parts[0]), of(*f.parts[0]));
      [[fallthrough]];
    case Op::Reciprocal:
    case Op::Prod:
      return {.is_rough = of_parts(f).is_rough};
    case Op::Call:
      return of_call(f);
    case Op::Mod:
    case Op::Range:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(f.op, "the decimal places of a term");
}

}  // namespace vericone::numeric
