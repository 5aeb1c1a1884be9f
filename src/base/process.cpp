#include "base/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <mutex>
#include <sstream>
#include <thread>
#include <utility>

#include "base/files.hpp"
#include "base/interrupt.hpp"
#include "vericone/error.hpp"

namespace vericone {
inline namespace base {
namespace {

namespace fs = std::filesystem;

double in_seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// Adds to `text`, which is the start of the file, the rest of it; and returns that rest.
std::string_view read_further(const fs::path& file, std::string& text) {
  const std::size_t known = text.size();
  std::ifstream in(file, std::ios::binary);
  in.seekg(static_cast<std::streamoff>(known));
  text.append(std::istreambuf_iterator<char>(in), {});
  return std::string_view(text).substr(known);
}

/// While it lives, programs start with a wide stack: Coq recurses over every list that it reads.
class WideStack {
 public:
  WideStack() {
    constexpr rlim_t kBytes = 256 << 20;
    getrlimit(RLIMIT_STACK, &own_);
    const rlimit wide{std::max(own_.rlim_cur, std::min(kBytes, own_.rlim_max)), own_.rlim_max};
    setrlimit(RLIMIT_STACK, &wide);
  }
  WideStack(const WideStack&) = delete;
  WideStack& operator=(const WideStack&) = delete;
  ~WideStack() { setrlimit(RLIMIT_STACK, &own_); }

 private:
  static inline std::mutex one_at_a_time;
  std::scoped_lock<std::mutex> lock_{one_at_a_time};
  rlimit own_{};
};

}  // namespace

std::optional<fs::path> find_program(const std::string& name) {
  const auto can_run = [](const std::string& file) {
    std::error_code ignored;
    return access(file.c_str(), X_OK) == 0 && fs::is_regular_file(file, ignored);
  };
  if (name.find('/') != std::string::npos)
    return can_run(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  std::istringstream folders(environment_variable("PATH"));
  for (std::string file; std::getline(folders, file, ':');) {
    file += file.empty() || file.ends_with('/') ? name : "/" + name;
    if (can_run(file)) return fs::absolute(file);
  }
  return std::nullopt;
}

TemporaryFolder::TemporaryFolder(std::string_view user) {
  const std::string parent = environment_variable("TMPDIR");
  std::string name = fs::absolute(parent.empty() ? "/tmp" : parent) / "vericone-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(ErrorKind::Environment,
                fmt::format("cannot make a folder for {} to work in: {}", user, cause), {},
                {"set TMPDIR to a folder that can be written"});
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

ChildProcess::ChildProcess(Invocation invocation) : output_(invocation.folder / "output") {
  auto [program, arguments, folder, variables, remedies] = std::move(invocation);
  arguments.insert(arguments.begin(), program.string());
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "output", O_WRONLY | O_CREAT | O_TRUNC,
                                   S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  // A pipe or socket that another thread closes must not stay open in the child.
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  // Its own process group, so that stopping it also stops whatever a wrapper script started.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const WideStack stack;
  const int failure = posix_spawn(&child_, program.c_str(), &actions, &attributes,
                                  pointers_to(arguments).data(), pointers_to(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure == 0) return;
  throw Error(
      ErrorKind::Environment,
      fmt::format("cannot run {}: {}", program.string(), std::generic_category().message(failure)),
      {}, std::move(remedies));
}

ChildProcess::~ChildProcess() { stop(); }

void ChildProcess::stop() {
  if (child_ < 0) return;
  kill(-child_, SIGKILL);
  while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) {
  }
  child_ = -1;
}

ChildProcess::Ending ChildProcess::wait(double seconds,
                                        const std::function<void(std::string_view)>& listener) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  Ending ending;
  int status = 0;
  rusage usage{};
  pid_t ended = 0;
  while ((ended = wait4(child_, &status, WNOHANG, &usage)) == 0) {
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - start;
    if (interrupt_requested() || waited.count() > seconds) {
      stop();
      stop_if_interrupted();
      ending.timed_out = true;
      break;
    }
    if (listener) listener(read_further(output_, ending.output));
    std::this_thread::sleep_for(std::min<std::chrono::duration<double>>(1ms + waited / 100, 50ms));
  }
  child_ = -1;
  if (ended < 0) {
    throw Error(
        ErrorKind::Environment, "cannot learn how a program that Vericone started ended", {},
        {"this process must not ignore SIGCHLD, or wait for children that it did not start"});
  }
  if (ended > 0 && WIFEXITED(status)) ending.exit_code = WEXITSTATUS(status);
  if (ended > 0 && WIFSIGNALED(status)) ending.signal = WTERMSIG(status);
  ending.seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime);
  const std::string_view rest = read_further(output_, ending.output);
  if (listener) listener(rest);
  return ending;
}

std::string version_printed_by(const fs::path& program, std::vector<std::string> arguments) {
  constexpr double kSeconds = 20;
  constexpr const char* kDigits = "0123456789";
  const TemporaryFolder folder(program.filename().string());
  ChildProcess child({program, std::move(arguments), folder.path()});
  std::istringstream words(child.wait(kSeconds).output);
  for (std::string word; words >> word;) {
    const std::size_t after_digits = word.find_first_not_of(kDigits);
    if (after_digits > 0 && after_digits == word.find('.') && word.find('.') != std::string::npos)
      return word;
  }
  return "";
}

}  // namespace base
}  // namespace vericone
