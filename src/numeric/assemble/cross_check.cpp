// Most silent wrong answers of modelling tools come from indexing and assembly. So the rows are
// worked out a second time, by the plain evaluator at a random point, and compared.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "base/memory.hpp"
#include "numeric/assemble/assembly.hpp"
#include "numeric/assemble/cone_kind.hpp"

namespace vericone::numeric {
namespace {

[[noreturn]] void report_mismatch(const Span& span, const std::string& what) {
  throw Error(
      ErrorKind::Environment,
      fmt::format("the assembled matrices disagree with the model in {}, so no answer is given",
                  what),
      span.place(), {"that is a fault in Vericone; please report it with the model"});
}

// Rounding differs between the two ways of adding up; a wrong entry differs by far more.
bool agree(double assembled, double size, double expected) {
  constexpr double kTolerance = 10 * kAccuracy;
  constexpr double kCancelled = 1e-11;
  return std::abs(assembled - expected) <= kTolerance * size + kCancelled;
}

bool is_linear(cones::ConeKind kind) {
  return kind == cones::ConeKind::Zero || kind == cones::ConeKind::Nonnegative;
}

/// Takes the rows that the evaluator expects, in order, and compares each with the program's.
class RowChecker {
 public:
  RowChecker(const Selection& all, const std::vector<double>& x, Evaluator& evaluator)
      : program_(all.program),
        origins_(all.rows),
        x_(x),
        evaluator_(evaluator),
        cone_(program_.cones.begin()) {}

  void check(const Constraint& constraint, std::int64_t end) {
    constraint_ = &constraint;
    end_ = end;
    if (constraint.origin != Origin::Type) {
      const Instances instances = evaluator_.instances_of(constraint.statement);
      Formula& cone = *instances.statement;
      evaluator_.for_each(
          instances.around,
          InStrips{[&](Strip& strip) { expect_cones(cone, strip); }, [&] { expect_cone(cone); }});
    }
    if (written_ != end) report_size();
  }

 private:
  void expect_cones(Formula& cone, Strip& strip) {
    if (is_matrix_property(cone.op) || cone.node->rank() > 0) return strip.shorten(0);
    std::vector<std::vector<double>> rows;
    for (Formula* row : scalars_among(std::span(cone.parts).subspan(row_of(cone.op).constants)))
      rows.push_back(evaluator_.scalars(*row, strip));
    if (rows.empty()) return strip.shorten(0);
    const cones::ConeKind kind = cone_kind(cone.op);
    if (rows.size() == 1 && is_linear(kind))
      return expect_linear(std::span(rows[0]).first(strip.lanes()), kind);
    for (std::int64_t lane = 0; lane < strip.lanes(); ++lane) {
      for (std::size_t k = 0; k < rows.size(); ++k) expect(rows[k][lane], kind, k == 0);
    }
  }

  void expect_cone(Formula& cone) {
    if (is_matrix_property(cone.op)) return expect_matrix(cone);
    const cones::ConeKind kind = cone_kind(cone.op);
    if (is_quadratic_cone(cone.op)) {
      for (std::size_t k = 1; k + 1 < cone.parts.size(); ++k)
        expect(evaluator_.scalar(*cone.parts[k]), kind, k == 1);
      for (const double value : evaluator_.array(*cone.parts.back()).values)
        expect(value, kind, false);
      return;
    }
    const auto arguments = std::span(cone.parts).subspan(row_of(cone.op).constants);
    if (cone.node->rank() == 0) {
      for (std::size_t k = 0; k < arguments.size(); ++k)
        expect(evaluator_.scalar(*arguments[k]), kind, k == 0);
      return;
    }
    std::array<View, 3> arrays;
    for (std::size_t k = 0; k < arguments.size(); ++k)
      arrays.at(k) = evaluator_.array(*arguments[k]);
    const std::int64_t count = count_entries(evaluator_.sizes(cone.node->shape), cone.node->span);
    if (is_linear(kind) && std::ssize(arrays[0].values) == count)
      return expect_linear(arrays[0].values, kind);
    for (std::int64_t entry = 0; entry < count; ++entry) {
      for (std::size_t k = 0; k < arguments.size(); ++k)
        expect(arrays.at(k).broadcast(entry), kind, k == 0);
    }
  }

  void expect_matrix(Formula& cone) {
    const View matrix = evaluator_.array(*cone.parts[1]);
    const std::int64_t side = Evaluator::natural(*cone.parts[0]);
    const auto at = [&](std::int64_t i, std::int64_t j) {
      return matrix.values[i * matrix.shape[1] + j];
    };
    for (std::int64_t i = 0; i < side; ++i) {
      for (std::int64_t j = 0; j < i; ++j)
        expect(at(i, j) - at(j, i), cones::ConeKind::Zero, false, std::abs(at(i, j)));
    }
    for (std::int64_t i = 0; cone.op != Op::Symmetric && i < side; ++i) {
      for (std::int64_t j = 0; j <= i; ++j) expect(at(i, j), cones::ConeKind::Semidefinite, i == 0);
    }
  }

