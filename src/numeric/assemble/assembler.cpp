#include "numeric/assemble/assembler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.hpp"
#include "cones/sparse.hpp"
#include "ir/build.hpp"
#include "numeric/assemble/cone_kind.hpp"

namespace vericone::numeric {
namespace {

[[noreturn]] void fail_not_finite(const Span& span) {
  fail_at(span, "a coefficient here is not finite for this data",
          {"look for a number beyond 1e308"});
}

// The guess may be far out, so it is trusted only so far.
template <class T>
void expect_more(std::vector<T>& items, double count) {
  constexpr double kMostGrowth = 64;
  const auto room = static_cast<double>(items.capacity());
  const double wanted = static_cast<double>(items.size()) + count;
  if (wanted <= room) return;
  reserve_large(items, static_cast<std::size_t>(std::min<double>(
                           std::min(wanted, kMostGrowth * room) + room, kMaxNonzeros)));
}

}  // namespace

Assembler::Assembler(const Problem& conic, Evaluator& evaluator)
    : conic_(conic),
      evaluator_(evaluator),
      layout_(conic.variables, evaluator),
      rows_(layout_, evaluator, program_.g),
      objective_(rows_.plan(conic.objective, 0)) {
  for (const Constraint& constraint : conic.constraints)
    plans_.push_back(constraint.origin == Origin::Type ? ConePlan{} : plan(constraint));
}

Assembler::ConePlan Assembler::plan(const Constraint& constraint) {
  const Clause& clause = evaluator_.clause_of(constraint.statement);
  const Node& cone = *clause.statement;
  const std::size_t loops = indices_of(clause.scope).size();
  ConePlan plan{&cone, evaluator_.levels(clause.scope)};
  if (is_matrix_property(cone.op)) {
    const Guard row = guard_of(new_index(), cone.args[0]);
    const Expr i = ref_to(row.index);
    const SymbolPtr j = new_index("j");
    plan.rows = {rows_.plan(entry(cone.args[1], {i, ref_to(j)}), loops + 2),
                 rows_.plan(entry(cone.args[1], {ref_to(j), i}), loops + 2)};
    plan.below = evaluator_.levels({row, guard_of(j, i)});
    plan.tail = evaluator_.levels({row, guard_of(j, vericone::add(i, nat(1)))});
    return plan;
  }
  const bool is_quadratic = is_quadratic_cone(cone.op);
  const Scope tail = is_quadratic ? scope_of({cone.args[0]}) : Scope{};
  plan.tail = evaluator_.levels(tail);
  for (std::size_t k = row_of(cone.op).constants; k < cone.args.size(); ++k) {
    const bool is_tail = is_quadratic && k + 1 == cone.args.size();
    plan.rows.push_back(
        rows_.plan(entry(cone.args[k], refs(indices_of(tail))), loops + (is_tail ? 1 : 0)));
  }
  return plan;
}

Assembly Assembler::run() {
  // Room that is never touched costs nothing, and most problems fit in this much.
  std::int64_t size = layout_.columns();
  for (const auto& [symbol, value] : evaluator_.values())
    size += symbol->kind == SymbolKind::Parameter ? std::ssize(value.values()) : 0;
  reserve_large(program_.g.columns, std::min(3 * size, kMaxNonzeros));
  reserve_large(program_.g.values, std::min(3 * size, kMaxNonzeros));
  reserve_large(program_.g.starts, std::min(3 * layout_.columns(), kMaxNonzeros));
  reserve_large(program_.h, std::min(3 * layout_.columns(), kMaxNonzeros));

  set_objective();
  rows_.start();
  Sizes first_rows{0};
  for (std::size_t k = 0; k < plans_.size(); ++k) {
    span_ = &conic_.constraints[k].span;
    is_finite_ = true;
    has_room_ = false;
    if (plans_[k].cone != nullptr) add(plans_[k]);
    if (!is_finite_) fail_not_finite(*span_);
    first_rows.push_back(std::ssize(program_.h));
  }
  Assembly assembly{layout_, std::move(program_), std::move(first_rows)};
  program_ = {};
  rows_.start();
  return assembly;
}

void Assembler::set_objective() {
  const cones::SparseRows& row = program_.g;
  program_.offset = rows_.add_row(objective_, conic_.maximize ? -1 : 1);
  if (!cones::all_finite(row.values) || !std::isfinite(program_.offset))
    fail_not_finite(conic_.span);
  program_.c = zeros<double>(layout_.columns());
  for (std::size_t k = 0; k < row.values.size(); ++k) program_.c[row.columns[k]] = row.values[k];
}

template <class AddRows>
void Assembler::add_cone(cones::ConeKind kind, const AddRows& add_rows) {
  const std::int64_t before = std::ssize(program_.h);
  add_rows();
  if (std::ssize(program_.h) > before)
    program_.cones.push_back({kind, std::ssize(program_.h) - before});
}

auto Assembler::appending(const AffinePlan& plan) {
  return InStrips{[this, &plan](Strip& strip) {
                    RowStrip rows(evaluator_, strip);
                    rows.add_row(plan);
                    append(rows, strip);
                  },
                  [this, &plan] { append(rows_.add_row(plan)); }};
}

void Assembler::add(const ConePlan& plan) {
  const Node& cone = *plan.cone;
  if (is_matrix_property(cone.op)) return add_matrix_cone(plan);
  const cones::ConeKind kind = cone_kind(cone.op);
  if (kind_of(cone.op) == OpKind::LinearCone)
    return add_cone(kind, [&] { evaluator_.for_each(plan.instances, appending(plan.rows[0])); });
  const auto add_one = [&] {
    add_cone(kind, [&] {
      for (std::size_t k = 0; k + 1 < plan.rows.size(); ++k) append(rows_.add_row(plan.rows[k]));
      evaluator_.for_each(plan.tail, appending(plan.rows.back()));
    });
    if (kind == cones::ConeKind::Power) program_.cones.back().exponent = exponent(cone.args[0]);
  };
  evaluator_.for_each(plan.instances,
                      InStrips{[&](Strip& strip) { add_cones(plan, kind, strip); }, add_one});
}

// One for each lane. A long tail is better taken in strips of its own.
void Assembler::add_cones(const ConePlan& plan, cones::ConeKind kind, Strip& strip) {
  const std::int64_t tail = plan.tail.empty() ? 1 : strip.fixed(*plan.tail[0].limit);
  const bool is_power = kind == cones::ConeKind::Power;
  if (tail >= Strip::kFewLanes ||
      (is_power && strip.varies(evaluator_.formula(plan.cone->args[0]))))
    return strip.shorten(0);
  RowStrip rows(evaluator_, strip);
  for (std::size_t k = 0; k + 1 < plan.rows.size(); ++k) rows.add_row(plan.rows[k]);
  evaluator_.for_each(plan.tail, [&] { rows.add_row(plan.rows.back()); });
  if (!has_room_) expect_more(program_.cones, evaluator_.iterations_around());
  append(rows, strip);
  if (strip.empty()) return;
  cones::Cone cone{kind, std::ssize(plan.rows) - 1 + tail};
  if (is_power) cone.exponent = exponent(plan.cone->args[0]);
  program_.cones.insert(program_.cones.end(), strip.lanes(), cone);
}

void Assembler::add_matrix_cone(const ConePlan& plan) {
  const auto add_differences = [&](Strip& strip) {
    RowStrip rows(evaluator_, strip);
    rows.add_difference(plan.rows[0], plan.rows[1]);
    append(rows, strip);
  };
  const auto add_difference = [&] { append(rows_.add_difference(plan.rows[0], plan.rows[1])); };
  evaluator_.for_each(plan.instances, [&] {
    add_cone(cones::ConeKind::Zero, [&] {
      evaluator_.for_each(plan.below, InStrips{add_differences, add_difference});
    });
    if (plan.cone->op == Op::Symmetric) return;
    add_cone(cones::ConeKind::Semidefinite,
             [&] { evaluator_.for_each(plan.tail, appending(plan.rows[0])); });
  });
}

double Assembler::exponent(const Expr& alpha) {
  const double value = evaluator_.scalar(alpha);
  if (value > 0 && value < 1) return value;
  fail_at(
      *span_,
      fmt::format("the exponent of a power cone must lie strictly between 0 and 1, but it is {}",
                  value));
}

// The row builder has just added its row.
void Assembler::append(double constant) {
  const auto values = std::span(program_.g.values).subspan(program_.g.starts[program_.h.size()]);
  is_finite_ = is_finite_ && std::isfinite(constant) && cones::all_finite(values);
  program_.h.push_back(constant);
  expect_few_entries();
}

void Assembler::append(RowStrip& rows, const Strip& strip) {
  if (strip.empty()) return;
  cones::SparseRows& g = program_.g;
  const std::size_t entries_before = g.values.size();
  const std::size_t rows_before = program_.h.size();
  rows.write(g, program_.h);
  expect_few_entries();
  if (strip.empty() || std::exchange(has_room_, true)) return;
  // The rest of the loop is likely to be like its first strip.
  const double strips = evaluator_.iterations_around() / static_cast<double>(strip.lanes());
  const double more_entries = strips * static_cast<double>(g.values.size() - entries_before);
  const double more_rows = strips * static_cast<double>(program_.h.size() - rows_before);
  expect_more(g.columns, more_entries);
  expect_more(g.values, more_entries);
  expect_more(g.starts, more_rows);
  expect_more(program_.h, more_rows);
}

void Assembler::expect_few_entries() const {
  if (std::ssize(program_.g.values) + std::ssize(program_.h) > kMaxNonzeros)
    fail_at(*span_, fmt::format("the problem has more than {} rows and nonzeros", kMaxNonzeros));
}

}  // namespace vericone::numeric
