#include "report/reference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "ir/print.hpp"

namespace vericone::report {
namespace {

std::string conditions_text(const std::string& lead, const Constraints& conditions) {
  std::vector<std::string> parts;
  for (const Constraint& c : conditions) parts.push_back("`" + to_text(c.statement) + "`");
  return parts.empty() ? "" : lead + join(parts, ", ");
}

std::string graph_text(const Atom& atom) {
  std::string text = fmt::format("- `{}` is {}",
                                 to_text(atom.name.starts_with('_') ? atom.expression : atom.value),
                                 atom.curvature == Curvature::Convex ? "convex" : "concave");
  for (const Formal& formal : atom.formals) {
    const char* trend = formal.monotonicity == Monotonicity::Increasing   ? "increasing in"
                        : formal.monotonicity == Monotonicity::Decreasing ? "decreasing in"
                        : formal.monotonicity == Monotonicity::Magnitude
                            ? "increasing in the magnitude of"
                            : nullptr;
    if (trend != nullptr) text += fmt::format(", {} `{}`", trend, formal.symbol->name);
  }
  Constraints conditions = atom.conditions;
  conditions.insert(conditions.end(), atom.curvature_conditions.begin(),
                    atom.curvature_conditions.end());
  return text + conditions_text("; for ", atom.background) +
         conditions_text("; where ", conditions) + ".\n";
}

std::string function_text(const Function& function) {
  std::string text = "`" + signature_text(function) + "`";
  if (function.body) text += " = `" + to_text(function.body) + "`";
  const std::string comment = function.site.span.comment_above();
  return text + "\n\n" + (comment.empty() ? "" : comment + "\n\n");
}

// A graph whose name starts with `_` is one for its expression, and is listed with that.
std::string heading_of(const Atom& atom) {
  if (!atom.name.starts_with('_')) return atom.name;
  const Node& e = *atom.expression;
  const bool is_power = e.op == Op::Pow || e.op == Op::Reciprocal;
  return is_power ? "power" : atom.site.module;
}

std::map<std::string, std::string> entries(const Environment& library) {
  std::map<std::string, std::string> by_name{
      {"power", "`power(x, p)` = `x^p`, for an exact exponent or a parameter.\n\n"}};
  for (const Declaration& declaration : library.declarations()) {
    if (const auto* atom = std::get_if<AtomPtr>(&declaration))
      by_name[heading_of(**atom)] += graph_text(**atom);
    const auto* lemma = std::get_if<LemmaPtr>(&declaration);
    if (lemma != nullptr && (*lemma)->purpose != syntax::Purpose::General) {
      by_name["identities"] +=
          fmt::format("- `{}`: `{}`{}\n", (*lemma)->name, to_text((*lemma)->conclusion),
                      conditions_text(", given ", (*lemma)->premises));
    }
    const auto* function = std::get_if<FunctionPtr>(&declaration);
    if (function == nullptr || (*function)->name.starts_with('_')) continue;
    std::string& entry = by_name[(*function)->name];
    entry += (entry.empty() || entry.ends_with("\n\n") ? "" : "\n") + function_text(**function);
  }
  return by_name;
}

}  // namespace

std::string reference(const Environment& library, const std::string& name) {
  std::string text;
  std::vector<std::string> names;
  for (const auto& [heading, entry] : entries(library)) {
    names.push_back(heading);
    if (name.empty() || name == heading)
      text += fmt::format("## {}\n\n{}{}", heading, entry, entry.ends_with("\n\n") ? "" : "\n");
  }
  if (text.empty()) {
    const auto near = similar_names(name, names);
    throw Error(ErrorKind::Input, fmt::format("the library has no atom `{}`", name), {},
                {near.empty() ? "`vericone atoms` lists them all"
                              : fmt::format("did you mean `{}`?", join(near, "` or `"))});
  }
  text.pop_back();
  if (!name.empty()) return text;
  return "# Atoms and functions\n\nThis page is the output of `vericone atoms`. A function of "
         "scalars applies to arrays entry by entry,\n"
         "and a function of a vector takes `axis=`. One with no curvature listed is read through "
         "its definition.\n\n" +
         text;
}

}  // namespace vericone::report
