#include "syntax/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "base/text.hpp"

namespace vericone {
namespace {

using namespace std::string_view_literals;
using Spelling = std::pair<std::string_view, std::string_view>;

// A spelling stands before any shorter one that it starts with.
constexpr auto kSpellings = std::to_array<Spelling>({
    {"...", "..."}, {"<->", "↔"}, {"↔", "↔"},  {":=", ":="}, {"<=", "≤"}, {">=", "≥"},  {"==", "="},
    {"!=", "≠"},    {">>", "⪰"},  {"<<", "⪯"}, {"->", "↦"},  {"**", "^"}, {"//", "//"}, {".T", "ᵀ"},
    {"⁻¹", "⁻¹"},   {"≤", "≤"},   {"≥", "≥"},  {"⩽", "≤"},   {"⩾", "≥"},  {"≠", "≠"},   {"⪰", "⪰"},
    {"⪯", "⪯"},     {"≽", "⪰"},   {"≼", "⪯"},  {"≻", "≻"},   {"≺", "≺"},  {"ᵀ", "ᵀ"},   {"↦", "↦"},
    {"←", "←"},     {"∀", "∀"},   {"∑", "∑"},  {"∏", "∏"},   {"∧", "∧"},  {"∨", "∨"},   {"±", "±"},
    {"²", "²"},     {"³", "³"},   {"−", "-"},  {"×", "*"},   {"·", "*"},  {"⋅", "*"},   {"∗", "*"},
});
constexpr std::string_view kPunctuation = "()[],:+-*/^@<>=%?&";
constexpr std::array kSpaces = {" "sv,      "\t"sv,     "\r"sv,    "\u00A0"sv,
                                "\u2009"sv, "\u202F"sv, "\uFEFF"sv};

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

bool is_letter(char32_t c) {
  if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  constexpr auto kLetters = std::to_array<std::pair<char32_t, char32_t>>({{0xB5, 0xB5},
                                                                          {0xC0, 0xD6},
                                                                          {0xD8, 0xF6},
                                                                          {0xF8, 0x1D3F},
                                                                          {0x1D41, 0x1FFF},
                                                                          {0x2080, 0x209C},
                                                                          {0x2100, 0x214F},
                                                                          {0x2C7C, 0x2C7C},
                                                                          {0x3040, 0xD7FF},
                                                                          {0x1D400, 0x1D7CB}});
  return std::ranges::any_of(kLetters,
                             [c](auto range) { return range.first <= c && c <= range.second; });
}

class Lexer {
 public:
  explicit Lexer(const SourcePtr& source) : source_(source), text_(source->text) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    tokens.reserve(text_.size() / 3);
    do {
      skip_blanks();
      Token token{.column = column_, .starts_line = std::exchange(at_line_start_, false)};
      read(token);
      tokens.push_back(std::move(token));
    } while (tokens.back().kind != TokenKind::End);
    return tokens;
  }

 private:
  bool done() const { return offset_ >= text_.size(); }
  // The first byte settles nearly every case, and the library is read at each start.
  bool sees(std::string_view text) const {
    return byte(0) == text[0] && text_.substr(offset_).starts_with(text);
  }
  char byte(std::size_t ahead) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  Span span_from(std::size_t begin) const { return {source_, begin, offset_}; }

  char32_t character() const {
    const auto lead = static_cast<unsigned char>(byte(0));
    if (lead < 0xC0) return lead < 0x80 ? lead : 0;
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t k = 1; k < length; ++k) code = (code << 6U) | (byte(k) & 0x3F);
    return code;
  }

  void advance() {
    column_ = byte(0) == '\n' ? 0 : column_ + (byte(0) == '\t' ? 4 - column_ % 4 : 1);
    do ++offset_;
    while (!done() && !starts_character(byte(0)));
  }

  bool take(std::string_view text) {
    if (!sees(text)) return false;
    for (const std::size_t end = offset_ + text.size(); offset_ < end;) advance();
    return true;
  }

  void skip_nested(std::string_view open, std::string_view close, const char* what) {
    const std::size_t begin = offset_;
    int depth = 0;
    do {
      if (done()) {
        fail_at({source_, begin, begin + open.size()}, fmt::format("this {} is never closed", what),
                {fmt::format("close it with `{}`", close)});
      }
      if (take(open)) {
        ++depth;
      } else if (take(close)) {
        --depth;
      } else {
        advance();
      }
    } while (depth > 0);
  }

