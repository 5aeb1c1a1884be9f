#include "ir/float_functions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "ir/build.hpp"
#include "ir/declarations.hpp"

namespace vericone {
inline namespace ir {
namespace {

using Table = std::map<std::string, FunctionPtr>;

// A solver's point may lie a hair outside a domain. These take it to the domain's edge; how far
// outside it was shows in the violation of the domain's own constraint.
double edge_sqrt(double x) { return std::sqrt(std::max(x, 0.0)); }
double edge_log(double x) { return std::log(std::max(x, std::numeric_limits<double>::min())); }
double edge_log1p(double x) { return x > -1 ? std::log1p(x) : edge_log(0); }

Formal real_formal(const char* name, Shape shape = {}) {
  return {.symbol = new_symbol({.name = name, .shape = std::move(shape)})};
}

Formal size_formal(const char* name) {
  return {.symbol = new_symbol({.name = name, .sort = Sort::Nat}), .implicit = true};
}

Table build_table() {
  Table table;
  const auto declare = [&table](const std::string& name, Function function) {
    function.name = "Float." + name;
    table[function.name] = std::make_shared<const Function>(function);
  };
  const std::map<std::string, double (*)(double)> scalars = {
      {"abs", std::fabs},    {"exp", std::exp},   {"expm1", std::expm1}, {"log", edge_log},
      {"log1p", edge_log1p}, {"sqrt", edge_sqrt}, {"cbrt", std::cbrt},   {"sin", std::sin},
      {"cos", std::cos},     {"tan", std::tan},   {"asin", std::asin},   {"acos", std::acos},
      {"atan", std::atan},   {"sinh", std::sinh}, {"cosh", std::cosh},   {"tanh", std::tanh},
      {"asinh", std::asinh}, {"erf", std::erf},   {"floor", std::floor}, {"ceil", std::ceil}};
  const Formal x = real_formal("x");
  for (const auto& [name, scalar] : scalars) {
    declare(name, {.formals = {x}, .primitive = FloatFunction::Scalar, .scalar = scalar});
  }
  const Formal y = real_formal("y");
  declare("max", {.formals = {x, y}, .primitive = FloatFunction::Maximum});
  declare("min", {.formals = {x, y}, .primitive = FloatFunction::Minimum});

  const Formal rows = size_formal("m");
  const Formal size = size_formal("n");
  const Expr n = ref_to(size.symbol);
  const std::vector<Formal> vector{size, real_formal("x", {n})};
  const std::vector<Formal> square{size, real_formal("A", {n, n})};
  const std::vector<Formal> matrix{rows, size, real_formal("A", {ref_to(rows.symbol), n})};
  declare("largest", {.formals = vector, .primitive = FloatFunction::Largest});
  declare("smallest", {.formals = vector, .primitive = FloatFunction::Smallest});
  declare("sort", {.formals = vector, .shape = {n}, .primitive = FloatFunction::Sort});
  declare("det", {.formals = square, .primitive = FloatFunction::Determinant});
  declare("log_det", {.formals = square, .primitive = FloatFunction::LogDeterminant});
  declare("inv", {.formals = square, .shape = {n, n}, .primitive = FloatFunction::Inverse});
  declare("pinv", {.formals = square, .shape = {n, n}, .primitive = FloatFunction::PseudoInverse});
  declare("sqrtm", {.formals = square, .shape = {n, n}, .primitive = FloatFunction::MatrixRoot});
  declare("eigenvalues",
          {.formals = square, .shape = {n}, .primitive = FloatFunction::Eigenvalues});
  declare("singular_values",
          {.formals = matrix, .shape = {n}, .primitive = FloatFunction::SingularValues});
  return table;
}

const Table& table() {
  static const Table functions = build_table();
  return functions;
}

}  // namespace

bool factors_a_matrix(FloatFunction function) {
  switch (function) {
    case FloatFunction::Determinant:
    case FloatFunction::LogDeterminant:
    case FloatFunction::Inverse:
    case FloatFunction::PseudoInverse:
    case FloatFunction::Eigenvalues:
    case FloatFunction::SingularValues:
    case FloatFunction::MatrixRoot:
      return true;
    case FloatFunction::None:
    case FloatFunction::Scalar:
    case FloatFunction::Maximum:
    case FloatFunction::Minimum:
    case FloatFunction::Largest:
    case FloatFunction::Smallest:
    case FloatFunction::Sort:
      break;
  }
  return false;
}

FunctionPtr find_float_function(const std::string& name) {
  const auto found = table().find(name);
  return found == table().end() ? nullptr : found->second;
}

std::vector<std::string> float_function_names() {
  std::vector<std::string> names;
  for (const auto& [name, function] : table()) names.push_back(name);
  return names;
}

}  // namespace ir
}  // namespace vericone
