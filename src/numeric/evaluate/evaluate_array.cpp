// The evaluator's operations on whole arrays.
#include <fmt/format.h>

#include <algorithm>

#include "base/memory.hpp"
#include "ir/print.hpp"
#include "numeric/evaluate/dense.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

void expect_entries(const View& array, std::size_t count, const Formula& f) {
  if (!array.shape.empty() && array.values.size() != count) fail_negative_size(f.node->span);
}

void keep(Array value, Formula& f) {
  f.memo->storage = std::move(value);
  f.memo->dense = f.memo->storage;
}

void transpose(const Estimates& matrix, Formula& f) {
  keep(transposed(matrix.view), f);
  f.memo->errors = matrix.errors;
  if (matrix.errors.by_entry.empty()) return;
  f.memo->error_storage = transposed({matrix.view.shape, matrix.errors.by_entry}).values;
  f.memo->errors.by_entry = f.memo->error_storage;
}

template <class Operation>
void combine(std::span<double> results, const View& left, const View& right,
             const Operation& operation) {
  if (left.shape.empty()) {
    std::ranges::transform(right.values, results.begin(),
                           [&, a = left.values[0]](double b) { return operation(a, b); });
  } else if (right.shape.empty()) {
    std::ranges::transform(left.values, results.begin(),
                           [&, b = right.values[0]](double a) { return operation(a, b); });
  } else {
    std::ranges::transform(left.values, right.values, results.begin(), operation);
  }
}

}  // namespace

void expect_factorable(const Node& matrix, Evaluator& evaluator) {
  const Sizes shape = evaluator.sizes(matrix.shape);
  if (std::ranges::max(shape) <= kMaxFactoredSide) return;
  fail_at(matrix.span,
          fmt::format(
              "this needs a dense factorization of a {} matrix, and the limit on its sides is {}",
              fmt::join(shape, " × "), kMaxFactoredSide));
}

