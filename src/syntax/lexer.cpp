#include "syntax/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {
namespace {

using namespace std::string_view_literals;
using Spelling = std::pair<std::string_view, std::string_view>;

// A spelling stands before any shorter one that it starts with.
constexpr auto kSpellings = std::to_array<Spelling>({
    {"...", "..."},
    {"<->", "↔"},
    {":=", ":="},
    {"<=", "≤"},
    {">=", "≥"},
    {"==", "="},
    {"!=", "≠"},
    {">>", "⪰"},
    {"<<", "⪯"},
    {"->", "↦"},
    {"**", "^"},
    {"//", "//"},
    {".T", "ᵀ"},
});
// A symbol beyond ASCII or with look-alikes there, which come with text that is pasted from a PDF
// or a word processor, and all the characters that are read as it.
constexpr auto kWideSymbols = std::to_array<std::pair<std::string_view, std::u32string_view>>({
    {"≤", U"≤⩽≦"}, {"≥", U"≥⩾≧"}, {"≠", U"≠"},         {"⪰", U"⪰≽"},          {"⪯", U"⪯≼"},
    {"≻", U"≻"},   {"≺", U"≺"},   {"ᵀ", U"ᵀ⊤"},        {"↦", U"↦→"},          {"←", U"←"},
    {"↔", U"↔"},   {"∀", U"∀"},   {"∑", U"∑"},         {"∏", U"∏"},           {"∧", U"∧"},
    {"∨", U"∨"},   {"±", U"±"},   {"-", U"−–‐‑‒﹣－"}, {"*", U"×·⋅∗∙•⨯✕⁎＊"}, {"/", U"÷∕⁄／"},
    {"^", U"ˆ＾"}, {":=", U"≔"},  {":", U"∶："},       {"...", U"…"},         {"+", U"＋"},
    {"=", U"＝"},  {",", U"，"},  {"(", U"（"},        {")", U"）"},          {"[", U"［"},
    {"]", U"］"},
});
constexpr std::string_view kPunctuation = "()[],:+-*/^@<>=%?&";
constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
constexpr std::u32string_view kQuotes = U"\"“”„";
constexpr std::u32string_view kPrimes = U"'’′";
constexpr auto kLigatures = std::to_array<std::string_view>({"ff", "fi", "fl", "ffi", "ffl"});
constexpr char32_t kFirstLigature = U'ﬀ';

bool is_among(std::u32string_view set, char32_t c) {
  return set.find(c) != std::u32string_view::npos;
}

bool is_line_break(char32_t c) { return c == '\n' || c == 0x85 || c == 0x2028 || c == 0x2029; }

bool is_space(char32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return (c >= 0x2000 && c <= 0x200A) || is_among(U"\u00A0\u202F\u205F\u3000", c);
}

bool has_no_width(char32_t c) {
  return c >= 0x80 && is_among(U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\u2061\uFEFF", c);
}

bool is_ligature(char32_t c) {
  return c >= kFirstLigature && c < kFirstLigature + kLigatures.size();
}

std::string_view wide_symbol(char32_t c) {
  const auto* found = std::ranges::find_if(
      kWideSymbols, [c](const auto& symbol) { return is_among(symbol.second, c); });
  return found == kWideSymbols.end() ? "" : found->first;
}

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
  if (c == U'ˆ') return false;
  return is_ligature(c) || std::ranges::any_of(kLetters, [c](auto range) {
           return range.first <= c && c <= range.second;
         });
}

class Lexer {
 public:
  Lexer(const SourcePtr& source, std::size_t begin, std::size_t end)
      : source_(source),
        text_(std::string_view(source->text).substr(0, end)),
        offset_(text_.substr(0, begin).rfind('\n') + 1) {
    while (offset_ < begin) advance();
  }

  std::vector<Token> run() {
    std::vector<Token> tokens;
    tokens.reserve((text_.size() - offset_) / 3);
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
  // The first byte settles nearly every case.
  bool sees(std::string_view text) const {
    return byte(0) == text[0] && text_.substr(offset_).starts_with(text);
  }
  char byte(std::size_t ahead) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  Span span_from(std::size_t begin) const { return {source_, begin, offset_}; }

  char32_t character() const { return character_at(offset_); }

  char32_t character_at(std::size_t at) const {
    const auto lead = static_cast<unsigned char>(at < text_.size() ? text_[at] : '\0');
    if (lead < 0xC0) return lead < 0x80 ? lead : 0;
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    char32_t code = lead & (0x7FU >> length);
    for (const char next : text_.substr(at + 1, length - 1)) code = (code << 6U) | (next & 0x3F);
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
      const char32_t code = character();
      if (is_line_break(code)) {
        advance();
        column_ = 0;
        at_line_start_ = true;
      } else if (sees("--")) {
        while (!done() && !is_line_break(character())) advance();
      } else if (sees("/-") && !divides_by_negative()) {
        skip_nested("/-", "-/", "comment");
      } else if (is_space(code) || has_no_width(code)) {
        advance();
        if (has_no_width(code) || code == '\f') --column_;
      } else {
        return;
      }
    }
  }

  // `x/-2` is a quotient: a comment neither touches the operand before it nor the text inside.
  bool divides_by_negative() const {
    if (offset_ == 0) return false;
    std::size_t before = offset_ - 1;
    while (before > 0 && !starts_character(text_[before])) --before;
    return !is_space(character_at(before)) && !is_space(character_at(offset_ + 2));
  }

