#include "solver/choice/solvers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "cones/geometry.hpp"
#include "formats/text_source.hpp"
#include "solver/choice/shape.hpp"
#include "solver/forms/squares.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

struct Entry {
  std::string_view name;
  std::unique_ptr<Backend> (*make)();
  Method method = Method::InteriorPoint;
  int iterations = Candidate().iterations;
  int runs = Candidate().runs;
};

constexpr std::string_view kAuto = "auto";
constexpr std::array kEntries{Entry{"clarabel", make_clarabel}, Entry{"csdp", make_csdp},
                              Entry{"highs", make_highs, Method::Vertex, 100'000'000},
                              Entry{"mosek", make_mosek},
                              Entry{"scs", make_scs, Method::FirstOrder, 100'000, 6}};

const Entry& entry_named(std::string_view name) {
  // CVXPY spells them in capitals.
  const auto* found =
      std::ranges::find(kEntries, formats::to_lower(std::string(name)), &Entry::name);
  if (found != kEntries.end()) return *found;
  std::vector<std::string> names{std::string(kAuto)};
  for (const Entry& entry : kEntries) names.emplace_back(entry.name);
  throw Error(ErrorKind::Input, fmt::format("there is no solver `{}`", name), {},
              {"the solvers are " + join(names, ", ")});
}

void check_options(const SolverOptions& options) {
  const auto require = [](bool holds, const char* rule, double given) {
    if (!holds) throw Error(ErrorKind::Input, fmt::format("{}, but it is {}", rule, given));
  };
  require(options.tolerance > 0 && options.tolerance < 1,
          "the tolerance must be above 0 and below 1", options.tolerance);
  if (const auto limit = options.max_iterations)
    require(*limit > 0, "the limit on iterations must be at least 1", *limit);
  if (const auto limit = options.time_limit)
    require(*limit > 0, "the time limit must be a positive number of seconds", *limit);
}

/// The first row of a cone that the back end lacks, and its kind.
std::optional<std::pair<std::int64_t, cones::ConeKind>> unsupported_cone(
    const cones::ConeProgram& program, const Backend& backend) {
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    if (!backend.supports(cone.kind)) return std::pair(first, cone.kind);
    first += cone.rows;
  }
  return std::nullopt;
}

void refuse_large_matrices(const cones::ConeProgram& program, const ProgramNames& names,
                           std::vector<std::string> hints) {
  for (const MatrixCone& matrix : matrix_cones(program)) {
    if (matrix.filled <= kMostTriangleEntries) continue;
    throw Error(ErrorKind::Input,
                fmt::format("the semidefinite cone of {} has {} nonzero entries in its triangle, "
                            "and Clarabel's limit is {}",
                            names.row(matrix.first_row), matrix.filled, kMostTriangleEntries),
                names.place_of_row(matrix.first_row), std::move(hints));
  }
}

bool has_matrices(const cones::ConeProgram& program) {
  return std::ranges::count(program.cones, cones::ConeKind::Semidefinite, &cones::Cone::kind) > 0;
}

int at_most(double wanted, int limit) { return static_cast<int>(std::min<double>(wanted, limit)); }

}  // namespace

std::vector<std::string_view> solver_names() {
  std::vector<std::string_view> names(kEntries.size());
  std::ranges::transform(kEntries, names.begin(), &Entry::name);
  return names;
}

std::unique_ptr<Backend> make_backend(std::string_view name) { return entry_named(name).make(); }

Solvers::Solvers(SolverOptions options) : options_(std::move(options)) {
  check_options(options_);
  const bool is_auto = formats::to_lower(options_.name) == kAuto;
  options_.name = is_auto ? kAuto : candidate(options_.name).name;
}

Candidate Solvers::candidate(std::string_view name) {
  const Entry& entry = entry_named(name);
  std::unique_ptr<Backend>& backend = backends_[entry.name];
  if (!backend) backend = entry.make();
  return {entry.name, entry.method, backend.get(), entry.iterations, entry.runs};
}

// A limit on iterations was set with an interior-point method in mind. Strict constraints are
// decided by where such a method ends.
bool Solvers::can_take(std::string_view name, const cones::ConeProgram& program,
                       const Request& request) {
  if (entry_named(name).method != Method::InteriorPoint &&
      (options_.max_iterations || request.wants_interior || request.is_strict()))
    return false;
  try {
    const Backend& backend = *candidate(name).backend;
    return !unsupported_cone(program, backend);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::Environment) throw;
    return false;
  }
}

