// The evaluator's scalars at each lane of a strip: the same numbers as one at a time, bit for bit.
#include <algorithm>
#include <functional>
#include <type_traits>

#include "ir/declarations.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

template <class Number>
constexpr bool kHasErrors = std::is_same_v<Number, Estimate>;

template <class Number, class Rule>
std::vector<Number> by_lanes(const Strip& strip, const Rule& rule) {
  std::vector<Number> values(strip.lanes());
  for (std::int64_t lane = 0; lane < std::ssize(values); ++lane) values[lane] = rule(lane);
  return values;
}

template <class Number, class Operation>
void update_lanes(std::vector<Number>& left, const std::vector<Number>& right, const Strip& strip,
                  const Operation& operation) {
  std::transform(left.begin(), left.begin() + strip.lanes(), right.begin(), left.begin(),
                 operation);
}

double plain_value(double value) { return value; }
double plain_value(Estimate estimate) { return estimate.value; }

}  // namespace

std::vector<Formula*> scalars_among(std::span<Formula* const> parts) {
  std::vector<Formula*> scalars;
  for (Formula* const& part : parts) {
    for (Formula* entry : part->op == Op::List ? std::span(part->parts) : std::span(&part, 1)) {
      if (!entry->sizes.empty() || entry->node->sort == Sort::Prop) return {};
      scalars.push_back(entry);
    }
  }
  return scalars;
}

std::vector<double> Evaluator::scalars(Formula& f, Strip& strip) { return along<double>(f, strip); }

std::vector<Estimate> Evaluator::estimates(Formula& f, Strip& strip) {
  return along<Estimate>(f, strip);
}

template <class Number>
std::vector<Number> Evaluator::along(Formula& f, Strip& strip) {
  if (!strip.visit()) return {};
  if (!strip.varies(f)) {
    if constexpr (kHasErrors<Number>) {
      return std::vector(strip.lanes(), estimate(f));
    } else {
      return std::vector(strip.lanes(), scalar(f));
    }
  }
  if (f.is_natural) {
    const Stride natural = strip.stride(f);
    return by_lanes<Number>(
        strip, [&](std::int64_t lane) { return Number{static_cast<double>(natural.at(lane))}; });
  }
  if (f.op == Op::Cast) return along<Number>(*f.parts[0], strip);
  if (f.op == Op::If) return along<Number>(*f.parts[strip.holds(*f.parts[0]) ? 1 : 2], strip);
  if (f.op == Op::Index) return entries_along<Number>(f, strip);
  if (f.op == Op::Neg) {
    std::vector<Number> values = along<Number>(*f.parts[0], strip);
    for (Number& value : values) value = -value;
    return values;
  }
  if constexpr (kHasErrors<Number>) {
    std::vector<Estimate> found = computed_along<Estimate>(f, strip);
    strip.keep_while([&](std::int64_t lane) { return found[lane].is_sound(); });
    return found;
  } else {
    if (!is_watched(f)) return computed_along<double>(f, strip);
    const std::vector<Estimate> found = along<Estimate>(f, strip);
    return by_lanes<double>(strip, [&](std::int64_t lane) { return found[lane].value; });
  }
}

template <class Number>
std::vector<Number> Evaluator::entries_along(Formula& f, Strip& strip) {
  Formula& whole = *f.parts[0];
  if (f.expansion != nullptr) strip.shorten(0);
  if (strip.empty()) return {};
  if (strip.varies(whole)) {
    if (whole.op != Op::List || whole.sizes.size() != 1) strip.shorten(0);
    const Stride picked = strip.position(*f.parts[1], std::ssize(whole.parts));
    if (picked.step != 0) strip.shorten(0);
    // The entries that are not picked may be out of range too.
    std::vector<Number> values;
    for (std::int64_t k = 0; k < std::ssize(whole.parts) && !strip.empty(); ++k) {
      std::vector<Number> part = along<Number>(*whole.parts[k], strip);
      if (k == picked.first) values = std::move(part);
    }
    return values;
  }
  const auto with_error = [&](double value, std::int64_t offset) {
    if constexpr (kHasErrors<Number>) {
      return whole.memo->errors.of(value, offset);
    } else {
      return value;
    }
  };
  if (const Value* matrix = sparse(whole)) {
    const Stride row = strip.position(*f.parts[1], matrix->shape()[0]);
    const Stride column = strip.position(*f.parts[2], matrix->shape()[1]);
    if (row.step == 0 && column.step == 1 && !strip.empty()) {
      std::vector<Number> values(strip.lanes());
      const auto columns = columns_of_row(*matrix, row.first);
      const auto stored = matrix->values().subspan(matrix->row_starts()[row.first]);
      for (auto k = std::ranges::lower_bound(columns, column.first) - columns.begin();
           k < std::ssize(columns) && columns[k] < column.at(strip.lanes()); ++k)
        values[columns[k] - column.first] = with_error(stored[k], 0);
      return values;
    }
    return by_lanes<Number>(strip, [&](std::int64_t lane) {
      return with_error(stored_entry(*matrix, row.at(lane), column.at(lane)), 0);
    });
  }
  const View entries = array(whole);
  const Stride offset = strip.offset(f, entries.shape);
  if constexpr (!kHasErrors<Number>) {
    if (offset.step == 1) {
      const auto run = entries.values.subspan(offset.first, strip.lanes());
      return {run.begin(), run.end()};
    }
  }
  return by_lanes<Number>(strip, [&](std::int64_t lane) {
    return with_error(entries.values[offset.at(lane)], offset.at(lane));
  });
}

