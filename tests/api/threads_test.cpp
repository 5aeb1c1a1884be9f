// Calls from several threads give what each gives alone, and leave the host's process as it was.
#include <fcntl.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <future>
#include <latch>
#include <locale>

#include "../support/input_files.hpp"
#include "vericone/vericone.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;

constexpr int kThreads = 4;

// Its value is -r√2.
constexpr const char* kDisc =
    "problem disc (r : ℝ) := optimization (x : ℝ[2]) minimize sum(x)\n"
    "  subject to\n    inside : norm2(x) ≤ r\n";

/// Runs `work(k)` on thread k, all starting together.
template <class Work>
void at_once(const Work& work) {
  std::latch ready(kThreads);
  std::vector<std::future<void>> threads;
  for (int k = 0; k < kThreads; ++k) {
    threads.push_back(std::async(std::launch::async, [&, k] {
      ready.arrive_and_wait();
      work(k);
    }));
  }
  for (std::future<void>& thread : threads) thread.get();
}

template <class Work>
std::string error_of(ErrorKind kind, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind);
    return error.render();
  }
  return "no error";
}

class Threads : public InputFiles {
 protected:
  void SetUp() override {
    InputFiles::SetUp();
    setenv("VERICONE_CACHE", (folder() / "cache").c_str(), 1);
  }
  void TearDown() override {
    unsetenv("VERICONE_CACHE");
    unsetenv("VERICONE_COQC");
    InputFiles::TearDown();
  }

  std::ptrdiff_t cached_proofs() const {
    return std::distance(fs::directory_iterator(folder() / "cache"), {});
  }
};

TEST_F(Threads, ShareAModelAndItsProof) {
  const Model model = Model::parse(kDisc);
  at_once([&](int k) {
    for (const double r : {k + 1.0, k + 10.0}) {
      const Result result = model.solve({{"r", r}});
      EXPECT_NEAR(result.value.value(), -r * std::sqrt(2), 1e-6);
      EXPECT_EQ(result.proof.state, ProofState::Checked);
    }
  });
  EXPECT_EQ(cached_proofs(), 1);
}

TEST_F(Threads, LoadAndProveTheirOwnModels) {
  at_once([&](int k) {
    // Two threads to each text: a proof must not depend on what else was going on.
    const int least = k / 2;
    const Result result =
        Model::parse("problem p := optimization (x : ℝ) minimize exp(x) subject to c : " +
                     std::to_string(least) + " ≤ x")
            .solve();
    EXPECT_NEAR(result.value.value(), std::exp(least), 1e-6);
    EXPECT_EQ(result.proof.state, ProofState::Checked);
  });
  EXPECT_EQ(cached_proofs(), kThreads / 2);
}

TEST_F(Threads, ReduceAsOneDoesAlone) {
  for (const char* file : {"examples/covariance.cvx", "examples/truss.cvx", "examples/so1.cvx"}) {
    const std::string alone = Model::load(file).show({}, true);
    const Model shared = Model::load(file);
    at_once(
        [&](int k) { EXPECT_EQ((k % 2 == 0 ? shared : Model::load(file)).show({}, true), alone); });
  }
}

// A semidefinite cone takes the solver into BLAS and LAPACK.
TEST_F(Threads, ShareDataAndTheLinearAlgebra) {
  const Model model = Model::parse(
      "problem p (n : ℕ) (C : ℝ[n, n]) (s : ℝ) := optimization (X : Sym[n]) minimize trace(C @ X)\n"
      "  subject to\n    cone : posSemidef(X)\n    scale : trace(X) = s\n");
  constexpr int kSide = 8;
  std::vector<Entry> entries;
  for (int i = 0; i < kSide; ++i) {
    entries.push_back({i, i, 2});
    if (i > 0) entries.insert(entries.end(), {{i, i - 1, -1}, {i - 1, i, -1}});
  }
  const Value laplacian = Value::sparse(kSide, kSide, entries);
  const double least_eigenvalue = 2 - 2 * std::cos(std::acos(-1) / (kSide + 1));
  at_once([&](int k) {
    const Result result = model.solve({{"C", laplacian}, {"s", k + 1}}, {.prove = false});
    EXPECT_NEAR(result.value.value(), (k + 1) * least_eigenvalue, 1e-6);
  });
}

TEST_F(Threads, OneStopsOrFailsAlone) {
  const Model model = Model::parse(kDisc);
  at_once([&](int k) {
    if (k == 0) {
      const auto stopped = [&] { model.solve({{"r", 1}}, {.should_stop = [] { return true; }}); };
      EXPECT_EQ(error_of(ErrorKind::Interrupted, stopped), "error: interrupted\n");
    } else if (k == 1) {
      EXPECT_TRUE(refuses([&] { model.solve(); }, "no value for `r`"));
    } else {
      EXPECT_EQ(model.solve({{"r", 1}}).proof.state, ProofState::Checked);
    }
  });
}

using HostProcess = Threads;

TEST_F(HostProcess, KeepsItsOpenFilesFromCoq) {
  const int descriptor = open(write("private", "").c_str(), O_RDONLY);
  const fs::path listing = folder() / "listing";
  const fs::path coqc =
      write("coqc", "#!/bin/sh\nls -l /proc/self/fd >'" + listing.string() + "'\n");
  fs::permissions(coqc, fs::perms::owner_all);
  setenv("VERICONE_COQC", coqc.c_str(), 1);
  EXPECT_THROW(Model::parse(kDisc).check(), Error);
  close(descriptor);
  std::string open_files;
  std::getline(std::ifstream(listing), open_files, '\0');
  EXPECT_NE(open_files.find("/dev/null"), std::string::npos);
  EXPECT_EQ(open_files.find("/private"), std::string::npos);
}

TEST_F(HostProcess, IsToldIfItIgnoresItsChildren) {
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  const std::string error = error_of(ErrorKind::Environment, [] { Model::parse(kDisc).check(); });
  std::signal(SIGCHLD, before);
  EXPECT_NE(error.find("must not ignore SIGCHLD"), std::string::npos) << error;
}

TEST_F(HostProcess, MayGroupDigitsInItsLocale) {
  struct Grouped : std::numpunct<char> {
    std::string do_grouping() const override { return "\3"; }
  };
  const auto rejection = [] {
    return error_of(ErrorKind::NotReducible, [] {
      Model::parse("lemma wrong (x : ℝ) : x ≤ 0 := by {\n  idtac.\n  exact I.\n}\n").check();
    });
  };
  const std::string plain = rejection();
  const std::locale before = std::locale::global({std::locale(), new Grouped});
  EXPECT_EQ(rejection(), plain);
  std::locale::global(before);
  EXPECT_NE(plain.find("model.cvx:3:"), std::string::npos) << plain;
}

}  // namespace
}  // namespace vericone
