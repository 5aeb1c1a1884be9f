#include "formats/json/json_cursor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/interrupt.hpp"
#include "formats/tables/cell.hpp"

namespace vericone::formats {
namespace {

constexpr int kDeepest = 64;

bool is_blank(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\t' || letter == '\r';
}

bool ends_word(char letter) {
  return letter == ',' || letter == ']' || letter == '}' || letter == '[' || letter == '{' ||
         letter == '"' || letter == ':' || is_blank(letter);
}

/// Unquoted, 1,000 and 1,05 are two numbers each, and only the zero gives the slip away.
bool has_leading_zero(std::string_view number) {
  return number.size() > 1 && number[0] == '0' && number[1] >= '0' && number[1] <= '9';
}

}  // namespace

char JsonCursor::peek() {
  const std::string_view text = source_.text;
  for (; at_ < text.size(); ++at_) {
    if (is_blank(text[at_])) continue;
    if (text[at_] != '\xC2' || !text.substr(at_).starts_with("\u00A0")) return text[at_];
    ++at_;
  }
  return '\0';
}

bool JsonCursor::take(char punctuation) {
  if (peek() != punctuation) return false;
  ++at_;
  return true;
}

void JsonCursor::expect(char punctuation) {
  if (take(punctuation)) return;
  const bool closes = punctuation == ']' || punctuation == '}';
  fail_syntax(fmt::format("{}'{}'", closes ? "',' or " : "", punctuation));
}

void JsonCursor::expect_end() {
  peek();
  if (at_ < source_.text.size()) fail_syntax("the end");
}

std::string JsonCursor::key() {
  if (peek() != '"') fail_syntax("a name in double quotes");
  const std::size_t start = at_;
  std::string name(string_text());
  if (name.find('\\') != std::string::npos) {
    const auto unescaped = nlohmann::json::parse('"' + name + '"', nullptr, false);
    if (unescaped.is_discarded()) {
      at_ = start;
      fail("this is not valid JSON: the name has a bad escape");
    }
    name = unescaped.get<std::string>();
  }
  expect(':');
  return name;
}

double JsonCursor::number() {
  const bool quoted = peek() == '"';
  const std::size_t start = at_;
  const std::string_view rest = source_.text.substr(at_);
  double plain = 0;
  const auto [end, error] = std::from_chars(rest.begin(), rest.end(), plain);
  if (error == std::errc{} && std::isfinite(plain) && (end == rest.end() || ends_word(*end)) &&
      !has_leading_zero(rest)) {
    at_ += end - rest.begin();
    return plain;
  }
  const std::string_view text = trim(quoted ? string_text() : word());
  if (!quoted && has_leading_zero(text))
    fail("a number cannot start with 0",
         {"write no thousands separators, and '.' before decimals"});
  if (const std::optional<double> value = parse_number(text)) {
    if (!quoted) at_ += word().size();
    return *value;
  }
  at_ = start;
  if (rest.starts_with('{') || rest.starts_with('['))
    fail(fmt::format("expected a number, but found an {}", rest[0] == '{' ? "object" : "array"));
  if (!quoted && text.empty()) fail_syntax("a number");
  if (text == "null") fail("null is a missing value");
  if (text == "true" || text == "false") fail("true and false are not numbers; write 1 and 0");
  fail(text.empty() ? "the text is empty" : why_not_a_number(text));
}

void JsonCursor::skip_value(int depth) {
  const char first = peek();
  if (first == '"') {
    string_text();
  } else if (first == '[' || first == '{') {
    if (depth == kDeepest) fail(fmt::format("JSON may nest at most {} deep", kDeepest));
    stop_if_interrupted();
    each(first, first == '[' ? ']' : '}', [&] {
      if (first == '{') key();
      skip_value(depth + 1);
    });
  } else {
    const std::size_t length = word().size();
    if (length == 0) fail_syntax("a value");
    at_ += length;
  }
}

void JsonCursor::fail(const std::string& cause, std::vector<std::string> hints) const {
  const std::string where = whereabouts ? whereabouts() : "";
  throw error_at(source_, word(), where + cause, std::move(hints));
}

std::string_view JsonCursor::string_text() {
  const std::string_view text = source_.text;
  std::size_t close = at_ + 1;
  while (close < text.size() && text[close] != '"') close += text[close] == '\\' ? 2 : 1;
  if (close >= text.size()) fail("this is not valid JSON: the quote is never closed");
  const std::size_t open = std::exchange(at_, close + 1);
  return text.substr(open + 1, close - open - 1);
}

std::string_view JsonCursor::word() const {
  const std::string_view rest = source_.text.substr(at_);
  return {rest.begin(),
          std::find_if(rest.begin(), rest.end(), [](char c) { return ends_word(c); })};
}

void JsonCursor::fail_syntax(const std::string& expected) const {
  if (at_ == source_.text.size()) fail("the JSON text ends too early");
  fail("this is not valid JSON: expected " + expected,
       {"a vector is written [1, 0.5] and a matrix [[1, 0.5], [2, -3]]"});
}

}  // namespace vericone::formats