  void skip_digits() {
    while (is_digit(byte(0))) advance();
  }

  std::string read_number() {
    const std::size_t begin = offset_;
    skip_digits();
    if (byte(0) == '.' && byte(1) != '.' && byte(1) != 'T') advance();
    skip_digits();
    std::string number = span_from(begin).text();
    if (byte(0) != 'e' && byte(0) != 'E') return number;
    const bool minus = byte(1) == '-' || wide_symbol(character_at(offset_ + 1)) == "-";
    const std::size_t sign = byte(1) == '-' || byte(1) == '+' ? 1 : minus ? "−"sv.size() : 0;
    if (!is_digit(byte(1 + sign))) return number;
    const std::size_t mark = offset_;
    while (offset_ <= mark + sign) advance();
    skip_digits();
    if (sign <= 1) return span_from(begin).text();
    return number + "e-" + span_from(mark + 1 + sign).text();
  }

  // Dots belong to generated names such as `t.0`, `Float.exp` and `Library.inv`.
  std::string read_name() {
    std::string name;
    for (const std::string_view prefix : {"Float."sv, kLibrary}) {
      if (name.empty() && sees(prefix) && byte(prefix.size()) != 'T' && take(prefix)) name = prefix;
    }
    for (char32_t code = character(); is_letter(code) || is_digit(code) ||
                                      is_among(kPrimes, code) || (code == '.' && is_digit(byte(1)));
         code = character()) {
      const std::size_t begin = offset_;
      advance();
      name += is_ligature(code)         ? kLigatures[code - kFirstLigature]
              : is_among(kPrimes, code) ? "'"sv
                                        : text_.substr(begin, offset_ - begin);
    }
    return name;
  }

  /// Gives what stands between the quotes.
  Span read_string() {
    const std::size_t begin = offset_;
    const std::u32string_view closers = byte(0) == '"' ? U"\"" : kQuotes;
    advance();
    const std::size_t first = offset_;
    while (!done() && !is_among(closers, character()) && byte(0) != '\n') advance();
    if (!is_among(closers, character())) fail_at(span_from(begin), "this string is never closed");
    Span inside = span_from(first);
    advance();
    return inside;
  }

  // A run of superscripts is one exponent: 10⁻¹² is not the square of 10⁻¹.
  std::string read_exponent() {
    const std::size_t begin = offset_;
    std::string digits = take("⁻") ? "-" : "";
    for (; is_among(kSuperscripts, character()); advance())
      digits += static_cast<char>('0' + kSuperscripts.find(character()));
    if (digits == "-")
      fail_at(span_from(begin), "this exponent is not clear", {"write it with ^ and brackets"});
    return digits;
  }

  void read(Token& token) {
    const std::size_t begin = offset_;
    if (done()) {
      const std::size_t last = text_.find_last_not_of(" \t\n") + 1;
      token.span = {source_, last, last};
      return;
    }
    if (is_among(kQuotes, character())) {
      token.kind = TokenKind::String;
      token.span = read_string();
      token.text = token.span.text();
      return;
    }
    if (byte(0) == '{') {
      token.kind = TokenKind::Block;
      skip_nested("{", "}", "brace");
      token.span = {source_, begin + 1, offset_ - 1};
      token.text = token.span.text();
      return;
    }
    if (is_digit(byte(0)) || (byte(0) == '.' && is_digit(byte(1)))) {
      token.kind = TokenKind::Number;
      token.text = read_number();
    } else if (is_letter(character())) {
      token.kind = TokenKind::Name;
      token.text = read_name();
    } else if (character() == U'⁻' || is_among(kSuperscripts, character())) {
      token.kind = TokenKind::Exponent;
      token.text = read_exponent();
    } else {
      token.kind = TokenKind::Symbol;
      token.text = read_symbol();
    }
    token.span = span_from(begin);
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
    const std::string_view symbol = wide_symbol(code);
    // Typesetting turns the `--` of a comment into these, and the comment would be added on.
    if (symbol == "-" && wide_symbol(character()) == "-") {
      advance();
      fail_at(span_from(begin), "this is either a comment or two minus signs",
              {"a comment starts with `--`; put a space between two signs"});
    }
    if (!symbol.empty()) return std::string(symbol);
    std::vector<std::string> hints;
    if (code == U'—') hints.emplace_back("a minus sign is `-`");
    if (code == U'√') hints.emplace_back("write sqrt(x)");
    if (code == U'∈') hints.emplace_back("a type follows a colon, as in (x : ℝ[n])");
    if (first == '#' || code == U'—') hints.emplace_back("a comment starts with `--`");
    if (first == '|' || is_among(U"‖∥∣", code))
      hints.emplace_back("write abs(x), norm1(x) or norm2(x)");
    if (first == '.') hints.emplace_back("functions are called by name, as in sum(x)");
    if (first == ';') hints.emplace_back("write one constraint a line");
    const std::string shown = code > ' ' ? fmt::format("`{}` ", span_from(begin).text()) : "";
    fail_at(span_from(begin),
            fmt::format("unexpected character {}(U+{:04X})", shown, static_cast<unsigned>(code)),
            hints);
  }

  SourcePtr source_;
  std::string_view text_;
  std::size_t offset_;
  int column_ = 0;
  bool at_line_start_ = true;
};

}  // namespace

std::vector<Token> tokenize(const SourcePtr& source, std::size_t begin, std::size_t end) {
  return Lexer(source, begin, end).run();
}

}  // namespace vericone::syntax