void Solvers::check(const cones::ConeProgram& program, const Request& request) {
  constexpr std::array kCones{"a zero",         "a nonnegative", "a second-order", "a rotated",
                              "an exponential", "a power",       "a semidefinite"};
  const ProgramNames& names = request.names;
  if (options_.name == kAuto) {
    if (!has_matrices(program) || !for_matrices(program, request).empty()) return;
    return refuse_large_matrices(
        program, names,
        {fmt::format("csdp (apt install coinor-csdp) takes up to {} degrees of freedom, with no "
                     "exponential or power cone",
                     kMostDegreesOfFreedom),
         "from Python, scs (pip install scs) takes any size, unless a constraint is strict or "
         "the iterations are limited"});
  }
  const Candidate named = candidate(options_.name);
  const std::string remedy = "leave the choice of solver to Vericone";
  if (const auto cone = unsupported_cone(program, *named.backend)) {
    throw Error(ErrorKind::Environment,
                fmt::format("{} needs {} cone, which {} does not support", names.row(cone->first),
                            kCones.at(static_cast<std::size_t>(cone->second)), named.name),
                names.place_of_row(cone->first), {"use --solver clarabel or --solver mosek"});
  }
  if (named.method == Method::Vertex && !squares_if_polyhedral(program)) {
    const auto curved = std::ranges::find_if_not(program.cones, cones::is_linear);
    std::int64_t row = 0;
    for (auto cone = program.cones.begin(); cone != curved; ++cone) row += cone->rows;
    throw Error(ErrorKind::Environment,
                fmt::format("{} takes squares only as terms of the objective", named.name),
                names.place_of_row(row), {remedy});
  }
  if (named.method != Method::InteriorPoint && request.is_strict()) {
    const std::int64_t row = std::ranges::find(request.strict, true) - request.strict.begin();
    throw Error(ErrorKind::Environment,
                fmt::format("{} is strict, and {} cannot tell whether the best points lie on its "
                            "edge",
                            names.row(row), named.name),
                names.place_of_row(row), {remedy});
  }
  if (named.name == "clarabel") refuse_large_matrices(program, names, {remedy});
}

std::vector<Candidate> Solvers::for_polyhedra(const cones::ConeProgram& program,
                                              const Request& request) {
  // A simplex method takes a few steps for each row, and each step passes over a dense matrix.
  constexpr std::int64_t kMostDenseRows = 300;
  constexpr std::int64_t kMostSparseRows = 5000;
  constexpr std::int64_t kSparseRowLength = 20;
  constexpr double kStepsForARow = 10;
  constexpr double kSpareSteps = 1000;
  constexpr int kVertexRuns = 3;
  const Candidate clarabel = candidate("clarabel");
  if (!can_take("highs", program, request)) return {clarabel};
  Candidate highs = candidate("highs");
  highs.runs = kVertexRuns;
  highs.may_fail = true;
  if (cones::is_quadratic(program) || !std::ranges::all_of(program.cones, cones::is_linear)) {
    const std::int64_t variables = is_small(program) ? 0 : bounded_dense_variables(program);
    if (variables == 0) return {clarabel};
    highs.iterations = static_cast<int>(variables);
    highs.runs = 1;
    return {highs, clarabel};
  }
  if (is_small(program)) return {clarabel, highs};
  const std::int64_t rows = basis_sizes(program).rows();
  highs.iterations =
      at_most(kStepsForARow * static_cast<double>(rows) + kSpareSteps, highs.iterations);
  const bool is_sparse = std::ssize(program.g.values) <=
                         kSparseRowLength * std::max(std::ssize(program.c), std::ssize(program.h));
  if (rows <= (is_sparse ? kMostSparseRows : kMostDenseRows)) return {highs, clarabel};
  highs.is_last_resort = true;
  return {clarabel, highs};
}

std::vector<Candidate> Solvers::for_matrices(const cones::ConeProgram& program,
                                             const Request& request) {
  constexpr double kHopefulSteps = 250;
  // In seconds: what a user will not miss, and what retries may take in all.
  constexpr double kUnnoticed = 0.03;
  constexpr double kPatience = 10;
  const bool wants_digits = request.tolerance < kDefaultTolerance;
  std::vector<std::pair<double, Candidate>> ranked;
  const auto add = [&](Candidate solver, double seconds) {
    if (std::isinf(seconds)) return;
    solver.is_dear = solver.name == "csdp" && !is_small(program) && !wants_digits;
    solver.runs = std::max(3, at_most(kPatience / seconds, solver.runs));
    ranked.emplace_back(seconds, solver);
  };
  const double clarabel = seconds_for_clarabel(program);
  // It resolves the most digits, so it goes first if those matter, or if its time does not.
  const bool is_preferred = clarabel < (wants_digits ? kPatience : kUnnoticed);
  add(candidate("clarabel"), clarabel);
  if (can_take("csdp", program, request)) add(candidate("csdp"), seconds_for_csdp(program));
  if (!is_preferred) std::ranges::sort(ranked, {}, &std::pair<double, Candidate>::first);
  if (!is_preferred && can_take("scs", program, request)) {
    const double step = seconds_for_a_step_of_scs(program);
    const double rival = ranked.empty() ? INFINITY : ranked.front().first;
    Candidate scs = candidate("scs");
    scs.iterations = at_most(rival / step, scs.iterations);
    if (scs.iterations >= kHopefulSteps) ranked.emplace(ranked.begin(), kHopefulSteps * step, scs);
  }
  std::vector<Candidate> lineup;
  for (auto& [seconds, solver] : ranked) {
    solver.may_fail = solver.name != "clarabel" && (!lineup.empty() || ranked.size() > 1);
    solver.is_last_resort =
        !lineup.empty() && lineup.back().method == Method::InteriorPoint && seconds > kPatience;
    lineup.push_back(solver);
  }
  return lineup;
}

std::vector<Candidate> Solvers::lineup(const cones::ConeProgram& program, const Request& request) {
  if (options_.name != kAuto) return {candidate(options_.name)};
  std::vector<Candidate> lineup =
      has_matrices(program) ? for_matrices(program, request) : for_polyhedra(program, request);
  if (lineup.empty()) check(program, request);
  return lineup;
}

}  // namespace vericone::solver
