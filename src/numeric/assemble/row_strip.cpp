#include "numeric/assemble/row_strip.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

// A little more than is asked for, so that short lines seldom have to ask.
void make_room_for(std::size_t entries, cones::SparseRows& g) {
  constexpr std::size_t kAhead = 1024;
  if (entries <= g.values.size()) return;
  entries = std::max(entries, std::min(entries + kAhead, g.values.capacity()));
  g.columns.resize(entries);
  g.values.resize(entries);
}

// Where a zero prunes the term, `pruned` is at least 1 and lifts it into range, with no branch.
bool is_usable(double value, double pruned) { return is_in_range(std::abs(value) + pruned); }

void set_entry_count(std::size_t entries, cones::SparseRows& g) {
  g.columns.resize(entries);
  g.values.resize(entries);
}

}  // namespace

RowStrip::Lanes RowStrip::values_of(Formula& constant) {
  if (constant.op == Op::Index || constant.op == Op::Number)
    return evaluator_.scalars(constant, strip_);
  const std::vector<Estimate> found = evaluator_.estimates(constant, strip_);
  Lanes values(strip_.lanes());
  strip_.keep_while([&](std::int64_t lane) {
    values[lane] = found[lane].value;
    return kDigitsOfTotal * found[lane].error <= kLeastShare * std::abs(found[lane].value);
  });
  return values;
}

void RowStrip::add_constant(Formula& constant, const Lanes& factors, Row& row) {
  if (constant.op == Op::Number && sgn(*constant.node->value) == 0) return;
  const Lanes values = values_of(constant);
  row.constants.resize(strip_.lanes());
  row.sizes.resize(strip_.lanes());
  strip_.keep_while([&](std::int64_t lane) {
    const double term = product_of(factors[lane], values[lane]);
    const double pruned = kept_if(factors[lane] == 0, 1) + kept_if(values[lane] == 0, 1);
    if (!is_usable(term, pruned) || !is_usable(values[lane], pruned)) return false;
    row.constants[lane] += term;
    row.sizes[lane] += std::abs(term);
    return true;
  });
}

void RowStrip::scale(const AffinePlan& plan, Lanes& factors) {
  const Lanes own = values_of(*plan.coefficient);
  const bool divides = plan.kind == AffinePlan::Kind::Quotient;
  strip_.keep_while([&](std::int64_t lane) {
    double& factor = factors[lane];
    const double pruned = kept_if(factor == 0, 1) + kept_if(own[lane] == 0, divides ? 0 : 1);
    factor = kept_if(pruned == 0, divides ? factor / own[lane] : factor * own[lane]);
    return is_usable(own[lane], pruned) && is_usable(factor, pruned);
  });
}

std::vector<std::int32_t> RowStrip::columns_of(const AffinePlan& variable) {
  const ColumnLayout::Slot& slot = *variable.slot;
  const Formula& entry = *variable.formula;
  const std::size_t axes = slot.shape.size() - (slot.symmetric ? 2 : 0);
  const Stride offset = strip_.offset(entry, std::span(slot.shape).first(axes));
  std::vector<std::int32_t> columns(strip_.lanes());
  if (!slot.symmetric) {
    for (std::int64_t lane = 0; lane < std::ssize(columns); ++lane)
      columns[lane] = static_cast<std::int32_t>(slot.first + offset.at(lane));
    return columns;
  }
  const Stride i = strip_.position(*entry.parts[axes + 1], slot.shape.back());
  const Stride j = strip_.position(*entry.parts[axes + 2], slot.shape.back());
  for (std::int64_t lane = 0; lane < strip_.lanes(); ++lane)
    columns[lane] = slot.mirrored_column(offset.at(lane), i.at(lane), j.at(lane));
  return columns;
}

