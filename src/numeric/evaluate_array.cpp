// The evaluator's operations on whole arrays.
#include <fmt/format.h>

#include "model/build.hpp"
#include "model/print.hpp"
#include "numeric/dense.hpp"
#include "numeric/evaluator.hpp"

namespace vericone {
namespace {

void expect_entries(const Array& array, std::int64_t count, const Node& e) {
  if (array.shape.empty() || static_cast<std::int64_t>(array.values.size()) == count) return;
  fail_negative_size(e.span);
}

}  // namespace

Array Evaluator::compute(const Expr& e, Memo& memo) {
  switch (e->op) {
    case Op::Call:
      return called(e, memo);
    case Op::Sum:
    case Op::Prod:
      return folded(*e);
    case Op::Tabulate:
    case Op::List:
      return stacked(*e);
    case Op::Transpose:
      return transposed(array(e->args[0]));
    case Op::MatMul: {
      const Sizes shape = sizes(e->shape);
      count_entries(shape, e->span);
      const Array& left = array(e->args[0]);
      const Array& right = array(e->args[1]);
      if (left.shape.back() != right.shape.front()) fail_negative_size(e->span);
      return multiplied(left, right);
    }
    default:
      if (e->rank() == 0) return {{}, {scalar(e)}};
      return e->op == Op::Index ? gathered(*e) : entrywise(*e);
  }
}

Array Evaluator::entrywise(const Node& e) {
  Array result{sizes(e.shape), {}};
  const std::int64_t count = count_entries(result.shape, e.span);
  const bool is_choice = e.op == Op::If;
  const Array& left = array(is_choice ? e.args[holds(e.args[0]) ? 1 : 2] : e.args.front());
  const Array& right = is_choice ? left : array(e.args.back());
  expect_entries(left, count, e);
  expect_entries(right, count, e);
  result.values.resize(count);
  for (std::size_t k = 0; k < result.values.size(); ++k) {
    result.values[k] = is_choice ? broadcast_entry(left, k)
                                 : operate(e, broadcast_entry(left, k), broadcast_entry(right, k));
  }
  return result;
}

Array Evaluator::stacked(const Node& e) {
  Array result{sizes(e.shape), {}};
  const std::int64_t count = count_entries(result.shape, e.span);
  result.values.reserve(count);
  const auto append = [&](const Expr& part) {
    if (part->rank() == 0) {
      result.values.push_back(scalar(part));
    } else {
      const std::vector<double>& row = array(part).values;
      result.values.insert(result.values.end(), row.begin(), row.end());
    }
  };
  if (e.op == Op::List) {
    for (const Expr& part : e.args) append(part);
  } else {
    repeat(*e.symbol, result.shape[0], [&] { append(e.body()); });
  }
  expect_entries(result, count, e);
  return result;
}

Array Evaluator::folded(const Node& e) {
  Array result{sizes(e.shape), {}};
  result.values.assign(count_entries(result.shape, e.span), e.op == Op::Sum ? 0 : 1);
  const auto fold = [&e](double& total, double part) {
    total = e.op == Op::Sum ? total + part : total * part;
  };
  repeat(*e.symbol, count_entries({natural(e.bound())}, e.span), [&] {
    if (e.rank() == 0) {
      fold(result.values[0], scalar(e.body()));
      return;
    }
    const Array& part = array(e.body());
    expect_entries(part, static_cast<std::int64_t>(result.values.size()), e);
    for (std::size_t k = 0; k < part.values.size(); ++k) fold(result.values[k], part.values[k]);
  });
  return result;
}

Array Evaluator::gathered(const Node& e) {
  const Array& whole = array(e.args[0]);
  Array result{sizes(e.shape), {}};
  std::vector<std::int64_t> offsets{0};
  auto extent = result.shape.begin();
  for (std::size_t axis = 0; axis < whole.shape.size(); ++axis) {
    const std::int64_t size = whole.shape[axis];
    const Expr given = axis + 1 < e.args.size() ? e.args[axis + 1] : nullptr;
    const bool is_range = given && given->op == Op::Range;
    const std::int64_t count = !given || is_range ? *extent++ : 1;
    const std::int64_t first = !given     ? 0
                               : is_range ? position(given->args[0], size + 1, e)
                                          : position(given, size, e);
    if (is_range) position(given->args[1], size + 1, e);
    if (first + count > size) fail_at(e.span, "this slice is out of range");
    std::vector<std::int64_t> longer;
    for (const std::int64_t offset : offsets) {
      for (std::int64_t k = first; k < first + count; ++k) longer.push_back(offset * size + k);
    }
    offsets = std::move(longer);
  }
  for (const std::int64_t offset : offsets) result.values.push_back(whole.values[offset]);
  return result;
}

Array Evaluator::called(const Expr& e, Memo& memo) {
  const Function& function = *e->function;
  if (function.is_scalar() && e->rank() > 0) {
    if (!memo.expansion) {
      const Scope axes = scope_of(e->shape);
      Exprs entries;
      for (const Expr& arg : e->args)
        entries.push_back(arg->rank() == 0 ? arg : subscript(arg, refs(indices_of(axes))));
      memo.expansion = tabulate(axes, rebuild(e, entries, {}));
    }
    return array(memo.expansion);
  }
  if (function.scalar != nullptr) return {{}, {function.scalar(scalar(e->args[0]))}};
  if (function.primitive != FloatFunction::None)
    return apply_primitive(function.primitive, array(e->args.front()), array(e->args.back()));

  const Expr& body = function.float_body ? function.float_body : function.body;
  if (!body) {
    fail_at(
        e->span,
        fmt::format("`{}` cannot be computed: it has no floating-point counterpart", function.name),
        {fmt::format("give it one with `addRealToFloat {} := …`", function.name)});
  }
  for (const Constraint& requirement : function.requirements) {
    const Expr test = substitute(requirement.statement, arguments_of(*e));
    if (holds(test)) continue;
    fail_at(e->span, fmt::format("{} needs {}, but for this data the two sides are {} and {}",
                                 signature_text(function), to_text(requirement.statement),
                                 natural(test->args[0]), natural(test->args[1])));
  }
  if (!memo.expansion) memo.expansion = substitute(body, arguments_of(*e), e->span);
  return body->rank() == 0 ? Array{{}, {scalar(memo.expansion)}} : array(memo.expansion);
}

}  // namespace vericone
