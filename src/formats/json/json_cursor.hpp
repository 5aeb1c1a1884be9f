// A place in JSON text. A general parser would build a tree, or lose the place of a bad entry, and
// read numbers several times slower.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/text_source.hpp"

namespace vericone::formats {

class JsonCursor {
 public:
  explicit JsonCursor(TextSource source, std::size_t at = 0)
      : source_(std::move(source)), at_(at) {}

  /// The next character after any blanks, or 0 at the end.
  char peek();
  bool take(char punctuation);
  void expect(char punctuation);
  void expect_end();

  /// Calls `item` at each element of the array or object that opens here.
  template <class Item>
  void each(char open, char close, const Item& item) {
    expect(open);
    if (take(close)) return;
    do item();
    while (take(','));
    expect(close);
  }

  /// A member's name, and the colon after it.
  std::string key();
  /// A finite number, in quotes or not.
  double number();
  void skip_value(int depth = 0);

  [[nodiscard]] std::size_t offset() const { return at_; }
  void seek(std::size_t at) { at_ = at; }
  [[nodiscard]] const TextSource& source() const { return source_; }

  [[noreturn]] void fail(const std::string& cause, std::vector<std::string> hints = {}) const;

  /// What errors start with, such as "row 2: ". Asked only when there is one.
  std::function<std::string()> whereabouts;

 private:
  std::string_view string_text();
  [[nodiscard]] std::string_view word() const;
  [[noreturn]] void fail_syntax(const std::string& expected) const;

  TextSource source_;
  std::size_t at_;
};

}  // namespace vericone::formats