void RowStrip::add_inner_product(const AffinePlan& plan, Lanes factors, Row& row) {
  const AffinePlan& variable = plan.parts[0].parts[0];
  Formula& data = *plan.coefficient->parts[0];
  const std::int64_t length = strip_.fixed(*plan.formula->parts[0]);
  if (length < 2 || plan.repeated != nullptr || data.node->mentions(SymbolKind::Index))
    return strip_.shorten(0);
  strip_.keep_while([&](std::int64_t lane) { return std::abs(factors[lane]) <= kModerateFactor; });
  const Value* sparse = evaluator_.sparse(data);
  const View dense = sparse != nullptr ? View(sparse->shape(), {}) : evaluator_.array(data);
  *plan.formula->index = length - 1;
  const std::int64_t last_datum = strip_.offset(*plan.coefficient, dense.shape).first;
  const std::int64_t last_offset = strip_.offset(*variable.formula, variable.slot->shape).first;
  *plan.formula->index = 0;
  Line line{.length = length,
            .start = strip_.offset(*plan.coefficient, dense.shape),
            .dense = dense.values};
  std::vector<std::int32_t> columns = columns_of(variable);
  if (strip_.empty()) return;
  line.datum_step = (last_datum - line.start.first) / (length - 1);
  line.column_step = (variable.slot->first + last_offset - columns[0]) / (length - 1);
  if (line.column_step == 0) return strip_.shorten(0);
  if (sparse != nullptr) {
    const std::int64_t width = dense.shape[1];
    const bool is_row = line.datum_step == 1 && length == width && line.start.first % width == 0 &&
                        line.start.step % width == 0;
    if (!is_row && (line.datum_step != width || length != dense.shape[0])) return strip_.shorten(0);
    line.sparse = is_row ? sparse : &evaluator_.sparse_by_columns(data);
    if (is_row) line.start = {line.start.first / width, line.start.step / width};
  }
  row.terms.push_back({variable.slot, std::move(factors), std::move(columns), std::move(line)});
}

void RowStrip::add(const AffinePlan& plan, Lanes factors, Row& row) {
  using Kind = AffinePlan::Kind;
  if (!strip_.visit()) return;
  const auto& parts = plan.parts;
  switch (plan.kind) {
    case Kind::Constant:
      return add_constant(*plan.formula, factors, row);
    case Kind::Variable:
      return row.terms.push_back({plan.slot, std::move(factors), columns_of(plan)});
    case Kind::Sum:
    case Kind::Difference:
    case Kind::Negation:
      if (plan.kind != Kind::Negation) add(parts[0], factors, row);
      if (plan.kind != Kind::Sum) std::ranges::transform(factors, factors.begin(), std::negate{});
      return add(parts.back(), std::move(factors), row);
    case Kind::Multiple:
    case Kind::Quotient:
      scale(plan, factors);
      return add(parts[0], std::move(factors), row);
    case Kind::Choice:
      return add(parts[strip_.holds(*plan.formula->parts[0]) ? 0 : 1], std::move(factors), row);
    case Kind::Pick: {
      const Stride picked = strip_.position(*plan.formula->parts[1], std::ssize(parts));
      if (picked.step != 0) strip_.shorten(0);
      return add(parts[picked.first], std::move(factors), row);
    }
    case Kind::InnerProduct:
      return add_inner_product(plan, std::move(factors), row);
    case Kind::Series:
      return strip_.shorten(0);
  }
}

RowStrip::Row RowStrip::gather(const AffinePlan& plan, double factor) {
  Row row;
  try {
    add(plan, Lanes(strip_.lanes(), factor), row);
  } catch (const Error& error) {
    // It may lie under a zero, where the row builder would not look.
    if (error.kind() != ErrorKind::Input) throw;
    strip_.shorten(0);
  }
  return row;
}

void RowStrip::keep_apart(const Term& a, const Term& b) {
  const auto reach = [](const Term& term) -> std::pair<std::int64_t, std::int64_t> {
    const std::int64_t last = (term.line.length - 1) * term.line.column_step;
    return {std::min<std::int64_t>(last, 0), std::max<std::int64_t>(last, 0)};
  };
  const std::int64_t low = reach(a).first - reach(b).second;
  const std::int64_t high = reach(a).second - reach(b).first;
  strip_.keep_while([&](std::int64_t lane) {
    const std::int64_t gap = b.columns[lane] - a.columns[lane];
    return gap < low || gap > high;
  });
}

