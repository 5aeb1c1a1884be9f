#include "coq/proofs/value_writer.hpp"

#include <fmt/format.h>

#include <set>

namespace vericone::coq {

std::string Abstraction::binders(const Names& names) const {
  std::string text;
  for (const Symbol* input : inputs)
    text += fmt::format(" ({} : {})", names.of(input), coq_type(*input));
  return text;
}

std::string Abstraction::applied(Writer& writer, const Substitution& values) const {
  std::string text = "(" + name;
  for (const Symbol* input : inputs) {
    const auto value = values.find(input);
    text +=
        " " + (value == values.end() ? writer.names.of(input) : writer.print.atom(value->second));
  }
  return text + ")";
}

const Abstraction* ValueWriter::find(const Symbol* variable) const {
  const auto found = values_.find(variable);
  return found == values_.end() ? nullptr : &found->second;
}

std::string ValueWriter::define(const SymbolPtr& variable, const Expr& value) {
  Abstraction own{writer_.names.global(variable->name + "_value")};
  std::set<const Symbol*> seen;
  for (const Symbol* symbol : value->free) {
    // A value is closed, but its shape may mention its own axes, as in ℝ[m, n, j + 1].
    if (symbol->kind == SymbolKind::Index) continue;
    const Abstraction* inner = find(symbol);
    for (const Symbol* input : inner == nullptr ? std::vector{symbol} : inner->inputs) {
      if (seen.insert(input).second) own.inputs.push_back(input);
    }
  }
  std::string text =
      fmt::format("Definition {}{} : {} := {}.\n", own.name, own.binders(writer_.names),
                  coq_type(*variable), writer_.print.term(value));
  writer_.names.alias(variable.get(), own.applied(writer_));
  values_[variable.get()] = std::move(own);
  return text;
}

}  // namespace vericone::coq
