// The evaluator's operations on matrices that stay sparse.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "base/limits.hpp"
#include "ir/build.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"
#include "numeric/evaluate/support.hpp"

namespace vericone::numeric {
namespace {

// A matrix this small is quicker to handle whole.
constexpr double kFewEntries = 400;

void expect_few_nonzeros(double count, const Span& span) {
  if (count > kMaxNonzeros)
    fail_at(span, fmt::format("this matrix would have more than {} nonzeros", kMaxNonzeros));
}

}  // namespace

// The two ends are always among them, so that a loop that runs out of range is seen to.
Sizes Evaluator::members(const Support& support, std::int64_t count) {
  if (count == 0) return {};
  Sizes found{0};
  support.collect(0, count, *this, found);
  found.push_back(count - 1);
  if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

// Going by entries never forms the slices in `f`, and so would miss one that is out of range.
void Evaluator::check_slices(const Formula& f) const {
  if (f.sizes.empty() || !(f.op == Op::Index || f.op == Op::Transpose || is_elementwise(*f.node)) ||
      f.op == Op::If)
    return;
  for (std::size_t k = 0; k < f.parts.size(); ++k) {
    if (f.parts[k]->op == Op::Range)
      slice_start(*f.parts[k], 0, natural(*f.parts[0]->sizes[k - 1]), *f.node);
    check_slices(*f.parts[k]);
  }
}

// Any rule for a matrix's entries is applied only where they may be nonzero.
bool Evaluator::compute_sparse(Formula& f) {
  const Sizes shape = sizes(f.node->shape);
  if (static_cast<double>(shape[0]) * static_cast<double>(shape[1]) <= kFewEntries) return false;
  if (f.op == Op::Transpose && sparse(*f.parts[0]) != nullptr) {
    f.memo->sparse = sparse_by_columns(*f.parts[0]);
    f.memo->errors = f.parts[0]->memo->errors;
    return true;
  }
  if (f.by_entries == nullptr) {
    const Scope axes = scope_of(f.node->shape);
    const Expr rule = entry(f.node, refs(indices_of(axes)));
    if (rule->op == Op::Index && rule->args[0] == f.node) return false;
    f.support = Support::find(rule, *axes[1].index, *this);
    f.by_entries = &formula(tabulate(axes, rule));
  }
  if (!f.support) return false;
  check_slices(f);

  const Formula& row = *f.by_entries->parts[1];
  Sizes starts{0};
  Sizes columns;
  std::vector<double> values;
  Formula& rule = *row.parts[1];
  const auto store = [&](std::int64_t column, Estimate found) {
    if (found.value == 0) return;
    if (found.error > 0)
      f.memo->errors.relative = std::max(f.memo->errors.relative, found.relative_error());
    columns.push_back(column);
    values.push_back(found.value);
  };
  const auto store_strip = [&](Strip& strip) {
    const auto store_lanes = [&](const auto& found) {
      for (std::int64_t lane = 0; lane < strip.lanes(); ++lane)
        store(*row.index + lane, Estimate{found[lane]});
    };
    return is_watched(f) ? store_lanes(estimates(rule, strip)) : store_lanes(scalars(rule, strip));
  };
  const auto store_one = [&] {
    store(*row.index, is_watched(f) ? estimate(rule) : Estimate{scalar(rule)});
  };
  repeat(*f.by_entries, count_entries({shape[0]}, f.node->span), nullptr, [&] {
    repeat(row, count_entries({shape[1]}, f.node->span), f.support.get(),
           InStrips{store_strip, store_one});
    starts.push_back(std::ssize(values));
    expect_few_nonzeros(static_cast<double>(values.size()), f.node->span);
  });
  f.memo->sparse =
      Value::sparse(shape[1], std::move(starts), std::move(columns), std::move(values));
  return true;
}

bool Evaluator::root_of_diagonal(Formula& f) {
  const Value* matrix = sparse(*f.parts.back());
  auto roots = matrix != nullptr ? diagonal_only(*matrix) : std::nullopt;
  if (!roots) return false;
  for (double& value : *roots) value = std::sqrt(std::max(value, 0.0));
  Sizes starts(roots->size() + 1);
  std::iota(starts.begin(), starts.end(), 0);
  Sizes columns(starts.begin(), starts.end() - 1);
  f.memo->sparse =
      Value::sparse(matrix->shape()[1], std::move(starts), std::move(columns), std::move(*roots));
  return true;
}

bool Evaluator::multiply_sparse(Formula& f) {
  const Value* left = sparse(*f.parts[0]);
  const Value* right = sparse(*f.parts[1]);
  if (left == nullptr && right == nullptr) return false;
  const Span& span = f.node->span;
  if (natural(*f.parts[0]->sizes.back()) != natural(*f.parts[1]->sizes.front()))
    fail_negative_size(span);
  if (left != nullptr && right != nullptr) {
    expect_few_nonzeros(most_nonzeros_of_product(*left, *right), span);
    f.memo->sparse = multiplied(*left, *right);
    return true;
  }
  const std::span<double> product = make_room(f);
  if (left != nullptr) {
    multiply_into(product, *left, array(*f.parts[1]));
  } else {
    multiply_into(product, array(*f.parts[0]), *right);
  }
  return true;
}

}  // namespace vericone::numeric
