// A stand-in for the `mosek` program, which needs a licence.
#pragma once

#include <filesystem>
#include <string>
#include <thread>

namespace vericone {

/// A thread that solves problem.cbf with Clarabel and writes problem.sol in MOSEK's layout, each
/// time that `script` is run. It knows only optima.
class MockMosek {
 public:
  explicit MockMosek(std::filesystem::path folder);
  MockMosek(const MockMosek&) = delete;
  MockMosek& operator=(const MockMosek&) = delete;
  ~MockMosek();

  /// Shell text.
  std::string script() const;

 private:
  void serve() const;

  std::filesystem::path folder_;
  std::thread server_;
};

}  // namespace vericone
