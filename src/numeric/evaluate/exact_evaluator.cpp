#include "numeric/evaluate/exact_evaluator.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "exact/decimal.hpp"
#include "ir/declarations.hpp"
#include "numeric/evaluate/data_rounding.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

// In bits. The second can show a number to be negligible; the third is for terms as large as
// exp(10000) that cancel.
constexpr std::array<long, 3> kPrecisions{256, 2048, 32768};

/// Gives a variable another value for as long as it lives.
template <class T>
class Lent {
 public:
  Lent(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Lent(const Lent&) = delete;
  Lent& operator=(const Lent&) = delete;
  ~Lent() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

double stored(const Value& array, std::span<const std::int64_t> indices) {
  if (array.is_sparse()) return stored_entry(array, indices[0], indices[1]);
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < indices.size(); ++axis)
    offset = offset * array.shape()[axis] + indices[axis];
  return array.values()[offset];
}

Real enclosure_of(Estimate estimate) {
  return std::isfinite(estimate.value + estimate.error)
             ? Real::around(estimate.value, estimate.error)
             : Real::undefined();
}

}  // namespace

bool has_exact_value(const Formula& call) {
  const FloatFunction function = call.node->function->primitive;
  return (function == FloatFunction::Determinant || function == FloatFunction::LogDeterminant ||
          function == FloatFunction::Inverse) &&
         Evaluator::natural(*call.parts[0]) <= kLargestExactSide;
}

Rational exact_entry(const Symbol& parameter, std::span<const std::int64_t> indices,
                     const Values& values) {
  const Node* part = parameter.literal.get();
  if (part == nullptr)
    return exact::shortest_decimal(stored(values.at(&parameter), indices)).value();
  for (const std::int64_t index : indices) part = part->args[index].get();
  return *part->value;
}

Sizes subscripts_of(std::int64_t k, std::span<const std::int64_t> shape) {
  Sizes subscripts(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; k /= shape[axis])
    subscripts[axis] = k % shape[axis];
  return subscripts;
}

Real ExactEvaluator::datum(const Symbol& symbol, const Sizes& subscripts) {
  if (symbol.literal) return exact_entry(symbol, subscripts, {});
  const Value& array = evaluator_.values().at(&symbol);
  const double number = stored(array, subscripts);
  if (!std::isfinite(number)) return Real::undefined();
  const Rational middle = exact::shortest_decimal(number).value();
  if (reading_ == Reading::Exact || symbol.kind == SymbolKind::Variable) return middle;
  const auto [single, is_new] = single_roundings_.try_emplace(&symbol);
  if (is_new) single->second = rounding_to_single(array.values());
  const bool is_single = reading_ == Reading::Coarse && single->second > 0;
  return Real::around(
      middle, is_single ? Rational(single->second * std::abs(number)) : rounding_of_datum(number));
}

ExactEvaluator::Reals ExactEvaluator::remember(Formula& f,
                                               const std::function<std::vector<Real>()>& compute) {
  constexpr std::size_t kMostRemembered = 500'000;
  Sizes indices;
  for (const std::int64_t* index : evaluator_.indices_in(*f.node)) indices.push_back(*index);
  std::tuple<const Formula*, Mode, Sizes> key{&f, mode(), std::move(indices)};
  if (const auto known = remembered_.find(key); known != remembered_.end()) return known->second;
  stop_if_interrupted();
  Reals found = std::make_shared<const std::vector<Real>>(compute());
  if (remembered_.size() >= kMostRemembered) remembered_.clear();
  return remembered_[std::move(key)] = std::move(found);
}

Real ExactEvaluator::fold(Formula& f) {
  const Lent index(*f.index, std::int64_t{0});
  Real total = f.op == Op::Sum ? 0 : 1;
  evaluator_.repeat(f, Evaluator::natural(*f.parts[0]), f.support.get(), [&] {
    total = f.op == Op::Sum ? total + value(*f.parts[1]) : total * value(*f.parts[1]);
  });
  return total;
}

// `floor` and `ceil` jump at a whole number, and no interval shows that log(8)/log(2) is one.
Real ExactEvaluator::stepped(Formula& f, const std::string& name, const Real& x) {
  Real step = exact::function_of(name, x);
  if (step.rational() != nullptr || !std::isfinite(x.nearest())) return step;
  Real whole = Rational(std::rint(x.nearest()));
  if (!(x - whole).is_negligible()) return step;
  evaluator_.doubt(f.parts[0]->node, [&] {
    return fmt::format("agrees with {0} to 400 places, and was taken as {0}", whole.nearest());
  });
  return whole;
}

