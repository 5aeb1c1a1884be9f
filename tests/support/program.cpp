#include "support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.hpp"

namespace vericone {

void Program::SetUp() {
  InputFiles::SetUp();
  setenv("VERICONE_CACHE", (folder() / "cache").c_str(), 1);
}

void Program::TearDown() {
  for (const char* name : {"VERICONE_CACHE", "VERICONE_COQC", "VERICONE_COQ_SECONDS"})
    unsetenv(name);
  InputFiles::TearDown();
}

pid_t Program::start(std::vector<std::string> words) const {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t k = 0; k < words.size(); ++k) pointers[k] = words[k].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto& [descriptor, name] : {std::pair{STDOUT_FILENO, "out"}, {STDERR_FILENO, "err"}}) {
    posix_spawn_file_actions_addopen(&actions, descriptor, (folder() / name).c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, S_IRWXU);
  }
  pid_t child = -1;
  EXPECT_EQ(posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ), 0);
  posix_spawn_file_actions_destroy(&actions);
  return child;
}

Finished Program::finish(pid_t child) const {
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_bytes(folder() / "out"),
          read_bytes(folder() / "err")};
}

Finished Program::vericone(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), VERICONE_PROGRAM);
  return finish(start(arguments));
}

std::string Program::script(const std::string& name, const std::string& body) const {
  const std::filesystem::path path = write(name, "#!/bin/sh\n" + body + "\n");
  std::filesystem::permissions(path, std::filesystem::perms::owner_all);
  return path.string();
}

}  // namespace vericone
