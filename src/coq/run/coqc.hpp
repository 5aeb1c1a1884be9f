// Runs `coqc` in a folder of its own, without a shell.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "base/process.hpp"

namespace vericone::coq {

/// Which `coqc`, and which compiled library.
struct Coq {
  /// Throws an environment error, with the remedy, if either is missing.
  static Coq find(const std::filesystem::path& home);

  std::filesystem::path program;
  std::filesystem::path library;
  /// Changes when either does.
  std::string identity;
};

std::vector<std::string> coq_flags(const std::filesystem::path& home);

/// A temporary folder, and at most one `coqc` at work in it. Neither outlives this object.
class CoqProcess {
 public:
  explicit CoqProcess(Coq coq);

  void start(const std::string& module, const std::string& text);

  struct Outcome {
    bool accepted = false;  ///< it ended well, and wrote the compiled file
    bool timed_out = false;
    std::string output;
    double seconds = 0;  ///< of processor time
  };
  /// Stops Coq and throws if the user interrupts.
  Outcome wait();

  /// A file that Coq wrote; empty if there is none.
  std::string read(const std::string& file) const;
  const Coq& coq() const { return coq_; }
  const std::filesystem::path& folder() const { return folder_.path(); }
  std::filesystem::file_time_type created() const { return created_; }

 private:
  Coq coq_;
  TemporaryFolder folder_{"Coq"};
  std::filesystem::file_time_type created_ = std::filesystem::file_time_type::clock::now();
  std::string module_;
  std::unique_ptr<ChildProcess> child_;
};

/// Has Coq load the compiled library, and throws an environment error if it cannot.
void expect_library_loads(const Coq& coq);

/// The seconds that one run of Coq may take: VERICONE_COQ_SECONDS, or ten minutes.
double coq_time_limit();

}  // namespace vericone::coq
