#include "answer/cbf/instance.hpp"

#include <fmt/format.h>

#include "answer/answer.hpp"
#include "answer/cbf/names.hpp"
#include "answer/cbf/point.hpp"
#include "base/limits.hpp"
#include "cones/sparse.hpp"
#include "formats/problems/cbf/lower.hpp"
#include "solver/solver.hpp"

namespace vericone::answer {
namespace {

/// All the scalars as one vector, then each matrix, with its number after `matrix_name`.
std::vector<Variable> named_parts(const std::vector<formats::cbf::Block>& blocks,
                                  std::span<const double> values, const std::string& vector_name,
                                  const std::string& matrix_name) {
  std::vector<Variable> parts;
  std::vector<double> scalars;
  for (const formats::cbf::Block& block : blocks) {
    const auto entries = values.subspan(block.first, block.size);
    if (block.kind == formats::cbf::Kind::Semidefinite) {
      parts.push_back(
          {matrix_name + std::to_string(parts.size()), symmetric_matrix(block.side, entries)});
    } else {
      scalars.insert(scalars.end(), entries.begin(), entries.end());
    }
  }
  if (!scalars.empty())
    parts.insert(parts.begin(), {vector_name, {{std::ssize(scalars)}, scalars}});
  return parts;
}

std::vector<Dual> duals_of(const formats::cbf::Instance& instance,
                           const formats::cbf::Lowered& lowered, const std::vector<double>& z) {
  const std::int64_t rows = std::ssize(instance.h);
  const std::vector<double> multipliers =
      cones::transposed_times(lowered.combinations, z, rows + std::ssize(lowered.program.c));
  std::vector<Dual> duals;
  for (auto& [name, value] : named_parts(instance.constraints, multipliers, "CON", "PSDCON"))
    duals.push_back({name, {std::move(value)}});
  for (auto& [name, value] :
       named_parts(instance.variables, std::span(multipliers).subspan(rows), "VAR", "PSDVAR"))
    duals.push_back({name, {std::move(value)}});
  return duals;
}

void check_point(const formats::cbf::Instance& instance, const std::vector<double>& x,
                 const std::string& file, Result& result) {
  const Violation violation = measure_violation(instance, x);
  result.value = cones::dot(instance.c, std::span(x).first(instance.c.size())) + instance.offset;
  result.max_violation = violation.largest;
  if (violation.relative <= kFeasible) return;
  const std::string fault =
      fmt::format("the solver's point violates the cone on line {} by {:.3g} of its terms",
                  violation.line, violation.relative);
  if (violation.relative > kNearlyFeasible) {
    throw Error(ErrorKind::Environment, fault + ", so no answer is given",
                {.file = file, .line = violation.line});
  }
  result.accurate = false;
  result.notes.push_back(fault);
}

}  // namespace

void refuse_large_matrices(const formats::cbf::Instance& instance, const std::string& file) {
  const auto check = [&file](const formats::cbf::Block& block, std::int64_t filled) {
    if (block.kind != formats::cbf::Kind::Semidefinite || filled <= kMaxTriangleEntries) return;
    throw Error(ErrorKind::Input,
                fmt::format("this matrix has {} nonzero entries in its triangle, and Clarabel's "
                            "limit is {}",
                            filled, kMaxTriangleEntries),
                {.file = file, .line = block.line}, {"another --solver may take it"});
  };
  for (const formats::cbf::Block& block : instance.variables) check(block, block.size);
  for (const formats::cbf::Block& block : instance.constraints) {
    std::int64_t filled = 0;
    for (std::int64_t i = block.first; i < block.first + block.size; ++i)
      filled += instance.g.starts[i + 1] > instance.g.starts[i] || instance.h[i] != 0 ? 1 : 0;
    check(block, filled);
  }
}

void solve_instance(const formats::cbf::Instance& instance, const formats::cbf::Lowered& lowered,
                    const std::string& file, solver::ConeSolver& solver, Result& result) {
  const solver::ProgramNames names = names_in_file(instance, lowered, file);
  const solver::ConeSolution solution =
      solver.solve(lowered.program, solver.options().tolerance, names);
  if (solution.outcome == solver::Outcome::Failed) {
    throw Error(ErrorKind::Environment, "the solver failed: " + solution.detail, {.file = file},
                solver::describe_scaling(lowered.program, solution.x, names));
  }
  result.accurate = solution.accurate;
  result.status = solution.outcome == solver::Outcome::Optimal      ? Status::Optimal
                  : solution.outcome == solver::Outcome::Infeasible ? Status::Infeasible
                  : solution.outcome == solver::Outcome::Unbounded  ? Status::Unbounded
                                                                    : Status::Limit;
  if (!solution.detail.empty()) result.notes.push_back(solution.detail);
  if (result.status == Status::Optimal) {
    check_point(instance, solution.x, file, result);
    result.variables = named_parts(instance.variables, solution.x, "x", "X");
    result.duals = duals_of(instance, lowered, solution.z);
  }
}

}  // namespace vericone::answer
