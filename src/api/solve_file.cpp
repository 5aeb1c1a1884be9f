// `solve` for a problem file: read, solve, and check the point against the file.
#include <fmt/format.h>

#include "answer/file/instance.hpp"
#include "api/contents.hpp"
#include "api/proving.hpp"
#include "base/interrupt.hpp"
#include "base/user_file.hpp"
#include "formats/problems/convexity.hpp"
#include "formats/problems/read.hpp"

namespace vericone {
namespace {

Result solve_as(formats::Format format, const std::filesystem::path& file, const Options& options) {
  const StopWhen stop(options.should_stop);
  solver::ConeSolver solver(options.solver);
  Stopwatch stopwatch;
  api::announce(options, "reading the file");
  formats::Instance instance = formats::read_problem(format, read_user_file(file), file.string());
  Result result{.problem = instance.name, .seconds = {.read = stopwatch.lap()}};
  if (result.problem.empty())
    result.problem = (file.extension() == ".gz" ? file.stem() : file).stem().string();

  formats::require_convex(instance);
  const formats::Lowered lowered = formats::lower(instance);
  result.notes = instance.notes;
  result.notes.push_back(fmt::format("{} is solved as it stands, so there is no reduction to prove",
                                     formats::describe(format)));
  result.seconds.compile = stopwatch.lap();

  api::announce(options, "solving");
  answer::solve_instance(instance, lowered, solver, result);
  result.seconds.solve = stopwatch.lap();
  return result;
}

}  // namespace

bool is_problem_file(const std::filesystem::path& file) {
  return formats::format_of(file.string()).has_value();
}

Result solve_file(const std::filesystem::path& file, const Options& options) {
  if (const auto format = formats::format_of(file.string()))
    return solve_as(*format, file, options);
  throw Error(ErrorKind::Input, fmt::format("cannot tell the format of `{}`", file.string()), {},
              {"the name must end in .mps, .qps, .lp, .dat-s or .cbf, perhaps followed by .gz"});
}

Result solve_cbf(const std::filesystem::path& file, const Options& options) {
  return solve_as(formats::Format::Cbf, file, options);
}

}  // namespace vericone
