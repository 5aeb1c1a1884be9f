// vericone._native: the C++ API as it is. What makes it pleasant is in Python.
#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "errors.hpp"
#include "results.hpp"
#include "scs.hpp"
#include "values.hpp"
#include "vericone/model.hpp"
#include "vericone/output.hpp"
#include "without_gil.hpp"

namespace nb = nanobind;

namespace vericone::python {
namespace {

using Path = std::filesystem::path;

std::string from_bytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::bytes to_bytes(const std::string& text) { return nb::bytes(text.data(), text.size()); }

void bind_options(nb::module_& module) {
  nb::class_<SolverOptions>(module, "SolverOptions")
      .def_rw("name", &SolverOptions::name)
      .def_rw("tolerance", &SolverOptions::tolerance)
      .def_rw("max_iterations", &SolverOptions::max_iterations)
      .def_rw("time_limit", &SolverOptions::time_limit)
      .def_rw("verbose", &SolverOptions::verbose)
      .def_rw("warm_start", &SolverOptions::warm_start);
  nb::class_<Options>(module, "Options")
      .def(nb::init<>())
      .def_rw("problem", &Options::problem)
      .def_rw("strict", &Options::strict)
      .def_rw("convexify", &Options::convexify)
      .def_rw("prove", &Options::prove)
      .def_rw("solver", &Options::solver);
}

Model load(const Path& file) {
  return without_gil({}, [&](const Options&) { return Model::load(file); });
}

Model parse(const nb::bytes& text, const Path& name) {
  const std::string copy = from_bytes(text);
  return without_gil({}, [&](const Options&) { return Model::parse(copy, name); });
}

nb::tuple sources(const Model& model) {
  const Sources all = model.sources();
  const nb::dict imports;
  for (const auto& [path, text] : all.imports) imports[to_bytes(path)] = to_bytes(text);
  return nb::make_tuple(to_bytes(all.name), to_bytes(all.text), imports);
}

Model from_sources(const nb::bytes& name, const nb::bytes& text, const nb::dict& imports) {
  Sources all{.name = from_bytes(name), .text = from_bytes(text)};
  for (const auto& [path, content] : imports)
    all.imports.emplace(from_bytes(nb::cast<nb::bytes>(path)),
                        from_bytes(nb::cast<nb::bytes>(content)));
  return without_gil({}, [&](const Options&) { return Model::from_sources(std::move(all)); });
}

nb::dict solve(const Model& model, const nb::dict& data, const Options& options) {
  const Data values = borrow_data(data);
  return to_fields(
      without_gil(options, [&](const Options& all) { return model.solve(values, all); }));
}

nb::dict certify(const Model& model, const std::optional<std::string>& bound,
                 const std::optional<Path>& file, const nb::dict& data, const Options& options) {
  const Data values = borrow_data(data);
  const CertifyOptions request{bound, file.value_or(Path())};
  return to_fields(without_gil(
      options, [&](const Options& all) { return model.certify(values, all, request); }));
}

nb::dict check(const Model& model, const Options& options, bool goals) {
  return to_fields(
      without_gil(options, [&](const Options& all) { return model.check(all, goals); }));
}

nb::str show(const Model& model, const Options& options, bool trees) {
  return to_text(without_gil(options, [&](const Options& all) { return model.show(all, trees); }));
}

nb::dict export_proof(const Model& model, const Path& file, const Options& options) {
  return to_fields(
      without_gil(options, [&](const Options& all) { return model.export_proof(file, all); }));
}

template <auto write>
nb::dict export_problem(const Model& model, const Path& file, const nb::dict& data,
                        const Options& options) {
  const Data values = borrow_data(data);
  return to_fields(
      without_gil(options, [&](const Options& all) { return (model.*write)(file, values, all); }));
}

template <auto read_and_solve>
nb::dict solve_problem(const Path& file, const Options& options) {
  return to_fields(
      without_gil(options, [&](const Options& all) { return read_and_solve(file, all); }));
}

void save(const nb::dict& fields, const Path& file) {
  const Result result = result_from_fields(fields);
  const ReleasedGil released;
  check_result_path(file);
  write_result(result, file);
}

void bind(nb::module_& module) {
  // A model that a daemon thread or a traceback still holds at exit is no leak.
  nb::set_leak_warnings(false);
  bind_errors(module);
  bind_options(module);
  nb::class_<Model>(module, "Model")
      .def("solve", solve)
      .def("certify", certify, nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg())
      .def("check", check)
      .def("show", show)
      .def("export_proof", export_proof)
      .def("export_cbf", export_problem<&Model::export_cbf>)
      .def("export_mps", export_problem<&Model::export_mps>)
      .def("sources", sources)
      .def("parameters", &Model::parameters);
  module.def("load", load)
      .def("parse", parse)
      .def("from_sources", from_sources)
      .def("solve_cbf", solve_problem<solve_cbf>)
      .def("solve_file", solve_problem<solve_file>)
      .def("save", save)
      .def("provide_scs", provide_scs)
      .def("version", version);
}

}  // namespace
}  // namespace vericone::python

NB_MODULE(_native, module) { vericone::python::bind(module); }
