#include "coq/proofs/document.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vericone::coq {

std::string Document::text() const {
  std::string whole;
  for (const Piece& piece : pieces) whole += piece.text;
  return whole;
}

Document::Position Document::locate(std::size_t line, std::size_t column) const {
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const std::string& text = pieces[k].text;
    for (std::size_t start = 0; start < text.size();
         start = std::min(text.find('\n', start), text.size()) + 1) {
      if (--line == 0) return {k, std::min(start + column, text.size() - 1)};
    }
  }
  return {pieces.size() - 1, 0};
}

Document ProofScript::standalone() const {
  Document whole{main.name};
  for (const Piece& piece : main.pieces) {
    const auto imported = std::ranges::find_if(imports, [&](const Document& d) {
      return piece.text == fmt::format("Require {}.\n", d.name);
    });
    if (imported == imports.end()) {
      whole.pieces.push_back(piece);
      continue;
    }
    whole.add(fmt::format("Module {}.\n", imported->name));
    whole.add(*imported);
    whole.add(fmt::format("End {}.\n", imported->name));
  }
  return whole;
}

}  // namespace vericone::coq
