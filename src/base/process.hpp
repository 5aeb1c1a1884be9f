// Runs other programs, without a shell. Separate objects may be used from separate threads.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vericone {
inline namespace base {

/// The absolute path of a program that can be run. A name without a slash is sought on the PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// A new private folder under TMPDIR, removed with all that it holds when this object goes.
class TemporaryFolder {
 public:
  /// `user` names who needs it, for the environment error if it cannot be made.
  explicit TemporaryFolder(std::string_view user);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

struct Invocation {
  std::filesystem::path program;
  std::vector<std::string> arguments;
  /// Where it works. What it prints goes to the file `output` there.
  std::filesystem::path folder;
  /// Each is NAME=VALUE, and takes precedence over our own environment.
  std::vector<std::string> variables;
  /// For the environment error if it cannot be started.
  std::vector<std::string> remedies;
};

/// A running program. Neither it nor what it started outlives this object.
class ChildProcess {
 public:
  explicit ChildProcess(Invocation invocation);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  struct Ending {
    std::optional<int> exit_code;  ///< empty if a signal or the time limit ended it
    int signal = 0;
    bool timed_out = false;
    std::string output;  ///< standard output and standard error together
    double seconds = 0;  ///< of processor time
  };

  /// Call once. `seconds` count from now and may be infinite. `listener` gets the output as it
  /// comes. Stops the program and throws if the user interrupts.
  Ending wait(double seconds, const std::function<void(std::string_view)>& listener = {});

 private:
  void stop();

  std::filesystem::path output_;
  pid_t child_ = -1;
};

/// The first number with a dot that the program prints, such as 8.16.1; empty if there is none.
std::string version_printed_by(const std::filesystem::path& program,
                               std::vector<std::string> arguments);

}  // namespace base
}  // namespace vericone