  bool row_agrees(std::int64_t row, double expected, double size) const {
    const cones::SparseRows& g = program_.g;
    double value = program_.h[row];
    size += std::abs(value);
    const auto term = [&](std::int64_t k) { return g.values[k] * x_[g.columns[k]]; };
    std::int64_t k = g.starts[row];
    // In pairs, so that each addition waits for the one before only half as often.
    for (; k + 1 < g.starts[row + 1]; k += 2) {
      value += term(k) + term(k + 1);
      size += std::abs(term(k)) + std::abs(term(k + 1));
    }
    if (k < g.starts[row + 1]) {
      value += term(k);
      size += std::abs(term(k));
    }
    return agree(value, size, expected);
  }

  // While the rows stay inside one cone and none was left out, there is nothing else to follow.
  void expect_linear(std::span<const double> expected, cones::ConeKind kind) {
    for (std::int64_t k = 0; k < std::ssize(expected);) {
      const bool is_inside = cone_ != program_.cones.end() && cone_->kind == kind;
      const std::int64_t most =
          is_inside
              ? std::min({std::ssize(expected) - k - 1, cone_->rows - within_ - 1, end_ - written_})
              : 0;
      std::int64_t run = 0;
      while (run < most && origins_[row_ + run] == written_ + run &&
             row_agrees(row_ + run, expected[k + run], 0))
        ++run;
      for (std::int64_t* count : {&k, &row_, &written_, &within_}) *count += run;
      expect(expected[k++], kind, true);
    }
  }

  // `size` is that of the two entries that a row of symmetry subtracts.
  void expect(double expected, cones::ConeKind kind, bool opens_cone, double size = 0) {
    if (written_ == end_) report_size();
    if (const std::int64_t origin = written_++;
        row_ == std::ssize(origins_) || origins_[row_] != origin) {
      // It was left out for saying 0 = 0.
      if (kind == cones::ConeKind::Zero && agree(0, size, expected)) return;
      report_mismatch(constraint_->span, constraint_->name);
    }
    const bool is_placed = cone_ != program_.cones.end() && cone_->kind == kind &&
                           (is_linear(kind) || opens_cone == (within_ == 0));
    if (!is_placed || !row_agrees(row_, expected, size))
      report_mismatch(constraint_->span, constraint_->name);
    ++row_;
    if (++within_ == cone_->rows) {
      ++cone_;
      within_ = 0;
    }
  }

  [[noreturn]] void report_size() const {
    report_mismatch(constraint_->span, "the size of " + constraint_->name);
  }

  const cones::ConeProgram& program_;
  const std::vector<std::int32_t>& origins_;
  const std::vector<double>& x_;
  Evaluator& evaluator_;
  const Constraint* constraint_ = nullptr;
  std::vector<cones::Cone>::const_iterator cone_;
  std::int64_t row_ = 0;
  std::int64_t written_ = 0;  ///< counts the rows that were left out too
  std::int64_t end_ = 0;
  std::int64_t within_ = 0;
};

// Between 1 and 2 in size, so that no coefficient can hide; seeded, so that a refusal can be
// repeated.
std::vector<double> random_point(const cones::ConeProgram& program) {
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0>
      random(program.g.values.size());
  std::vector<double> x = zeros<double>(program.c.size());
  for (double& value : x) {
    const double draw = static_cast<double>(static_cast<std::int64_t>(random())) * 0x1p-63;
    value = draw + std::copysign(1, draw);
  }
  return x;
}

void compare(const Assembly& assembly, const Selection& all, const Problem& conic,
             Evaluator& evaluator) {
  const cones::ConeProgram& program = all.program;
  const auto x = std::make_shared<const std::vector<double>>(random_point(program));
  evaluator.move_to(assembly.layout.point(x));

  double objective = program.offset;
  double size = std::abs(objective);
  for (std::size_t k = 0; k < x->size(); ++k) {
    objective += program.c[k] * (*x)[k];
    size += std::abs(program.c[k] * (*x)[k]);
  }
  if (!agree(conic.maximize ? -objective : objective, size, evaluator.scalar(conic.objective)))
    report_mismatch(conic.span, "the objective");

  RowChecker rows(all, *x, evaluator);
  for (std::size_t k = 0; k < conic.constraints.size(); ++k)
    rows.check(conic.constraints[k], assembly.first_rows[k + 1]);
}

}  // namespace

void cross_check(const Assembly& assembly, const Selection& all, const Problem& conic,
                 Evaluator& evaluator) {
  try {
    return compare(assembly, all, conic, evaluator);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::Environment) throw;
  }
  // Where terms cancel, it may be the evaluator that is wrong.
  evaluator.watch_variables();
  compare(assembly, all, conic, evaluator);
}

}  // namespace vericone::numeric
