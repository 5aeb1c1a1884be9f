// The evaluator's watch over rounding: it bounds the error of each constant, and settles those
// that are not sound. See estimate.hpp.
#include <fmt/format.h>

#include "base/memory.hpp"
#include "ir/build.hpp"
#include "ir/declarations.hpp"
#include "ir/print.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"

namespace vericone::numeric {
namespace {

Estimate power_of(Estimate base, Estimate exponent, double value) {
  if (base.is_zero() || exponent.is_zero()) return given(value);
  const double size = std::abs(base.value);
  const double relative = std::abs(exponent.value) * (base.error / size) +
                          (exponent.error == 0 ? 0 : std::abs(std::log(size)) * exponent.error);
  return nonzero(value, relative * std::abs(value));
}

}  // namespace

Estimate Evaluator::function_of(const Formula& call, Estimate x) {
  const auto function = call.node->function->scalar;
  const double value = function(x.value);
  // Outside its domain a function takes its value at the edge.
  const bool is_outside = x.value <= 0 && x.is_sound();
  switch (call.slope) {
    case Slope::Abs:
      return {value, x.error};
    case Slope::Exp:
      return nonzero(value, (x.error + kRoundoff) * value);
    case Slope::Log:
      return is_outside ? given(value)
                        : Estimate{value, x.error / std::abs(x.value) + given(value).error};
    case Slope::Sqrt:
      return is_outside ? Estimate{} : nonzero(value, x.error / value);
    case Slope::Unknown:
      break;
  }
  const double step = x.error == 0 ? 0 : x.error + 2 * kRoundoff * std::abs(x.value);
  return {value, std::abs(function(x.value + step) - value) +
                     std::abs(function(x.value - step) - value) + 2 * given(value).error};
}

ExactEvaluator& Evaluator::exact() {
  if (!exact_) exact_ = std::make_shared<ExactEvaluator>(*this);
  return *exact_;
}

void Evaluator::watch_variables() {
  watches_variables_ = true;
  move_to({});
}

void Evaluator::be_lenient() {
  rebind(std::move(values_));
  is_lenient_ = true;
}

void Evaluator::doubt(const Expr& subject, const std::function<std::string()>& text,
                      bool is_grave) {
  constexpr std::size_t kLongestQuote = 80;
  if (!doubted_.emplace(subject.get(), is_grave).second) return;
  // What holds a doubtful number is doubtful too, so only the first of a line is told.
  const int line = subject->span.is_users() ? subject->span.place().line : 0;
  const auto is_told = [&](const Doubt& d) { return d.line == line && d.is_grave >= is_grave; };
  if (std::ranges::any_of(doubts_, is_told)) return;
  const std::string quote = to_text(subject);
  doubts_.push_back({fmt::format("{}{} {}", line > 0 ? fmt::format("on line {}, ", line) : "",
                                 quote.size() > kLongestQuote || !subject->span.is_users() ||
                                         subject->span.is_borrowed
                                     ? "a term"
                                     : "`" + quote + "`",
                                 text()),
                     line, is_grave});
}

Formula& Evaluator::entry_rule(Formula& array, const Sizes& subscripts) {
  if (array.rule == nullptr) {
    const Scope axes = scope_of(array.node->shape);
    const Expr inside = entry(array.node, refs(indices_of(axes)));
    array.rule = &formula(tabulate(axes, array.op == Op::MatMul ? unfold(inside) : inside));
  }
  Formula* rule = array.rule;
  for (const std::int64_t subscript : subscripts) {
    *rule->index = subscript;
    rule = rule->parts[1];
  }
  return *rule;
}

Estimate Evaluator::operate(const Formula& f, Estimate left, Estimate right) const {
  if (f.op == Op::Add) return left + right;
  if (f.op == Op::Sub) return left + -right;
  if (f.op == Op::Mul) return left * right;
  if (f.op == Op::Neg) return -left;
  const double value = operate(f, left.value, right.value);
  if (f.op == Op::Pow) {
    const bool is_outside = left.value < 0 && !f.parts[1]->is_natural;
    return is_outside ? given(value) : power_of(left, right, value);
  }
  if (f.op == Op::Reciprocal) right = std::exchange(left, {1, 0});
  if (left.is_zero()) return {};
  const double inherited = (left.error + std::abs(value) * right.error) / std::abs(right.value);
  return left.value == 0 ? Estimate{0, inherited + kLeastNormal} : nonzero(value, inherited);
}

Estimate Evaluator::estimate(Formula& f) {
  if (f.rounds) {
    const Estimate first = estimate(*f.parts[0]);
    const Estimate found = f.op == Op::Call      ? function_of(f, first)
                           : f.parts.size() == 1 ? operate(f, first, first)
                                                 : operate(f, first, estimate(*f.parts[1]));
    return found.is_sound() ? found : settled(f, found);
  }
  if (f.op == Op::Index) {
    Estimate found;
    found.value = entry_of(f, &found.error);
    return found;
  }
  if (f.is_natural) {
    const double value = scalar(f);
    return value < 1 / kRoundoff ? Estimate{value, 0} : given(value);
  }
  if (f.op == Op::Number || f.op == Op::Pi) return given(scalar(f));
  if (f.op == Op::Cast) return estimate(*f.parts[0]);
  if (f.op == Op::Neg) return -estimate(*f.parts[0]);
  if (f.op == Op::If) return estimate(*f.parts[holds(*f.parts[0]) ? 1 : 2]);
  return estimates(f).at(0);
}

// The ways are tried from the cheapest.
Estimate Evaluator::settled(Formula& f, Estimate found, std::int64_t k,
                            std::span<const std::int64_t> shape) {
  Grains& grains = exact().grains();
  const Grain& grain = grains.of(f);
  if (const auto snapped = grain.snapped(found)) return *snapped;
  if (found.value == 0 && (f.op == Op::Add || f.op == Op::Sub) && grains.of(*f.parts[0]).is_given &&
      grains.of(*f.parts[1]).is_given)
    return {};
  if (grain.is_rough && found.error < kRoughAccuracy * std::abs(found.value)) return found;
  const Sizes subscripts = subscripts_of(k, shape);
  // One sum by itself has a closer bound than a whole product.
  if (f.op == Op::MatMul) return estimate(entry_rule(f, subscripts));
  return exact_->rounded(f.node, grain, f.is_constant, [&] { return exact_->entry(f, subscripts); })
      .value_or(found);
}

std::span<double> Evaluator::make_room_for_errors(Formula& f) {
  Memo& memo = *f.memo;
  resize_large(memo.error_storage, memo.storage.values.size());
  memo.errors.by_entry = memo.error_storage;
  return memo.error_storage;
}

void Evaluator::settle_entries(Formula& f) {
  Memo& memo = *f.memo;
  std::vector<double>& values = memo.storage.values;
  for (std::int64_t k = 0; k < std::ssize(memo.errors.by_entry); ++k) {
    const Estimate found{values[k], memo.error_storage[k]};
    if (found.is_sound()) continue;
    tick();
    const Estimate better = settled(f, found, k, memo.storage.shape);
    values[k] = better.value;
    memo.error_storage[k] = better.error;
  }
}

}  // namespace vericone::numeric
