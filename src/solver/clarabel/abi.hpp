// The C interface of clarabel/src/lib.rs, which documents it. The two must change together.
#pragma once

#include <cstddef>
#include <cstdint>

namespace vericone::solver::abi {

enum class ConeKind { Zero, Nonnegative, SecondOrder, Exponential, Power, Semidefinite };

struct Cone {
  ConeKind kind;
  std::size_t size;
  double exponent;
};

struct Columns {
  const std::int64_t* starts;
  const std::int32_t* rows;
  const double* values;
};

struct Problem {
  std::size_t variables;
  std::size_t rows;
  Columns p;
  const double* q;
  Columns a;
  const double* b;
  std::size_t cone_count;
  const Cone* cones;
};

struct Settings {
  double tolerance;
  double gap_tolerance;
  double infeasibility_tolerance;
  double step_fraction;
  double regularization;
  double time_limit;
  std::uint32_t max_iterations;
  bool verbose;
  bool equilibrate;
  bool decompose;
  bool refine;
  bool overtime;
  bool simplicial;
  bool (*should_stop)();
};

enum class Status {
  Solved,
  PrimalInfeasible,
  DualInfeasible,
  OutOfIterations,
  OutOfTime,
  Stalled,
  Stopped,
  OutOfMemory,
  Broken
};

struct Report {
  Status status;
  std::uint32_t iterations;
  bool was_warm;
  double tau;
};

struct Kept;

extern "C" Report vericone_clarabel_solve(const Problem* problem, const Settings* settings,
                                          Kept** kept, double* x, double* s, double* z);
extern "C" void vericone_clarabel_forget(Kept* kept);

}  // namespace vericone::solver::abi