void RowStrip::add_row(const AffinePlan& plan) {
  // Each pair of them is compared.
  constexpr std::size_t kMostTerms = 32;
  const Row& row = rows_.emplace_back(gather(plan, 1));
  terms_ += row.terms.size();
  if (row.terms.size() > kMostTerms) return strip_.shorten(0);
  for (auto a = row.terms.begin(); a != row.terms.end(); ++a) {
    for (auto b = row.terms.begin(); b != a; ++b) {
      if (a->slot == b->slot) keep_apart(*a, *b);
    }
  }
  if (row.constants.empty()) return;
  strip_.keep_while([&row](std::int64_t lane) {
    const double size = std::abs(row.constants[lane]);
    return size + kept_if(row.sizes[lane] == 0, 1) >
           std::max(kLeastShare * row.sizes[lane], kLeastNormal);
  });
}

void RowStrip::add_difference(const AffinePlan& lower, const AffinePlan& upper) {
  Row first = gather(lower, 1);
  Row second = gather(upper, 1);
  if (first.terms.size() != second.terms.size()) return strip_.shorten(0);
  for (std::size_t k = 0; k < first.terms.size(); ++k) {
    const Term& a = first.terms[k];
    const Term& b = second.terms[k];
    if (a.line.length > 0 || b.line.length > 0) return strip_.shorten(0);
    strip_.keep_while([&](std::int64_t lane) {
      return a.columns[lane] == b.columns[lane] && a.factors[lane] == b.factors[lane];
    });
  }
  for (Row* row : {&first, &second}) {
    row->constants.resize(strip_.lanes());
    row->sizes.resize(strip_.lanes());
    strip_.keep_while([row](std::int64_t lane) {
      return row->sizes[lane] == 0 ||
             std::abs(row->constants[lane]) > kLeastShare * row->sizes[lane];
    });
  }
  strip_.keep_while(
      [&](std::int64_t lane) { return first.constants[lane] == second.constants[lane]; });
  rows_.emplace_back();
}

std::span<const double> RowStrip::dense_line(Line& line, std::int64_t lane) const {
  if (line.datum_step == 1) return line.dense.subspan(line.start.at(lane), line.length);
  // Neighbouring columns of a matrix share their cache lines, so several are read at once.
  constexpr std::int64_t kInCacheLine = 8;
  if (lane >= line.first_copied + std::ssize(line.copies) / line.length) {
    const std::int64_t count = std::min(kInCacheLine, strip_.lanes() - lane);
    line.first_copied = lane;
    line.copies.resize(count * line.length);
    for (std::int64_t k = 0; k < line.length; ++k) {
      for (std::int64_t next = 0; next < count; ++next)
        line.copies[next * line.length + k] =
            line.dense[line.start.at(lane + next) + k * line.datum_step];
    }
  }
  return std::span(line.copies).subspan((lane - line.first_copied) * line.length, line.length);
}

std::optional<std::size_t> RowStrip::write_line(Term& term, std::int64_t lane, std::size_t spare,
                                                cones::SparseRows& g, std::size_t next) const {
  Line& line = term.line;
  const double factor = term.factors[lane];
  if (factor == 0) return next;
  std::span<const double> data;
  std::span<const std::int64_t> places;
  if (line.sparse != nullptr) {
    const std::int64_t row = line.start.at(lane);
    places = columns_of_row(*line.sparse, row);
    data = line.sparse->values().subspan(line.sparse->row_starts()[row], places.size());
  } else {
    data = dense_line(line, lane);
  }
  make_room_for(next + data.size() + spare, g);
  const auto columns = std::span(g.columns).subspan(next, data.size());
  const auto values = std::span(g.values).subspan(next, data.size());
  const std::int32_t first = term.columns[lane];
  const auto step = static_cast<std::int32_t>(line.column_step);
  if (line.sparse != nullptr) {
    for (std::size_t k = 0; k < columns.size(); ++k)
      columns[k] = first + static_cast<std::int32_t>(places[k]) * step;
  } else {
    std::int32_t column = first - step;
    for (std::int32_t& entry : columns) entry = column += step;
  }
  RangeWatch watch;
  for (std::size_t k = 0; k < values.size(); ++k) watch.see(values[k] = factor * data[k]);
  if (watch.all_in_range()) return next + values.size();
  std::size_t kept = 0;
  bool is_sound = true;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const bool stays = data[k] != 0;
    is_sound = is_sound && is_usable(values[k], kept_if(!stays, 1));
    columns[kept] = columns[k];
    values[kept] = values[k];
    kept += stays ? 1 : 0;
  }
  return is_sound ? std::optional(next + kept) : std::nullopt;
}