void Evaluator::compute(Formula& f) {
  if (f.op == Op::Ref && f.node->sort == Sort::Real) {
    const Symbol& symbol = *f.node->symbol;
    if (symbol.literal) return take_value_of(formula(symbol.literal), f);
    if (const Value& given = values_.at(&symbol); given.is_sparse()) {
      f.memo->sparse = given;
    } else {
      f.memo->dense = View(given.shape(), given.values());
    }
    return;
  }
  if (f.op == Op::Call && !is_elementwise(*f.node)) return apply(f);
  if (f.may_be_sparse && f.op != Op::MatMul && f.sizes.size() == 2 && compute_sparse(f)) return;
  switch (f.op) {
    case Op::Call:
      return apply(f);
    case Op::Sum:
    case Op::Prod:
      return fold(f);
    case Op::Tabulate:
    case Op::List:
      return stack(f);
    case Op::Transpose:
      return transpose(estimates(*f.parts[0]), f);
    case Op::MatMul:
      return multiply(f);
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Neg:
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Mod:
    case Op::Reciprocal:
    case Op::Pow:
    case Op::If:
    case Op::Index:
      if (!f.sizes.empty()) return f.op == Op::Index ? gather(f) : entrywise(f);
      return take_scalar(f, f);
    case Op::Range:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(f.op, "the value of an array");
}

// The storage is used again at each turn of a loop.
std::span<double> Evaluator::make_room(Formula& f) {
  Array& storage = f.memo->storage;
  const auto is_size = [](std::int64_t size, const Formula* wanted) {
    return size == natural(*wanted);
  };
  if (!storage.values.empty() && std::ranges::equal(storage.shape, f.sizes, is_size)) {
    f.memo->dense = storage;
    return storage.values;
  }
  storage.shape.resize(f.sizes.size());
  for (std::size_t axis = 0; axis < f.sizes.size(); ++axis)
    storage.shape[axis] = natural(*f.sizes[axis]);
  const std::int64_t count = count_entries(storage.shape, f.node->span);
  resize_large(storage.values, count);
  f.memo->dense = storage;
  return storage.values;
}

void Evaluator::take_scalar(Formula& other, Formula& f) {
  if (!is_watched(f)) {
    make_room(f)[0] = scalar(other);
    return;
  }
  Estimate found = estimate(other);
  // An eigenvalue that is only noise is noticed here, where it is used.
  if (&other != &f && !found.is_sound()) found = settled(f, found);
  make_room(f)[0] = found.value;
  make_room_for_errors(f)[0] = found.error;
}

void Evaluator::take_value_of(Formula& other, Formula& f) {
  if (f.sizes.empty()) return take_scalar(other, f);
  Memo& memo = *f.memo;
  const Value* matrix = f.may_be_sparse ? sparse(other) : nullptr;
  const View value = matrix != nullptr ? View() : array(other);
  memo.errors = other.memo->errors;
  if (matrix != nullptr) {
    memo.sparse = *matrix;
  } else if (other.memo->watched.empty()) {
    memo.dense = value;
  } else {
    // Another use of `other` may move it on to other indices.
    memo.storage.shape.assign(value.shape.begin(), value.shape.end());
    memo.storage.values.assign(value.values.begin(), value.values.end());
    memo.dense = memo.storage;
    memo.error_storage.assign(memo.errors.by_entry.begin(), memo.errors.by_entry.end());
    memo.errors.by_entry = memo.error_storage;
  }
}

void Evaluator::entrywise(Formula& f) {
  const std::span<double> results = make_room(f);
  const bool is_choice = f.op == Op::If;
  Formula& first = is_choice ? *f.parts[holds(*f.parts[0]) ? 1 : 2] : *f.parts.front();
  Formula& last = is_choice ? first : *f.parts.back();
  const View left = array(first);
  const View right = array(last);
  expect_entries(left, results.size(), f);
  expect_entries(right, results.size(), f);
  if (is_watched(f)) {
    const std::span<double> errors = make_room_for_errors(f);
    const Estimates a{left, first.memo->errors};
    const Estimates b{right, last.memo->errors};
    const auto fill_with = [&](const auto& operation) {
      for (std::size_t k = 0; k < results.size(); ++k) {
        const Estimate found = operation(a.at(k), b.at(k));
        results[k] = found.value;
        errors[k] = found.error;
      }
      settle_entries(f);
    };
    if (is_choice) return fill_with([](Estimate x, Estimate) { return x; });
    if (f.op == Op::Mul) return fill_with(std::multiplies{});
    return fill_with([&](Estimate x, Estimate y) { return operate(f, x, y); });
  }
  if (is_choice)
    return combine(results, left, View(f.memo->storage), [](double a, double) { return a; });
  if (f.op == Op::Neg) return combine(results, left, right, [](double a, double) { return -a; });
  if (f.op == Op::Mul) return combine(results, left, right, product_of);
  if (f.op == Op::Add) return combine(results, left, right, std::plus{});
  if (f.op == Op::Sub) return combine(results, left, right, std::minus{});
  combine(results, left, right, [&](double a, double b) { return operate(f, a, b); });
}

void Evaluator::stack(Formula& f) {
  std::span<double> rest = make_room(f);
  const std::span<double> errors = is_watched(f) ? make_room_for_errors(f) : std::span<double>();
  const auto append = [&](Formula& part) {
    const std::size_t first = errors.size() - rest.size();
    if (part.sizes.empty() && !rest.empty()) {
      const Estimate found = errors.empty() ? Estimate{scalar(part)} : estimate(part);
      rest[0] = found.value;
      if (!errors.empty()) errors[first] = found.error;
      rest = rest.subspan(1);
      return;
    }
    const Estimates row = estimates(part);
    const std::size_t count = row.view.values.size();
    if (count > rest.size()) fail_negative_size(f.node->span);
    std::ranges::copy(row.view.values, rest.begin());
    for (std::size_t k = 0; k < count && !errors.empty(); ++k) errors[first + k] = row.at(k).error;
    rest = rest.subspan(count);
  };
  const auto append_strip = [&](Strip& strip) {
    if (errors.empty()) {
      const std::vector<double> found = scalars(*f.parts[1], strip);
      std::copy_n(found.begin(), strip.lanes(), rest.begin());
    } else {
      const std::vector<Estimate> found = estimates(*f.parts[1], strip);
      for (std::int64_t lane = 0; lane < strip.lanes(); ++lane) {
        rest[lane] = found[lane].value;
        errors[errors.size() - rest.size() + lane] = found[lane].error;
      }
    }
    rest = rest.subspan(strip.lanes());
  };
  if (f.op == Op::List) {
    for (Formula* part : f.parts) append(*part);
  } else if (f.sizes.size() == 1) {
    repeat(f, f.memo->storage.shape[0], nullptr,
           InStrips{append_strip, [&] { append(*f.parts[1]); }});
  } else {
    repeat(f, f.memo->storage.shape[0], nullptr, [&] { append(*f.parts[1]); });
  }
  if (!rest.empty()) fail_negative_size(f.node->span);
}

void Evaluator::fold_watched(Formula& f) {
  const std::span<double> values = make_room(f);
  const std::span<double> errors = make_room_for_errors(f);
  Formula& body = *f.parts[1];
  const auto fold_into = [&](auto totals) {
    const std::int64_t count = natural(*f.parts[0]);
    const auto add_strip = [&](Strip& strip) {
      const std::vector<Estimate> found = estimates(body, strip);
      for (const Estimate part : std::span(found).first(strip.lanes())) totals[0].add(part);
    };
    if (f.sizes.empty()) {
      repeat(f, count, f.support.get(),
             InStrips{add_strip, [&] { totals[0].add(estimate(body)); }});
    } else {
      repeat(f, count, f.support.get(), [&] {
        const Estimates part = estimates(body);
        expect_entries(part.view, values.size(), f);
        for (std::size_t k = 0; k < values.size(); ++k) totals[k].add(part.at(k));
      });
    }
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] = totals[k].estimate().value;
      errors[k] = totals[k].estimate().error;
    }
  };

  if (f.op == Op::Prod) {
    fold_into(std::vector<Product>(values.size()));
  } else {
    fold_into(std::vector<Total>(values.size()));
  }
  settle_entries(f);
}

