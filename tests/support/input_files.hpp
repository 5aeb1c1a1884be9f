// Files for the tests of readers.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "vericone/error.hpp"

namespace vericone {

/// Gives each test a folder of its own.
class InputFiles : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = testing::TempDir() + "vericone-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder_ = name;
  }

  void TearDown() override { std::filesystem::remove_all(folder_); }

  const std::filesystem::path& folder() const { return folder_; }

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }

  /// Whether `read` throws an input error whose full text holds `expected`.
  template <typename Read>
  static testing::AssertionResult refuses(Read read, std::string_view expected) {
    try {
      read();
    } catch (const Error& error) {
      const std::string text = error.render();
      const bool right =
          error.kind() == ErrorKind::Input && text.find(expected) != std::string::npos;
      return testing::AssertionResult(right) << text;
    }
    return testing::AssertionFailure() << "the input was accepted";
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace vericone
