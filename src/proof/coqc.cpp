#include "proof/coqc.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <thread>
#include <utility>

#include "base/files.hpp"
#include "base/interrupt.hpp"
#include "vericone/error.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& message, const std::string& remedy) {
  throw Error(ErrorKind::Environment, message, {},
              {remedy, "--no-proof solves without Coq, and says so"});
}

fs::path find_program() {
  const std::string chosen = environment_variable("VERICONE_COQC");
  const std::string name = chosen.empty() ? "coqc" : chosen;
  std::vector<fs::path> candidates;
  std::istringstream folders(environment_variable("PATH"));
  for (std::string folder; std::getline(folders, folder, ':');)
    candidates.push_back(fs::path(folder) / name);
  if (name.find('/') != std::string::npos) candidates = {name};
  for (const fs::path& candidate : candidates) {
    std::error_code ignored;
    if (fs::is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0)
      return fs::absolute(candidate);
  }
  fail(chosen.empty()
           ? "`coqc` was not found, so the reduction cannot be checked"
           : fmt::format("VERICONE_COQC names `{}`, which is not a coqc that can be run", chosen),
       "install Coq (on Debian or Ubuntu: apt install coq), or set VERICONE_COQC to its coqc");
}

double seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

std::vector<std::string> coq_flags(const fs::path& home) {
  return {"-Q", (home / "coq").string(), "Vericone"};
}

double coq_time_limit() {
  constexpr double kDefault = 600;
  const double given = std::strtod(environment_variable("VERICONE_COQ_SECONDS").c_str(), nullptr);
  return given > 0 ? given : kDefault;
}

Coq Coq::find(const fs::path& home) {
  Coq coq{find_program(), home, read_bytes(home / "coq" / "fingerprint")};
  if (coq.identity.empty())
    fail(fmt::format("Vericone's compiled Coq library is missing from {}", (home / "coq").string()),
         "run `make`");
  coq.identity +=
      fmt::format("{} {} {}\n", fs::canonical(coq.program).string(), fs::file_size(coq.program),
                  fs::last_write_time(coq.program).time_since_epoch().count());
  return coq;
}

CoqProcess::CoqProcess(Coq coq) : coq_(std::move(coq)) {
  const std::string parent = environment_variable("TMPDIR");
  std::string name = (parent.empty() ? "/tmp" : parent) + "/vericone-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    fail(fmt::format("cannot make a folder for Coq to work in: {}", std::strerror(errno)),
         "set TMPDIR to a folder that can be written");
  folder_ = name;
}

CoqProcess::~CoqProcess() {
  stop();
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void CoqProcess::stop() {
  if (child_ < 0) return;
  kill(-child_, SIGKILL);
  waitpid(std::exchange(child_, -1), nullptr, 0);
}

void CoqProcess::start(const std::string& module, const std::string& text) {
  module_ = module;
  write_atomically(folder_ / (module + ".v"), text);
  std::error_code ignored;
  fs::remove(folder_ / (module + ".vo"), ignored);

  std::vector<std::string> arguments = coq_flags(coq_.library);
  arguments.insert(arguments.begin(), coq_.program.string());
  arguments.insert(arguments.end(), {"-q", "-noglob", "-w", "-all", module + ".v"});
  // A small minor heap starts faster, and a short proof is mostly start-up.
  std::vector<std::string> variables;
  if (constexpr std::size_t kShortProof = 100'000; text.size() < kShortProof)
    variables.emplace_back("OCAMLRUNPARAM=s=1M,o=1000");
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder_.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "output", O_WRONLY | O_CREAT | O_TRUNC,
                                   S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  // Its own process group, so that stopping it also stops whatever a wrapper script started.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int failure = posix_spawn(&child_, coq_.program.c_str(), &actions, &attributes,
                                  pointers_to(arguments).data(), pointers_to(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure == 0) return;
  child_ = -1;
  fail(fmt::format("cannot run {}: {}", coq_.program.string(), std::strerror(failure)),
       "reinstall Coq, or set VERICONE_COQC to a working coqc");
}

CoqProcess::Outcome CoqProcess::wait() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  const auto deadline = start + std::chrono::duration<double>(coq_time_limit());
  int status = -1;
  rusage usage{};
  while (wait4(child_, &status, WNOHANG, &usage) == 0) {
    if (interrupt_requested() || std::chrono::steady_clock::now() > deadline) {
      stop();
      stop_if_interrupted();
      return {.timed_out = true};
    }
    std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(
        1ms + (std::chrono::steady_clock::now() - start) / 100, 50ms));
  }
  child_ = -1;
  return {.accepted = status == 0 && !read(module_ + ".vo").empty(),
          .output = read("output"),
          .seconds = seconds(usage.ru_utime) + seconds(usage.ru_stime)};
}

std::string CoqProcess::read(const std::string& file) const { return read_bytes(folder_ / file); }

}  // namespace vericone