Real ExactEvaluator::call(Formula& f) {
  const Function& function = *f.node->function;
  if (function.primitive == FloatFunction::None)
    return remember(f, [&] { return std::vector{value(evaluator_.expansion(f))}; })->front();
  if (function.primitive != FloatFunction::Scalar) return primitive(f)->front();
  const std::string name = function.name.substr(function.name.find('.') + 1);
  const Real x = value(*f.parts[0]);
  return name == "floor" || name == "ceil" ? stepped(f, name, x) : exact::function_of(name, x);
}

ExactEvaluator::Reals ExactEvaluator::primitive(Formula& f) {
  const bool is_factored = factors_a_matrix(f.node->function->primitive);
  return remember(f, [&] { return is_factored ? factored(f) : ordered(f); });
}

// A maximum, a minimum or a sorting.
std::vector<Real> ExactEvaluator::ordered(Formula& f) {
  const FloatFunction function = f.node->function->primitive;
  std::vector<Real> numbers;
  if (Formula& last = *f.parts.back(); last.sizes.empty()) {
    numbers = {value(*f.parts.front()), value(last)};
  } else {
    for (std::int64_t k = 0; k < Evaluator::natural(*last.sizes[0]); ++k)
      numbers.push_back(entry(last, {k}));
  }
  if (function == FloatFunction::Sort) {
    std::ranges::stable_sort(numbers,
                             [](const Real& a, const Real& b) { return (a - b).is_positive(); });
    return numbers;
  }
  const bool is_largest = function == FloatFunction::Maximum || function == FloatFunction::Largest;
  Real best = numbers.empty() ? 0 : numbers[0];
  for (const Real& x : numbers) best = is_largest ? maximum(best, x) : minimum(best, x);
  return {best};
}

std::optional<exact::Square<Rational>> ExactEvaluator::rational_matrix(Formula& matrix) {
  const std::int64_t side = Evaluator::natural(*matrix.sizes[0]);
  exact::Square<Rational> rows(side);
  for (std::int64_t k = 0; k < side * side; ++k) {
    const Real x = entry(matrix, {k / side, k % side});
    if (x.rational() == nullptr) return std::nullopt;
    rows[k / side].push_back(*x.rational());
  }
  return rows;
}

std::vector<Real> ExactEvaluator::factored(Formula& f) {
  const FloatFunction function = f.node->function->primitive;
  const auto matrix = has_exact_value(f) ? rational_matrix(*f.parts.back()) : std::nullopt;
  std::vector<Real> entries;
  if (!matrix) {
    const Estimates floating = evaluator_.estimates(f);
    for (std::size_t k = 0; k < floating.view.values.size(); ++k)
      entries.push_back(enclosure_of(floating.at(k)));
  } else if (function != FloatFunction::Inverse) {
    const Real volume = exact::determinant(*matrix);
    entries = {function == FloatFunction::Determinant ? volume : function_of("log", volume)};
  } else if (const auto inverse = exact::inverse(*matrix)) {
    for (const auto& row : *inverse) entries.insert(entries.end(), row.begin(), row.end());
  } else {
    entries.assign(matrix->size() * matrix->size(), Real::undefined());
  }
  return entries;
}

Real ExactEvaluator::entry(Formula& array, const Sizes& subscripts) {
  if (subscripts.empty()) return value(array);
  if (array.op == Op::Ref) return datum(*array.node->symbol, subscripts);
  if (array.op == Op::List)
    return entry(*array.parts[subscripts[0]], {subscripts.begin() + 1, subscripts.end()});
  if (array.op != Op::Call || is_elementwise(*array.node))
    return value(evaluator_.entry_rule(array, subscripts));
  if (array.node->function->primitive == FloatFunction::None)
    return entry(evaluator_.expansion(array), subscripts);
  // A sparse root is not spread out.
  if (const Value* root = evaluator_.sparse(array))
    return enclosure_of(array.memo->errors.of(stored(*root, subscripts), 0));
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < subscripts.size(); ++axis)
    offset = offset * Evaluator::natural(*array.sizes[axis]) + subscripts[axis];
  return primitive(array)->at(offset);
}

