// The lines of a CBF file that say something, split into fields.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "vericone/error.hpp"

namespace vericone::formats::cbf {

/// Every fault is an input error at the current line.
class Lines {
 public:
  Lines(std::string_view text, std::string file) : rest_(text), file_(std::move(file)) {}

  /// Moves past blank lines and comments. False at the end of the text.
  bool advance();
  /// Moves to a line under `keyword` that has the fields that `layout` lists: "row, value".
  void expect(std::string_view keyword, std::string_view layout);

  std::size_t size() const { return fields_.size(); }
  std::string_view operator[](std::size_t field) const { return fields_[field]; }
  int number() const { return number_; }

  double real(std::string_view field) const;
  /// From 0 to `limit`. `things` are what it counts.
  std::int64_t count(std::string_view field, std::int64_t limit, std::string_view things) const;
  /// Below `size`. `thing` is what it numbers.
  std::int64_t index(std::string_view field, std::int64_t size, std::string_view thing) const;

  /// `field` lies within the current line.
  [[noreturn]] void fail(std::string_view field, const std::string& cause,
                         std::vector<std::string> hints = {}) const;
  /// At another line, or at none if it is 0.
  [[noreturn]] void fail_at(int line, const std::string& cause,
                            std::vector<std::string> hints = {}) const;

 private:
  std::int64_t natural(std::string_view field) const;

  std::string_view rest_;
  std::string file_;
  std::string_view line_;
  int number_ = 0;
  std::vector<std::string_view> fields_;
};

}  // namespace vericone::formats::cbf