void Evaluator::fold(Formula& f) {
  if (fold_running(f)) return;
  if (is_watched(f)) return fold_watched(f);
  const std::span<double> totals = make_room(f);
  std::ranges::fill(totals, f.op == Op::Sum ? 0 : 1);
  const auto add = [&f](double& total, double part) {
    total = f.op == Op::Sum ? total + part : total * part;
  };
  Formula& body = *f.parts[1];
  const std::int64_t count = natural(*f.parts[0]);
  if (f.sizes.empty()) {
    const auto add_strip = [&](Strip& strip) {
      const std::vector<double> found = scalars(body, strip);
      double total = totals[0];
      for (const double part : std::span(found).first(strip.lanes())) add(total, part);
      totals[0] = total;
    };
    return repeat(f, count, f.support.get(),
                  InStrips{add_strip, [&] { add(totals[0], scalar(body)); }});
  }
  repeat(f, count, f.support.get(), [&] {
    const View part = array(body);
    expect_entries(part, totals.size(), f);
    for (std::size_t k = 0; k < totals.size(); ++k) add(totals[k], part.broadcast(k));
  });
}

void Evaluator::gather(Formula& f) {
  Formula& whole = *f.parts[0];
  const std::span<double> results = make_room(f);
  const Value* matrix = sparse(whole);
  const View entries = matrix != nullptr ? View(matrix->shape(), {}) : array(whole);
  Sizes offsets{0};
  std::int64_t run = 1;  // The entries of the last axis are neighbours.
  auto extent = f.memo->storage.shape.begin();
  for (std::size_t axis = 0; axis < entries.shape.size(); ++axis) {
    const std::int64_t size = entries.shape[axis];
    const Formula* given = axis + 1 < f.parts.size() ? f.parts[axis + 1] : nullptr;
    const std::int64_t count = given == nullptr || given->op == Op::Range ? *extent++ : 1;
    const std::int64_t first = given == nullptr ? 0 : slice_start(*given, count, size, *f.node);
    run = axis + 1 == entries.shape.size() ? count : 1;
    Sizes longer;
    for (const std::int64_t offset : offsets) {
      for (std::int64_t k = 0; k < count; k += run) longer.push_back(offset * size + first + k);
    }
    offsets = std::move(longer);
  }
  const Errors errors = whole.memo->errors;
  f.memo->errors.relative = errors.relative;
  if (!errors.by_entry.empty()) {
    auto next_error = make_room_for_errors(f).begin();
    for (const std::int64_t offset : offsets)
      next_error = std::ranges::copy(errors.by_entry.subspan(offset, run), next_error).out;
  }
  auto next = results.begin();
  for (const std::int64_t offset : offsets) {
    if (matrix == nullptr) {
      next = std::ranges::copy(entries.values.subspan(offset, run), next).out;
      continue;
    }
    const std::int64_t columns = entries.shape[1];
    for (std::int64_t k = 0; k < run; ++k)
      *next++ = stored_entry(*matrix, offset / columns, offset % columns + k);
  }
}

