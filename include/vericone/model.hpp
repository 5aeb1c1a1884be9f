// The way in: load a model, then solve, check, show or export it.
//
//     const auto model = vericone::Model::load("lasso.cvx");
//     const auto result = model.solve({{"A", a}, {"b", b}, {"λ", 0.1}});
//
// Every failure is a vericone::Error, or else std::bad_alloc.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "vericone/array.hpp"
#include "vericone/certificate.hpp"
#include "vericone/error.hpp"
#include "vericone/result.hpp"
#include "vericone/solver.hpp"

#pragma GCC visibility push(default)
namespace vericone {

struct Options {
  /// Empty for the file's last problem.
  std::string problem;
  /// Add no domain or hypothesis, and trust no obligation.
  bool strict = false;
  /// If the problem is not DCP, look for steps that make it so.
  bool convexify = true;
  /// Have Coq check the reduction.
  bool prove = true;
  SolverOptions solver;
  /// Told what is being done, as "solving".
  std::function<void(const std::string&)> progress;
  /// Asked often, on the calling thread. Once it says true, the call throws an error of kind
  /// Interrupted. It must not throw.
  std::function<bool()> should_stop;
};

/// All the text that a model was read from.
struct Sources {
  std::string name;
  std::string text;
  /// By path.
  std::map<std::string, std::string> imports;
};

/// Its copies share their contents, and any number of threads may use it at once.
class Model {
 public:
  static Model load(const std::filesystem::path& file);
  /// `name` appears in errors, and imports are relative to it.
  static Model parse(std::string text, std::string name = "model.cvx");
  /// The model whose `sources()` these are, perhaps on another machine. It reads none of its files.
  static Model from_sources(Sources sources);

  Result solve(const Data& data = {}, const Options& options = {}) const;

  /// Has Coq prove bounds on the optimal value for this data, or that no point is feasible. What
  /// cannot be proved is left out of the result, with the reason among its notes.
  Certificate certify(const Data& data = {}, const Options& options = {},
                      const CertifyOptions& request = {}) const;

  /// Checks every declaration, or only `options.problem` if one is named. Needs no data.
  /// With `list_goals`, open obligations are listed in the report instead of thrown.
  CheckReport check(const Options& options = {}, bool list_goals = false) const;

  /// The statement and its conic form; with `trees`, also the atom trees and their roles.
  std::string show(const Options& options = {}, bool trees = false) const;

  /// Writes a Coq file that stands alone and ends in the theorem `PROBLEM_correct`.
  CheckReport export_proof(const std::filesystem::path& file, const Options& options = {}) const;

  /// Writes the conic form, for this data, in the Conic Benchmark Format.
  CheckReport export_cbf(const std::filesystem::path& file, const Data& data = {},
                         const Options& options = {}) const;

  /// Writes a linear or quadratic program, for this data, as free MPS. Throws an input error that
  /// names the constraint if the conic form is neither.
  CheckReport export_mps(const std::filesystem::path& file, const Data& data = {},
                         const Options& options = {}) const;

  /// The names that data may give values to.
  std::vector<std::string> parameters(const Options& options = {}) const;

  /// Where the text is legal, but a reader would take it otherwise. Each report's notes start with
  /// these.
  std::vector<std::string> warnings() const;

  /// The model's file, and those that it imports.
  std::vector<std::filesystem::path> files() const;
  Sources sources() const;

 private:
  struct [[gnu::visibility("hidden")]] Contents;
  explicit Model(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

  std::shared_ptr<const Contents> contents_;
};

/// Whether the name ends in .mps, .qps, .lp, .dat-s or .cbf, perhaps followed by .gz.
bool is_problem_file(const std::filesystem::path& file);

/// Solves such a file. Nothing is reduced or proved, so of the options only `solver`, `progress`
/// and `should_stop` count.
Result solve_file(const std::filesystem::path& file, const Options& options = {});

/// The same for a file in the Conic Benchmark Format, whatever its name.
Result solve_cbf(const std::filesystem::path& file, const Options& options = {});

/// The library's reference, in Markdown: all of it, or the entry for `name`.
std::string atom_reference(const std::string& name = "");

/// The arguments that let `coqc` find Vericone's library.
std::vector<std::string> coq_flags();

/// The `coqc` that Vericone runs, which is one that can load that library.
std::filesystem::path coqc_program();

/// For a program that is about to end: makes the work of every thread, now and later, throw an
/// error of kind Interrupted. Safe in a signal handler. `Options::should_stop` stops one call.
void interrupt();

std::string version();

}  // namespace vericone
#pragma GCC visibility pop
