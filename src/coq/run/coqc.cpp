#include "coq/run/coqc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/files.hpp"
#include "base/home.hpp"
#include "vericone/error.hpp"

namespace vericone::coq {
namespace {

namespace fs = std::filesystem;

constexpr const char* kWithoutCoq = "--no-proof solves without Coq, and says so";

[[noreturn]] void fail(const std::string& message, const std::string& remedy) {
  throw Error(ErrorKind::Environment, message, {}, {remedy, kWithoutCoq});
}

fs::path find_coqc() {
  const std::string chosen = environment_variable("VERICONE_COQC");
  if (const auto found = find_tool("coqc", "VERICONE_COQC")) return *found;
  fail(chosen.empty()
           ? "`coqc` was not found, so the reduction cannot be checked"
           : fmt::format("VERICONE_COQC names `{}`, which is not a coqc that can be run", chosen),
       "install Coq (on Debian or Ubuntu: apt install coq), or set VERICONE_COQC to its coqc");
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
  Coq coq{find_coqc(), home, read_bytes(home / "coq" / "fingerprint")};
  if (coq.identity.empty())
    fail(fmt::format("Vericone's compiled Coq library is missing from {}", (home / "coq").string()),
         "build or install Vericone again");
  coq.identity +=
      fmt::format("{} {} {}\n", fs::canonical(coq.program).string(), fs::file_size(coq.program),
                  fs::last_write_time(coq.program).time_since_epoch().count());
  return coq;
}

CoqProcess::CoqProcess(Coq coq) : coq_(std::move(coq)) {}

void CoqProcess::start(const std::string& module, const std::string& text) {
  child_.reset();
  module_ = module;
  write_atomically(folder_.path() / (module + ".v"), text);
  std::error_code ignored;
  fs::remove(folder_.path() / (module + ".vo"), ignored);

  Invocation invocation{
      .program = coq_.program,
      .arguments = coq_flags(coq_.library),
      .folder = folder_.path(),
      .remedies = {"reinstall Coq, or set VERICONE_COQC to a working coqc", kWithoutCoq}};
  invocation.arguments.insert(invocation.arguments.end(),
                              {"-q", "-noglob", "-w", "-all", module + ".v"});
  // A small minor heap starts faster, and rare collections cost memory only in a very long proof.
  if (constexpr std::size_t kLongProof = 3'000'000; text.size() < kLongProof)
    invocation.variables.emplace_back("OCAMLRUNPARAM=s=1M,o=1000");
  child_ = std::make_unique<ChildProcess>(std::move(invocation));
}

CoqProcess::Outcome CoqProcess::wait() {
  ChildProcess::Ending ending = child_->wait(coq_time_limit());
  if (ending.timed_out) return {.timed_out = true};
  return {.accepted = ending.exit_code == 0 && !read(module_ + ".vo").empty(),
          .output = std::move(ending.output),
          .seconds = ending.seconds};
}

std::string CoqProcess::read(const std::string& file) const {
  return read_bytes(folder_.path() / file);
}

void expect_library_loads(const Coq& coq) {
  CoqProcess process(coq);
  // These two load the most of other people's libraries.
  process.start("Loading", "From Vericone Require Linear.Determinant Certify.Checker.\n");
  const CoqProcess::Outcome outcome = process.wait();
  if (outcome.accepted) return;
  std::string complaint =
      outcome.output.substr(std::min(outcome.output.find("Error"), outcome.output.size()));
  std::ranges::replace(complaint, '\n', ' ');
  std::vector<std::string> hints{
      "Vericone needs the Coq, MathComp and Interval that compiled it: build or install it again, "
      "or set VERICONE_COQC"};
  if (!complaint.empty())
    hints.push_back("coqc: " + complaint.substr(0, complaint.find_last_not_of(' ') + 1));
  throw Error(ErrorKind::Environment, "this Coq cannot load Vericone's library", {}, hints);
}

}  // namespace vericone::coq
