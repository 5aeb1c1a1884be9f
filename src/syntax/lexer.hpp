// Text to tokens. Each symbol's spellings become one, so the parser knows only that one.
#pragma once

#include <string>
#include <vector>

#include "base/source.hpp"

namespace vericone::syntax {

enum class TokenKind {
  Name,
  Number,
  Symbol,
  Exponent,  ///< a run of superscripts; its text is in ordinary digits, as `-12`
  String,
  Block,  ///< Coq text; the token's text and span are what stands between the braces
  End
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string text;
  Span span;
  int column = 0;
  bool starts_line = false;
};

/// The last token is always End. `begin` must be where a token starts.
std::vector<Token> tokenize(const SourcePtr& source, std::size_t begin = 0,
                            std::size_t end = std::string::npos);

}  // namespace vericone::syntax
