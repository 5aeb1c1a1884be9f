// `solve` for a CBF file: read, solve, and check the point against the file.
#include "answer/cbf/instance.hpp"
#include "api/contents.hpp"
#include "api/proving.hpp"
#include "base/interrupt.hpp"
#include "base/user_file.hpp"
#include "formats/problems/cbf/read.hpp"

namespace vericone {

Result solve_cbf(const std::filesystem::path& file, const Options& options) {
  const StopWhen stop(options.should_stop);
  solver::ConeSolver solver(options.solver);
  Stopwatch stopwatch;
  api::announce(options, "reading the file");
  const formats::cbf::Instance instance = formats::cbf::read(read_user_file(file), file.string());
  if (options.solver.name == "clarabel") answer::refuse_large_matrices(instance, file.string());
  Result result{.problem = (file.extension() == ".gz" ? file.stem() : file).stem().string(),
                .notes = {"a CBF file is solved as it stands, so there is no reduction to prove"},
                .seconds = {.read = stopwatch.lap()}};
  const formats::cbf::Lowered lowered = formats::cbf::lower(instance);
  result.seconds.compile = stopwatch.lap();

  api::announce(options, "solving");
  answer::solve_instance(instance, lowered, file.string(), solver, result);
  result.seconds.solve = stopwatch.lap();
  return result;
}

}  // namespace vericone
