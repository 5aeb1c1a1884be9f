// The `mosek` program: a CBF file in, a .sol file out.
#include <fmt/format.h>

#include <cstdlib>
#include <sstream>

#include "base/files.hpp"
#include "formats/problems/cbf/write.hpp"
#include "solver/mosek/solution_file.hpp"
#include "solver/outside.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::vector<std::string> arguments(const RunSettings& settings) {
  std::vector<std::string> words{"-itro", "problem.sol"};
  const auto set = [&words](const std::string& parameter, const auto& value) {
    words.insert(words.end(), {"-d", parameter, fmt::format("{}", value)});
  };
  // Linear and conic problems have tolerances of their own.
  for (const std::string prefix : {"MSK_DPAR_INTPNT_TOL_", "MSK_DPAR_INTPNT_CO_TOL_"}) {
    for (const char* measure : {"PFEAS", "DFEAS", "REL_GAP"})
      set(prefix + measure, settings.tolerance);
  }
  set("MSK_IPAR_INTPNT_MAX_ITERATIONS", settings.max_iterations);
  set("MSK_IPAR_INTPNT_BASIS", "MSK_BI_NEVER");
  if (settings.cautious) set("MSK_IPAR_PRESOLVE_USE", "MSK_PRESOLVE_MODE_OFF");
  words.emplace_back("problem.cbf");
  return words;
}

/// Throws if the log names an error. A warning, as of a licence that will soon expire, is none.
void check_log(const std::string& log) {
  std::istringstream lines(log);
  for (std::string line; std::getline(lines, line);) {
    if (!has(line, "MSK_RES_ERR_")) continue;
    if (!has(line, "LICENSE") && !has(line, "FLEXLM"))
      throw Error(ErrorKind::Environment, "mosek failed: " + line, {},
                  {"--verbose shows its whole log"});
    throw Error(
        ErrorKind::Environment, "mosek has no valid licence", {},
        {line, "put the licence in ~/mosek/mosek.lic, or set MOSEKLM_LICENSE_FILE to its full path",
         "the other solvers need none"});
  }
}

/// From the summary's line "Interior-point - iterations : 9 time: 0.01".
int count_iterations(const std::string& log) {
  std::istringstream lines(log);
  for (std::string line; std::getline(lines, line);) {
    if (!has(line, "Interior-point") || !has(line, "iterations")) continue;
    int iterations = 0;
    std::istringstream(line.substr(line.find(':') + 1)) >> iterations;
    return iterations;
  }
  return 0;
}

class Mosek final : public OutsideBackend {
 public:
  Mosek()
      : OutsideBackend("mosek", "VERICONE_MOSEK",
                       "install the MOSEK Optimization Suite (its Python package lacks the "
                       "program) and put its bin folder on the PATH") {}

 private:
  Run solve(const cones::ConeProgram& program, const RunSettings& settings) const override {
    const TemporaryFolder folder("mosek");
    write_atomically(folder.path() / "problem.cbf", formats::cbf::write(program));
    const ChildProcess::Ending ending = launch(folder, arguments(settings), settings);
    if (ending.timed_out) return empty_run(program, Status::OutOfTime);
    check_log(ending.output);
    const std::string solution = read_bytes(folder.path() / "problem.sol");
    if (!ending.exit_code || solution.empty()) fail(ending);
    Run run = read_mosek_solution(program, solution);
    run.iterations = count_iterations(ending.output);
    if (run.status == Status::Stalled && has(ending.output, "MSK_RES_TRM_MAX_ITERATIONS"))
      run.status = Status::OutOfIterations;
    return run;
  }
};

}  // namespace

std::unique_ptr<Backend> make_mosek() { return std::make_unique<Mosek>(); }

}  // namespace vericone::solver