template <class Number>
std::vector<Number> Evaluator::computed_along(Formula& f, Strip& strip) {
  if (f.op == Op::Call) return call_along<Number>(f, strip);
  if constexpr (!kHasErrors<Number>) {
    if (f.op == Op::Sum && !f.support) return short_sum_along(f, strip);
  }
  if (!f.rounds) strip.shorten(0);
  if (strip.empty()) return {};
  std::vector<Number> left = along<Number>(*f.parts[0], strip);
  const std::vector<Number> right = f.parts.size() == 1 ? left : along<Number>(*f.parts[1], strip);
  if (f.op == Op::Div || f.op == Op::Reciprocal)
    strip.keep_while([&](std::int64_t lane) { return plain_value(right[lane]) != 0; });
  const auto apply = [&](const auto& operation) {
    update_lanes(left, right, strip, operation);
    return std::move(left);
  };
  if (f.op == Op::Add) return apply(std::plus{});
  if (f.op == Op::Sub) return apply([](Number a, Number b) { return a + -b; });
  if constexpr (kHasErrors<Number>) {
    if (f.op == Op::Mul) return apply(std::multiplies{});
  } else {
    if (f.op == Op::Mul) return apply(product_of);
    if (f.op == Op::Pow && f.parts[1]->is_natural && f.parts[1]->node->approximation == 2)
      return apply([](double a, double) { return a * a; });
  }
  return apply([&](Number a, Number b) { return operate(f, a, b); });
}

template <class Number>
std::vector<Number> Evaluator::call_along(Formula& f, Strip& strip) {
  const Function& function = *f.node->function;
  if (function.primitive == FloatFunction::None) {
    Formula& body = expansion(f);
    for (const Formula* requirement : f.requirements) {
      if (!strip.holds(*requirement)) strip.shorten(0);
    }
    return along<Number>(body, strip);
  }
  if (function.scalar != nullptr) {
    std::vector<Number> values = along<Number>(*f.parts[0], strip);
    for (Number& value : std::span(values).first(strip.lanes())) {
      if constexpr (kHasErrors<Number>) {
        value = function_of(f, value);
      } else {
        value = function.scalar(value);
      }
    }
    return values;
  }
  if constexpr (!kHasErrors<Number>) {
    const bool is_maximum = function.primitive == FloatFunction::Maximum;
    if (is_maximum || function.primitive == FloatFunction::Minimum) {
      std::vector<double> left = along<double>(*f.parts[0], strip);
      const std::vector<double> right = along<double>(*f.parts[1], strip);
      update_lanes(left, right, strip, [is_maximum](double a, double b) {
        return is_maximum ? std::max(a, b) : std::min(a, b);
      });
      return left;
    }
  }
  strip.shorten(0);
  return {};
}

// A longer sum is better taken in strips of its own.
std::vector<double> Evaluator::short_sum_along(Formula& f, Strip& strip) {
  const std::int64_t count = strip.fixed(*f.parts[0]);
  if (count >= Strip::kFewLanes) strip.shorten(0);
  if (strip.empty()) return {};
  std::vector<double> totals(strip.lanes());
  repeat(f, count, nullptr, [&] {
    const std::vector<double> terms = along<double>(*f.parts[1], strip);
    update_lanes(totals, terms, strip, std::plus{});
  });
  return totals;
}

}  // namespace vericone::numeric