Real ExactEvaluator::value(Formula& f) {
  if (f.is_natural) return Rational(Evaluator::exact_natural(f));
  const auto part = [&](std::size_t k) { return value(*f.parts[k]); };
  switch (f.op) {
    case Op::Number:
      return *f.node->value;
    case Op::Pi:
      return Real::pi();
    case Op::Ref:
      return datum(*f.node->symbol, {});
    case Op::Cast:
      return part(0);
    case Op::Neg:
      return -part(0);
    case Op::Add:
      return part(0) + part(1);
    case Op::Sub:
      return part(0) - part(1);
    case Op::Mul:
      return part(0) * part(1);
    case Op::Div: {
      const Real dividend = part(0);
      return dividend.is_zero() ? dividend : dividend / part(1);
    }
    case Op::Reciprocal:
      return 1 / part(0);
    case Op::Pow:
      return f.parts[1]->is_natural ? natural_power(part(0), Evaluator::exact_natural(*f.parts[1]))
                                    : real_power(part(0), part(1));
    case Op::If:
      return part(Evaluator::holds(*f.parts[0]) ? 1 : 2);
    case Op::MatMul:
      return value(evaluator_.entry_rule(f, {}));
    case Op::Index: {
      Formula& whole = *f.parts[0];
      Sizes subscripts;
      for (std::size_t axis = 0; axis < whole.sizes.size(); ++axis) {
        subscripts.push_back(evaluator_.position(*f.parts[axis + 1],
                                                 Evaluator::natural(*whole.sizes[axis]), *f.node));
      }
      return entry(whole, subscripts);
    }
    case Op::Call:
      return call(f);
    case Op::Sum:
    case Op::Prod:
      return remember(f, [&] { return std::vector{fold(f)}; })->front();
    case Op::Mod:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Tabulate:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(f.op, "the exact value of a scalar");
}

bool ExactEvaluator::may_round_to_zero(Reading reading, const Computation& compute) {
  const Lent lent(reading_, reading);
  const exact::Precision precision(kPrecisions[0]);
  const Real x = compute();
  return x.is_bounded() && x.may_be_zero();
}

std::optional<Estimate> ExactEvaluator::rounded(const Expr& subject, const Grain& grain,
                                                bool is_constant, const Computation& compute) {
  // The floating-point evaluator may come here while it works for a rounded reading.
  const Lent lent(reading_, Reading::Exact);
  Real x;
  bool is_rough = grain.is_rough;
  for (const long bits : kPrecisions) {
    const exact::Precision precision(bits);
    const double radius = std::exchange(x, compute()).radius();
    // More bits do not help the floating-point factors of an irrational matrix.
    is_rough = is_rough || (radius > 0 && x.radius() > radius / 2 && x.radius() < 1e-3);
    if (x.is_sharp() || x.is_undefined() || is_rough ||
        (bits > kPrecisions[0] && x.is_negligible()))
      break;
  }
  const auto doubt = [&](const std::function<std::string()>& text) {
    if (is_constant) evaluator_.doubt(subject, text);
  };
  const char* holds =
      subject->is_constant() && subject->rank() == 0 ? "is" : "has a number that is";
  if (x.is_undefined()) return std::nullopt;
  // Beyond even the range of an interval.
  if (!x.is_bounded() && (1 / x).is_negligible())
    return given((x.is_positive() ? 1 : -1) * std::numeric_limits<double>::infinity());
  if (x.is_sharp()) {
    if (x.is_zero() || !evaluator_.is_lenient() || !may_round_to_zero(Reading::Rounded, compute))
      return given(x.nearest());
    doubt([&] {
      return fmt::format("{} {:.2g}, within the data's rounding of 0, and was taken as 0", holds,
                         x.nearest());
    });
    return Estimate{};
  }
  if (x.is_negligible()) {
    doubt([&] { return fmt::format("{} 0 to 400 places, and was taken as 0", holds); });
    return Estimate{0, kLeastNormal};
  }
  if (is_rough && x.is_bounded()) {
    const Estimate found{x.may_be_zero() ? 0 : x.nearest(), x.radius()};
    if (found.error > kRoughAccuracy * std::abs(found.value)) {
      doubt([&] {
        return fmt::format("{} known only to within {:.1g}, and was taken as {:.6g}", holds,
                           found.error, found.value);
      });
    }
    return found;
  }
  if (!is_constant) return std::nullopt;
  fail_at(subject->span,
          "a constant here cannot be computed: its parts are too large or too small, even for "
          "10000 digits",
          {"cancel the extreme terms by hand"});
}

}  // namespace vericone::numeric
