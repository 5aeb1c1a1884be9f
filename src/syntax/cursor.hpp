// The parser's position among the tokens, and the layout rule that ends an item at a line's end.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/warning.hpp"
#include "syntax/lexer.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {

/// Words that start a declaration or a part of one; they name nothing else.
bool is_keyword(std::string_view word);

class Cursor {
 public:
  Cursor(std::vector<Token> tokens, Warnings& warnings)
      : tokens_(std::move(tokens)), warnings_(warnings) {}

  void warn(Warning warning) { warnings_.push_back(std::move(warning)); }

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
  }
  const Token& next();
  const Span& last_span() const { return tokens_[position_ - 1].span; }

  bool sees(std::string_view text, std::size_t ahead = 0) const {
    const Token& token = peek(ahead);
    return token.text[0] == text[0] && token.text == text &&
           (token.kind == TokenKind::Symbol || token.kind == TokenKind::Name);
  }
  /// `backward (x ↦` or `forward (u ↦`; anywhere else those words are names.
  bool sees_map(std::size_t ahead = 0) const {
    return (sees("backward", ahead) || sees("forward", ahead)) && sees("(", ahead + 1) &&
           sees("↦", ahead + 3);
  }
  bool take(std::string_view text);
  void expect(std::string_view text, const std::string& hint = "");
  Name expect_name(std::string_view what);
  /// It may be `Library.name`.
  Name expect_any_name(std::string_view what);
  [[noreturn]] void fail_expected(std::string_view what, const std::string& hint = "") const;

  /// Starts an item, such as a constraint: later lines belong to it only if indented further.
  void start_item() { margin_ = peek().column; }
  /// Whether the next token still belongs to the item.
  bool continues() const;
  /// Whether it does so only by its indentation.
  bool continues_by_indent() const { return peek().starts_line && open_brackets_.empty(); }
  /// `sees`, for a token that would extend an expression that is already whole.
  bool continues_with(std::string_view text) const { return sees(text) && continues(); }

  /// Expects `bracket`; lines run on until the matching `close`.
  void open(std::string_view bracket);
  void close(std::string_view bracket);

 private:
  std::vector<Token> tokens_;
  Warnings& warnings_;
  std::size_t position_ = 0;
  int margin_ = 0;
  std::vector<Span> open_brackets_;
};

}  // namespace vericone::syntax
