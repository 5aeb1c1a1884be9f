#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "ir/print.hpp"

namespace vericone {
inline namespace ir {
namespace {

std::string constraints_text(const Constraints& constraints, const OwnNames& own) {
  int width = 0;
  for (const Constraint& c : constraints) {
    if (c.origin != Origin::Type) width = std::max(width, count_characters(c.name));
  }
  std::string text;
  for (auto c = constraints.begin(); c != constraints.end(); ++c) {
    if (c->origin == Origin::Type) continue;
    text +=
        fmt::format("      {}{} : ", c->name, std::string(width - count_characters(c->name), ' '));
    std::vector<std::string> links;
    const auto first = c;
    const auto last = std::find_if(
        c, constraints.end(), [&](const Constraint& other) { return other.name != first->name; });
    for (auto link = first; link != last; c = link++) {
      const bool reaches_right = link + 1 != last && link->statement->op == Op::Forall;
      links.push_back(reaches_right ? "(" + to_text(link->statement, own) + ")"
                                    : to_text(link->statement, own));
    }
    text += join(links, " ∧ ") + (c->origin == Origin::Added ? "   -- added\n" : "\n");
  }
  return text.empty() ? text : "    subject to\n" + text;
}

}  // namespace

std::string type_text(const Shape& shape) {
  std::vector<std::string> sizes;
  for (const Expr& size : shape) sizes.push_back(to_text(size));
  return sizes.empty() ? "ℝ" : "ℝ[" + join(sizes, ", ") + "]";
}

std::string type_text(const Symbol& symbol) {
  if (symbol.sort == Sort::Nat) return "ℕ";
  const bool is_sym = symbol.symmetric && symbol.shape.size() == 2;
  return is_sym ? "Sym[" + to_text(symbol.shape[0]) + "]" : type_text(symbol.shape);
}

std::string groups_text(const Symbols& symbols) {
  std::string text;
  std::string names;
  for (std::size_t k = 0; k < symbols.size(); ++k) {
    names += symbols[k]->name + " ";
    const std::string type = type_text(*symbols[k]);
    if (k + 1 < symbols.size() && type_text(*symbols[k + 1]) == type) continue;
    text += fmt::format("{}({}: {})", text.empty() ? "" : " ", names, type);
    names.clear();
  }
  return text;
}

std::string signature_text(const Function& function) {
  std::vector<std::string> parts;
  for (const Formal& formal : function.formals) {
    if (formal.implicit) continue;
    parts.push_back(formal.symbol->name + " : " +
                    (formal.flattens ? "any shape" : type_text(*formal.symbol)));
  }
  if (function.folds) parts.emplace_back("…");
  return parts.empty() ? function.name : fmt::format("{}({})", function.name, join(parts, ", "));
}

OwnNames with_symbols(OwnNames names, const Problem& problem) {
  for (const Symbols* symbols : {&problem.parameters, &problem.variables}) {
    for (const SymbolPtr& symbol : *symbols) names.insert(symbol->name);
  }
  return names;
}

std::string to_text(const Problem& problem, const OwnNames& declared) {
  const OwnNames own = with_symbols(declared, problem);
  std::string text = "problem " + problem.name;
  if (!problem.parameters.empty()) text += " " + groups_text(problem.parameters);
  for (const Constraint& hypothesis : problem.hypotheses) {
    if (hypothesis.origin == Origin::Type) continue;
    text += fmt::format(" ({} : {})", hypothesis.name, to_text(hypothesis.statement, own));
  }
  return fmt::format("{} :=\n  optimization {}\n    {} {}\n{}", text,
                     groups_text(problem.variables), problem.maximize ? "maximize" : "minimize",
                     to_text(problem.objective, own), constraints_text(problem.constraints, own));
}

}  // namespace ir
}  // namespace vericone
