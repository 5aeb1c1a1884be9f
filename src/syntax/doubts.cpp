#include "syntax/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "base/text.hpp"

namespace vericone::syntax {
namespace {

// On one line and without comments; of a long text, both ends.
std::string on_one_line(const std::string& text) {
  std::string flat;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.substr(0, line.find("--")));
    for (std::string word; words >> word;) flat += (flat.empty() ? "" : " ") + word;
  }
  constexpr std::size_t kEnd = 60;
  if (flat.size() <= 3 * kEnd) return flat;
  std::size_t from = kEnd;
  std::size_t to = flat.size() - kEnd;
  while (!starts_character(flat[from])) --from;
  while (!starts_character(flat[to])) ++to;
  return flat.replace(from, to - from, " … ");
}

bool uses(const Term& term, const std::string& index) {
  if (term.kind == TermKind::Name) return term.text == index;
  if (term.kind == TermKind::Binder)
    return uses(term.parts[1], index) ||
           (term.parts[0].text != index && uses(term.parts[2], index));
  return std::ranges::any_of(term.parts, [&index](const Term& part) { return uses(part, index); });
}

bool binds(const Term& term, const std::string& index) {
  return (term.kind == TermKind::Binder && term.parts[0].text == index) ||
         std::ranges::any_of(term.parts, [&index](const Term& part) { return binds(part, index); });
}

// With its own brackets, which its span leaves out.
Span extent(const Term& term) { return term.brackets.source ? term.brackets : term.span; }

/// A term after a + or a - that no bracket closes in.
struct LaterTerm {
  const Term* sum;
  std::size_t position;
};

// Those under an inner binder are that binder's to warn of.
void add_later_terms(const Term& term, std::vector<LaterTerm>& found) {
  if (term.brackets.source) return;
  for (std::size_t k = 1; term.kind == TermKind::Terms && k < term.parts.size(); ++k)
    found.push_back({&term, k});
  if (term.kind == TermKind::Terms || term.kind == TermKind::Infix ||
      term.kind == TermKind::Negate || term.kind == TermKind::Conditional)
    add_later_terms(term.parts.back(), found);
}

}  // namespace

std::optional<Warning> doubt_about_reach(const std::string& symbol, const Span& head,
                                         const std::vector<Name>& indices, const Term& body) {
  std::vector<LaterTerm> later_terms;
  add_later_terms(body, later_terms);
  const auto is_foreign = [&indices](const Term& term) {
    return std::ranges::any_of(indices, [&](const Name& i) { return binds(term, i.text); }) ||
           std::ranges::none_of(indices, [&](const Name& i) { return uses(term, i.text); });
  };
  for (const auto& [sum, position] : later_terms) {
    const Term& term = sum->parts[position];
    const auto again =
        std::ranges::find_if(indices, [&](const Name& index) { return binds(term, index.text); });
    if (!is_foreign(term)) continue;
    const Span own = extent(term);
    std::string inside = Span{head.source, head.begin, extent(sum->parts[position - 1]).end}.text();
    std::string outside;
    for (std::size_t k = position; k < sum->parts.size(); ++k) {
      (is_foreign(sum->parts[k]) ? outside : inside) +=
          fmt::format(" {} {}", sum->text[k], extent(sum->parts[k]).text());
    }
    return Warning{
        own,
        fmt::format("the {} before this term takes it in, though it {}", symbol,
                    again == indices.end() ? "does not use the index"
                                           : fmt::format("binds `{}` again", again->text)),
        {fmt::format("it is read as    {} ({})", on_one_line(head.text()),
                     on_one_line(body.span.text())),
         fmt::format("and not as       ({}) {}", on_one_line(inside),
                     on_one_line(outside.substr(1))),
         "write the brackets of the one that you mean"}};
  }
  return std::nullopt;
}

Warning doubt_about_joined_line(const Span& before, const Span& sign, const Span& rest) {
  const Span line = sign.to(rest);
  return {line,
          "this line is indented further, so it continues the constraint above",
          {fmt::format("it is read as    {}", on_one_line(before.to(rest).text())),
           fmt::format("and not as       {}   and   {}",
                       on_one_line(Span{before.source, before.begin, sign.begin}.text()),
                       on_one_line(line.text())),
           fmt::format("for two constraints, indent them alike; for one, end the line above with "
                       "the `{}`",
                       sign.text())}};
}

}  // namespace vericone::syntax
