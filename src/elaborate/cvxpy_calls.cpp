// CVXPY's calls whose arguments are not all arrays, in terms of the library's functions.
#include <fmt/format.h>

#include <algorithm>

#include "elaborate/elaborator.hpp"
#include "elaborate/keywords.hpp"
#include "ir/build.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

using syntax::Term;
using syntax::TermKind;

Term call_of(std::string_view name, std::vector<Term> arguments, const Span& span) {
  return {TermKind::Call, syntax::in_library(name), std::move(arguments), span};
}

Term given_or(const Term* argument, const char* literal, const Term& call) {
  return argument != nullptr ? *argument : Term{TermKind::Number, literal, {}, call.span};
}

Term block_matrix(const Term& call) {
  const auto is_list = [](const Term& term) { return term.kind == TermKind::List; };
  if (call.parts.size() != 1 || !is_list(call.parts[0]) ||
      !std::ranges::all_of(call.parts[0].parts, is_list)) {
    fail_at(call.span, "bmat takes a list of rows of blocks", {"write bmat([[A, B], [C, D]])"});
  }
  std::vector<Term> rows;
  for (const Term& row : call.parts[0].parts) {
    rows.push_back(call_of(
        "as_matrix",
        {row.parts.size() == 1 ? row.parts[0] : call_of("hstack", row.parts, row.span)}, row.span));
  }
  return call_of("vstack", rows, call.span);
}

Term differences(const Term& call) {
  const auto given = arrange(call, {"x", "k", "axis"}, 1);
  const Term order = given_or(given[1], "1", call);
  if (order.kind != TermKind::Number || order.text.size() > 1)
    fail_at(order.span, "the order of a difference must be a literal from 0 to 9");
  const Term axis{TermKind::Keyword, "axis", {given_or(given[2], "0", call)}, call.span};
  Term result = *given[0];
  for (int k = std::stoi(order.text); k > 0; --k)
    result = call_of("diff", {result, axis}, call.span);
  return result;
}

}  // namespace

std::optional<Term> spell_out(const Term& call) {
  const auto& parts = call.parts;
  const std::string name = syntax::unqualified(call.text);
  const auto is_axis = [](const Term& part) {
    return part.kind == TermKind::Keyword && part.text == "axis";
  };
  if (name == "bmat") return block_matrix(call);
  if (name == "diff" && std::ssize(parts) - std::ranges::count_if(parts, is_axis) > 1)
    return differences(call);
  if (name == "mixed_norm") {
    const auto given = arrange(call, {"X", "p", "q"}, 1);
    const Term axis{TermKind::Keyword, "axis", {{TermKind::Number, "1", {}, call.span}}, call.span};
    return call_of("norm",
                   {call_of("norm", {*given[0], given_or(given[1], "2", call), axis}, call.span),
                    given_or(given[2], "1", call)},
                   call.span);
  }
  if ((name == "std" || name == "var") && parts.size() > 1 && parts[1].kind != TermKind::Keyword) {
    fail_at(parts[1].span, "name this argument: `axis=` or `ddof=`");
  }
  const bool is_stack = name == "hstack" || name == "vstack";
  if (is_stack && parts.size() == 1 && parts[0].kind == TermKind::List && parts[0].parts.size() > 1)
    return call_of(name, parts[0].parts, call.span);
  return std::nullopt;
}

// CVXPY's `norm(x, p)` is several atoms; the literal `p` picks one.
Expr Elaborator::norm(const Term& term) {
  const auto given = arrange(term, {"x", "p", "axis"}, 1, 1);
  Arguments arguments{{real(*given[0])}};
  std::string name = "norm2";
  if (const Term* p = given[1]; p != nullptr && p->kind == TermKind::Name && !knows(p->text) &&
                                (p->text == "inf" || p->text == "fro" || p->text == "nuc")) {
    name = "norm_" + p->text;
  } else if (p != nullptr) {
    const Expr e = real(*p);
    const auto order = exact_value(e);
    name = order == 1            ? "norm1"
           : order == 2          ? "norm2"
           : order && *order < 1 ? "concave_pnorm"
                                 : "pnorm";
    if (name.ends_with("pnorm")) arguments.push_back({e});
  }
  if (given[2] != nullptr) {
    arguments.push_back({real(*given[2]), "axis", given[2]->span});
  } else if (arguments[0].value->rank() == 2) {
    if (syntax::unqualified(term.text) == "pnorm") {
      arguments[0].value = flatten(arguments[0].value);
    } else if (name == "norm1" || name == "norm_inf") {
      const Argument axis{number(name == "norm1" ? 0 : 1), "axis", term.span};
      const Expr sums = call_along_axis(syntax::in_library("norm1"), arguments, axis, term.span);
      return applied(syntax::in_library("max"), {sums}, term.span);
    }
  }
  return call_by_name(syntax::in_library(name), std::move(arguments), term.span);
}

}  // namespace vericone::elaborate