bool RowStrip::is_regular() const {
  RangeWatch watch;
  for (const Row& row : rows_) {
    for (const Term& term : row.terms) {
      if (term.line.length > 0) return false;
      for (const double factor : std::span(term.factors).first(strip_.lanes())) watch.see(factor);
    }
  }
  return watch.all_in_range();
}

void RowStrip::write_regular(cones::SparseRows& g) const {
  const auto lanes = static_cast<std::size_t>(strip_.lanes());
  const std::size_t terms = terms_;
  const std::size_t rows = rows_.size();
  std::size_t next = g.values.size();
  std::size_t next_row = g.starts.size();
  set_entry_count(next + terms * lanes, g);
  g.starts.resize(next_row + rows * lanes);
  for (const Row& row : rows_) {
    for (const Term& term : row.terms) {
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        g.columns[next + lane * terms] = term.columns[lane];
        g.values[next + lane * terms] = term.factors[lane];
      }
      ++next;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane)
      g.starts[next_row + lane * rows] = static_cast<std::int64_t>(next + lane * terms);
    ++next_row;
  }
}

void RowStrip::write_lane_by_lane(cones::SparseRows& g) {
  // So that the limit on nonzeros, and a request to stop, are seen in good time.
  constexpr std::size_t kMostEntries = 1U << 20U;
  const std::size_t first_row = g.starts.size();
  const std::size_t spare = terms_ * strip_.lanes();
  g.starts.resize(first_row + rows_.size() * strip_.lanes());
  std::size_t next = g.values.size();
  const std::size_t most = next + kMostEntries;
  make_room_for(next + spare, g);
  std::size_t next_row = first_row;
  strip_.keep_while([&](std::int64_t lane) {
    if (next > most) return false;
    for (Row& row : rows_) {
      for (Term& term : row.terms) {
        if (term.line.length > 0) {
          const std::optional<std::size_t> end = write_line(term, lane, spare, g, next);
          if (!end) return false;
          next = *end;
          continue;
        }
        const double factor = term.factors[lane];
        g.columns[next] = term.columns[lane];
        g.values[next] = factor;
        next += factor != 0 ? 1 : 0;
      }
      g.starts[next_row++] = static_cast<std::int64_t>(next);
    }
    return true;
  });
  g.starts.resize(first_row + rows_.size() * strip_.lanes());
  set_entry_count(g.starts.back(), g);
}

void RowStrip::write(cones::SparseRows& g, std::vector<double>& h) {
  if (is_regular()) {
    write_regular(g);
  } else {
    write_lane_by_lane(g);
  }
  const std::size_t first = h.size();
  h.resize(g.starts.size() - 1);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Lanes& constants = rows_[row].constants;
    for (std::int64_t lane = 0; lane < strip_.lanes() && !constants.empty(); ++lane)
      h[first + row + lane * rows_.size()] = constants[lane];
  }
}

std::pair<double, double> RowStrip::write_summands(const AffinePlan& plan, double factor,
                                                   cones::SparseRows& g) {
  Row row = gather(plan, factor);
  // Their columns would pile up, where the row builder merges them as it goes.
  if (std::ranges::any_of(row.terms, [](const Term& term) { return term.line.length > 0; }))
    strip_.shorten(0);
  std::size_t next = g.values.size();
  set_entry_count(next + row.terms.size() * strip_.lanes(), g);
  for (std::int64_t lane = 0; lane < strip_.lanes(); ++lane) {
    for (const Term& term : row.terms) {
      g.columns[next] = term.columns[lane];
      g.values[next] = term.factors[lane];
      next += term.factors[lane] != 0 ? 1 : 0;
    }
  }
  set_entry_count(next, g);
  const auto total = [this](const Lanes& parts) {
    return std::accumulate(parts.begin(), parts.begin() + (parts.empty() ? 0 : strip_.lanes()),
                           0.0);
  };
  return {total(row.constants), total(row.sizes)};
}

}  // namespace vericone::numeric
