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

void expect_finite(std::span<const double> values, std::span<const double> constants,
                   const Span& span) {
  if (cones::all_finite(values) && cones::all_finite(constants)) return;
  fail_at(span, "a coefficient here is not finite for this data",
          {"look for a number beyond 1e308"});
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
    const std::int64_t first = first_rows.back();
    if (plans_[k].cone != nullptr) add(plans_[k]);
    expect_finite(std::span(program_.g.values).subspan(program_.g.starts[first]),
                  std::span(program_.h).subspan(first), *span_);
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
  expect_finite(row.values, {&program_.offset, 1}, conic_.span);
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

void Assembler::add(const ConePlan& plan) {
  const Node& cone = *plan.cone;
  if (is_matrix_property(cone.op)) return add_matrix_cone(plan);
  const cones::ConeKind kind = cone_kind(cone.op);
  if (kind_of(cone.op) == OpKind::LinearCone) {
    return add_cone(kind,
                    [&] { evaluator_.for_each(plan.instances, [&] { append(plan.rows[0]); }); });
  }
  evaluator_.for_each(plan.instances, [&] {
    add_cone(kind, [&] {
      for (std::size_t k = 0; k + 1 < plan.rows.size(); ++k) append(plan.rows[k]);
      evaluator_.for_each(plan.tail, [&] { append(plan.rows.back()); });
    });
    if (kind == cones::ConeKind::Power) program_.cones.back().exponent = exponent(cone.args[0]);
  });
}

void Assembler::add_matrix_cone(const ConePlan& plan) {
  evaluator_.for_each(plan.instances, [&] {
    add_cone(cones::ConeKind::Zero, [&] {
      evaluator_.for_each(plan.below, [&] {
        program_.h.push_back(rows_.add_difference(plan.rows[0], plan.rows[1]));
      });
    });
    if (plan.cone->op == Op::Symmetric) return;
    std::int64_t filled = 0;
    add_cone(cones::ConeKind::Semidefinite, [&] {
      evaluator_.for_each(plan.tail, [&] {
        const std::size_t before = program_.g.values.size();
        append(plan.rows[0]);
        filled += program_.g.values.size() == before && program_.h.back() == 0 ? 0 : 1;
        if (filled <= kMaxTriangleEntries) return;
        fail_at(
            *span_,
            fmt::format("a semidefinite cone may have at most {} nonzero entries in its triangle",
                        kMaxTriangleEntries));
      });
    });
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

void Assembler::append(const AffinePlan& plan) {
  program_.h.push_back(rows_.add_row(plan));
  if (std::ssize(program_.g.values) + std::ssize(program_.h) > kMaxNonzeros)
    fail_at(*span_, fmt::format("the problem has more than {} rows and nonzeros", kMaxNonzeros));
}

}  // namespace vericone::numeric