  void skip_blanks() {
    while (!done()) {
      if (take("\n")) {
        at_line_start_ = true;
      } else if (sees("--")) {
        while (!done() && byte(0) != '\n') advance();
      } else if (sees("/-") && !divides_by_negative()) {
        skip_nested("/-", "-/", "comment");
      } else if (!std::ranges::any_of(kSpaces, [this](auto space) { return take(space); })) {
        return;
      }
    }
  }

  // `x/-2` is a quotient: a comment neither touches the operand before it nor the text inside.
  bool divides_by_negative() const {
    const auto is_blank = [](char c) { return c == ' ' || c == '\n' || c == '\t'; };
    return offset_ > 0 && !is_blank(text_[offset_ - 1]) && !is_blank(byte(2));
  }

  void skip_digits() {
    while (is_digit(byte(0))) advance();
  }

  void read_number() {
    skip_digits();
    if (byte(0) == '.' && byte(1) != '.' && byte(1) != 'T') advance();
    skip_digits();
    const std::size_t sign = byte(1) == '-' || byte(1) == '+' ? 1 : 0;
    if ((byte(0) == 'e' || byte(0) == 'E') && is_digit(byte(1 + sign))) {
      for (std::size_t k = 0; k <= sign; ++k) advance();
      skip_digits();
    }
  }

  // Dots belong to generated names such as `t.0`, and to `Float.exp`.
  void read_name() {
    take("Float.");
    while (is_letter(character()) || is_digit(byte(0)) || byte(0) == '\'' ||
           (byte(0) == '.' && is_digit(byte(1)))) {
      advance();
    }
  }

  void read_string() {
    const std::size_t begin = offset_;
    do advance();
    while (!done() && byte(0) != '"' && byte(0) != '\n');
    if (!take("\"")) fail_at(span_from(begin), "this string is never closed");
  }

  void read(Token& token) {
    const std::size_t begin = offset_;
    std::size_t delimiter = 0;
    if (done()) {
      const std::size_t last = text_.find_last_not_of(" \t\n") + 1;
      token.span = {source_, last, last};
      return;
    }
    if (is_digit(byte(0)) || (byte(0) == '.' && is_digit(byte(1)))) {
      token.kind = TokenKind::Number;
      read_number();
    } else if (is_letter(character())) {
      token.kind = TokenKind::Name;
      read_name();
    } else if (byte(0) == '"') {
      token.kind = TokenKind::String;
      read_string();
      delimiter = 1;
    } else if (byte(0) == '{') {
      token.kind = TokenKind::Block;
      skip_nested("{", "}", "brace");
      delimiter = 1;
    } else {
      token.kind = TokenKind::Symbol;
      token.text = read_symbol();
    }
    token.span = {source_, begin + delimiter, offset_ - delimiter};
    if (token.kind != TokenKind::Symbol) token.text = token.span.text();
  }

  std::string read_symbol() {
    for (const auto& [spelling, symbol] : kSpellings) {
      if (take(spelling)) return std::string(symbol);
    }
    const std::size_t begin = offset_;
    const char first = byte(0);
    const char32_t code = character();
    advance();
    if (kPunctuation.find(first) != std::string_view::npos) return {first};
    std::vector<std::string> hints;
    if (first == '#') hints.emplace_back("a comment starts with `--`");
    if (first == '|' || code == U'‖') hints.emplace_back("write abs(x), norm1(x) or norm2(x)");
    if (first == '.') hints.emplace_back("functions are called by name, as in sum(x)");
    if (first == ';') hints.emplace_back("write one constraint a line");
    const std::string shown = code > ' ' ? fmt::format("`{}` ", span_from(begin).text()) : "";
    fail_at(span_from(begin),
            fmt::format("unexpected character {}(U+{:04X})", shown, static_cast<unsigned>(code)),
            hints);
  }

  SourcePtr source_;
  std::string_view text_;
  std::size_t offset_ = 0;
  int column_ = 0;
  bool at_line_start_ = true;
};

}  // namespace

std::vector<Token> tokenize(const SourcePtr& source) { return Lexer(source).run(); }

}  // namespace vericone
