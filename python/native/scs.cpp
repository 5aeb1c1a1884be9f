#include "scs.hpp"

#include <cxxabi.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/vector.h>
#include <unistd.h>

#include <string>

#include "solver/scs/scs.hpp"
#include "vericone/error.hpp"

namespace nb = nanobind;

namespace vericone::python {
namespace {

/// Python copies it before the call returns.
template <class T>
nb::object lend(const T* start, std::size_t size) {
  return nb::cast(nb::ndarray<nb::numpy, const T, nb::ndim<1>>(start, {size}),
                  nb::rv_policy::reference);
}

nb::object lend(const cones::Vector& vector) { return lend(vector.data(), vector.size()); }

nb::tuple lend(const solver::abi::Columns& matrix, std::size_t width) {
  const auto entries = static_cast<std::size_t>(matrix.starts[width]);
  return nb::make_tuple(lend(matrix.values, entries), lend(matrix.rows, entries),
                        lend(matrix.starts, width + 1));
}

cones::Vector copy_vector(nb::handle numbers) {
  const auto array = nb::cast<nb::ndarray<const double, nb::ndim<1>, nb::c_contig>>(numbers);
  return {array.data(), array.data() + array.size()};
}

/// Python ends a daemon thread at exit by unwinding it, which must not reach our objects.
template <class Work>
auto unless_exiting(const Work& work) {
  try {
    return work();
  } catch (const ::abi::__forced_unwind&) {
    while (true) pause();
  }
}

solver::Status status_named(const std::string& word) {
  return word == "solved"       ? solver::Status::Solved
         : word == "infeasible" ? solver::Status::PrimalInfeasible
         : word == "unbounded"  ? solver::Status::DualInfeasible
         : word == "iterations" ? solver::Status::OutOfIterations
                                : solver::Status::Stalled;
}

solver::Run call_scs(nb::handle solve, const solver::ScsProblem& problem,
                     const solver::RunSettings& settings, solver::ScsState& state) {
  const solver::abi::Problem& standard = problem.standard;
  const nb::dict cones;
  cones["z"] = problem.zero;
  cones["l"] = problem.nonnegative;
  cones["q"] = problem.second_order;
  cones["s"] = problem.semidefinite;
  cones["ep"] = problem.exponential;
  cones["p"] = problem.power;
  auto& [x, s, z] = state.iterate;
  const nb::tuple arguments =
      nb::make_tuple(lend(standard.p, standard.variables), lend(standard.q, standard.variables),
                     lend(standard.a, standard.variables), lend(standard.b, standard.rows), cones,
                     nb::make_tuple(lend(x), lend(s), lend(z), state.scale),
                     nb::make_tuple(settings.tolerance, settings.max_iterations,
                                    settings.deadline.seconds_left(), settings.verbose));
  const nb::object found =
      nb::steal(unless_exiting([&] { return PyObject_CallObject(solve.ptr(), arguments.ptr()); }));
  if (!found.is_valid()) throw nb::python_error();
  if (nb::isinstance<nb::str>(found))
    throw Error(ErrorKind::Environment,
                std::string("scs gave no answer: ") + nb::str(found).c_str());
  state = {{copy_vector(found[2]), copy_vector(found[3]), copy_vector(found[4])},
           nb::cast<double>(found[5])};
  return {.status = status_named(nb::str(found[0]).c_str()), .iterations = nb::cast<int>(found[1])};
}

}  // namespace

void provide_scs(nb::handle solve) {
  // It is never let go, since there may be no interpreter left when the C++ side ends.
  solve.inc_ref();
  solver::provide_scs([solve](const solver::ScsProblem& problem,
                              const solver::RunSettings& settings, solver::ScsState& state) {
    const auto gil = unless_exiting([] { return std::make_unique<nb::gil_scoped_acquire>(); });
    return call_scs(solve, problem, settings, state);
  });
}

}  // namespace vericone::python