std::int64_t Evaluator::slice_start(const Formula& subscript, std::int64_t count, std::int64_t size,
                                    const Node& within) const {
  if (subscript.op != Op::Range) return position(subscript, size, within);
  const std::int64_t first = position(*subscript.parts[0], size + 1, within);
  position(*subscript.parts[1], size + 1, within);
  if (first + count > size) fail_at(within.span, "this slice is out of range");
  return first;
}

void Evaluator::multiply(Formula& f) {
  if (f.expansion != nullptr) {
    for (const Formula* factor : f.parts) check_slices(*factor);
    return take_value_of(*f.expansion, f);
  }
  if (multiply_sparse(f)) return;
  count_entries(sizes(f.node->shape), f.node->span);
  // Mᵀ @ v is v @ M, which needs no transposed copy.
  const bool is_turned = f.parts[0]->op == Op::Transpose && f.sizes.size() == 1;
  const View left = array(*f.parts[is_turned ? 1 : 0]);
  const View right = array(is_turned ? *f.parts[0]->parts[0] : *f.parts[1]);
  if (left.shape.back() != right.shape.front()) fail_negative_size(f.node->span);
  // A rehearsal is at 0, so it need not read the data.
  const auto is_zero = [](const View& factor) {
    return std::ranges::all_of(factor.values, [](double value) { return value == 0; });
  };
  if (is_rehearsal_ && !f.is_constant && (is_zero(left) || is_zero(right))) {
    std::ranges::fill(make_room(f), 0);
    return;
  }
  keep(multiplied(left, right), f);
}

void Evaluator::apply(Formula& f) {
  const Function& function = *f.node->function;
  if (f.sizes.empty() || !function.is_scalar()) {
    if (function.scalar != nullptr) return take_scalar(f, f);
    if (function.primitive == FloatFunction::MatrixRoot && root_of_diagonal(f)) return;
    if (function.primitive != FloatFunction::None) {
      if (factors_a_matrix(function.primitive)) expect_factorable(*f.parts.back()->node, *this);
      const View first = array(*f.parts.front());
      if (is_rehearsal_ && factors_a_matrix(function.primitive) && !f.node->is_constant()) {
        array(*f.parts.back());
        std::ranges::fill(make_room(f), 0);
        return;
      }
      apply_primitive(function.primitive, first, array(*f.parts.back()), f.memo->storage);
      f.memo->dense = f.memo->storage;
      return;
    }
  }
  Formula& body = expansion(f);
  for (std::size_t k = 0; k < f.requirements.size(); ++k) {
    const Formula& test = *f.requirements[k];
    if (holds(test)) continue;
    fail_at(f.node->span,
            fmt::format("{} needs {}, but for this data the two sides are {} and {}",
                        signature_text(function), to_text(function.requirements[k].statement),
                        natural(*test.parts[0]), natural(*test.parts[1])));
  }
  take_value_of(body, f);
}

}  // namespace vericone::numeric
