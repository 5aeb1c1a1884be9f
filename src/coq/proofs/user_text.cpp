#include "coq/proofs/user_text.hpp"

#include <fmt/format.h>

#include <cctype>
#include <optional>

namespace vericone::coq {
namespace {

bool is_word_part(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'';
}
bool is_blank(char c) { return std::isspace(static_cast<unsigned char>(c)) != 0; }

// `text` with its comments and strings blanked out; nothing if one is left open.
std::optional<std::string> without_comments(std::string text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const bool opens = !in_string && text.compare(k, 2, "(*") == 0;
    const bool closes = !in_string && depth > 0 && text.compare(k, 2, "*)") == 0;
    const bool is_quote = text[k] == '"';
    depth += opens ? 1 : closes ? -1 : 0;
    in_string = in_string != is_quote;
    if (opens || closes) text[k++] = ' ';
    if (depth > 0 || closes || in_string || is_quote) text[k] = ' ';
  }
  return depth > 0 || in_string ? std::nullopt : std::optional(text);
}

bool ends_sentence(const std::string& code, std::size_t k) {
  return code[k] == '.' && (k + 1 == code.size() || is_blank(code[k + 1]));
}

[[noreturn]] void reject(const Span& block, std::size_t from, std::size_t to,
                         const std::string& message, const std::string& hint) {
  throw Error(ErrorKind::NotReducible, message,
              Span{block.source, block.begin + from, block.begin + to}.place(), {hint});
}

std::string code_of(const Span& block) {
  const auto code = without_comments(block.text());
  if (!code)
    reject(block, 0, 1, "a comment or a string in this Coq text is never closed",
           "Coq comments go between (* and *)");
  return *code;
}

// Coq's commands start with a capital or an attribute, but for `infoH`; its tactics do not.
void refuse_command(const Span& block, const std::string& code, std::size_t start) {
  const std::size_t first = code.find_first_not_of(" \t\r\n\f-+*{}0123456789,:!.", start);
  if (first == std::string::npos) return;
  std::size_t end = first + 1;
  while (end < code.size() && is_word_part(code[end])) ++end;
  const std::string word = code.substr(first, end - first);
  const bool is_qualified =
      end + 1 < code.size() && code[end] == '.' && is_word_part(code[end + 1]);
  const bool is_capital = std::isupper(static_cast<unsigned char>(word[0])) != 0;
  if ((is_capital && !is_qualified) || word[0] == '#' || word == "infoH") {
    reject(block, first, end,
           fmt::format(
               "the proof is rejected: `{}` is a Coq command, and `by {{ }}` holds only tactics",
               word),
           "state a fact with `lemma`, or in an imported .v file; to assume an obligation, write "
           "`by trust`");
  }
}

}  // namespace

std::string checked_tactics(const Span& block) {
  const std::string code = code_of(block);
  refuse_command(block, code, 0);
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (ends_sentence(code, k) || code[k] == '{' || code[k] == '}')
      refuse_command(block, code, k + 1);
  }
  const std::size_t last = code.find_last_not_of(" \t\r\n");
  const bool is_finished = last == std::string::npos || code[last] == '.' || code[last] == '}';
  return block.text() + (is_finished ? "\n" : ".\n");
}

std::string checked_term(const Span& block) {
  const std::string code = code_of(block);
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (ends_sentence(code, k))
      reject(block, k, k + 1, "`coq { }` holds one term, with no full stop",
             "put definitions in an imported .v file");
  }
  return block.text() + "\n";
}

std::size_t sentence_start(const std::string& tactics, std::size_t offset) {
  const std::string code = without_comments(tactics).value_or(tactics);
  std::size_t start = offset;
  while (start > 0 && !ends_sentence(code, start - 1)) --start;
  return std::min(offset, code.find_first_not_of(" \t\r\n-+*{}", start));
}

}  // namespace vericone::coq
