#include "numeric/assemble/layout.hpp"

#include <algorithm>

namespace vericone::numeric {
namespace {

void widen(const Symbol& variable, std::size_t axis, Evaluator& evaluator, Sizes& shape) {
  if (axis == shape.size()) return;
  const std::int64_t size = evaluator.natural(variable.shape[axis]);
  shape[axis] = std::max(shape[axis], size);
  const auto next = [&] { widen(variable, axis + 1, evaluator, shape); };
  const auto varies = [&](const Expr& later) { return later->mentions(*variable.axes[axis]); };
  if (axis < variable.axes.size() && std::ranges::any_of(variable.shape, varies)) {
    evaluator.repeat(*variable.axes[axis], size, next);
  } else {
    next();
  }
}

}  // namespace

std::int64_t ColumnLayout::Slot::mirrored_column(std::int64_t offset) const {
  const std::int64_t side = shape.back();
  const std::int64_t row = offset / side;
  const std::int64_t matrix = row < side ? 0 : row / side;
  return mirrored_column(matrix, row - matrix * side, offset - row * side);
}

ColumnLayout::ColumnLayout(const Symbols& variables, Evaluator& evaluator) {
  for (const SymbolPtr& variable : variables) {
    Slot slot{columns_, Sizes(variable->shape.size()), variable->symmetric};
    widen(*variable, 0, evaluator, slot.shape);
    const std::int64_t entries = count_entries(slot.shape, variable->span);
    if (entries > 0) columns_ = count_entries({slot.column(entries - 1) + 1}, variable->span);
    slots_[variable.get()] = std::move(slot);
  }
}

Values ColumnLayout::point(const std::shared_ptr<const std::vector<double>>& x) const {
  Values values;
  for (const auto& [variable, slot] : slots_) {
    const std::int64_t count = count_entries(slot.shape, variable->span);
    if (!slot.symmetric) {
      values.emplace(variable,
                     Value::borrow(slot.shape, std::span(*x).subspan(slot.first, count), x));
      continue;
    }
    Array array{slot.shape, std::vector<double>(count)};
    const std::int64_t side = slot.shape.back();
    for (std::int64_t row = 0; row * side < count; ++row) {
      const std::int64_t matrix = row / side;
      for (std::int64_t j = 0; j < side; ++j)
        array.values[row * side + j] = (*x)[slot.mirrored_column(matrix, row - matrix * side, j)];
    }
    values.emplace(variable, std::move(array));
  }
  return values;
}

}  // namespace vericone::numeric
