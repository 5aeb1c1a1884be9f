// CVXPY's calls whose arguments are not all arrays, in terms of the library's functions.
#include <fmt/format.h>

#include <algorithm>

#include "elaborate/elaborator.hpp"
#include "ir/build.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

using syntax::Term;
using syntax::TermKind;

Term call_of(std::string name, std::vector<Term> arguments, const Span& span) {
  return {TermKind::Call, std::move(name), std::move(arguments), span};
}

// The argument at `position` or of that name, or else the literal `otherwise`.
Term argument(const Term& call, std::size_t position, const std::string& name,
              const char* otherwise) {
  for (std::size_t k = 0; k < call.parts.size(); ++k) {
    const Term& part = call.parts[k];
    if (part.kind == TermKind::Keyword ? part.text == name : k == position)
      return part.kind == TermKind::Keyword ? part.parts[0] : part;
  }
  return {TermKind::Number, otherwise, {}, call.span};
}

void expect_arguments(const Term& call, const std::vector<std::string>& optional) {
  const auto is_known = [&](const Term& part) {
    return part.kind != TermKind::Keyword || std::ranges::count(optional, part.text) > 0;
  };
  if (!call.parts.empty() && call.parts[0].kind != TermKind::Keyword &&
      call.parts.size() <= optional.size() + 1 && std::ranges::all_of(call.parts, is_known))
    return;
  fail_at(call.span, fmt::format("these arguments do not fit `{}`", call.text),
          {fmt::format("it takes an array, then {}", fmt::join(optional, " and "))});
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
  expect_arguments(call, {"k", "axis"});
  const Term order = argument(call, 1, "k", "1");
  if (order.kind != TermKind::Number || order.text.size() > 1)
    fail_at(order.span, "the order of a difference must be a literal from 0 to 9");
  const Term axis{TermKind::Keyword, "axis", {argument(call, 2, "axis", "0")}, call.span};
  Term result = call.parts[0];
  for (int k = std::stoi(order.text); k > 0; --k)
    result = call_of("diff", {result, axis}, call.span);
  return result;
}

}  // namespace

std::optional<Term> spell_out(const Term& call) {
  const auto& parts = call.parts;
  const bool has_second =
      parts.size() > 1 && (parts[1].kind != TermKind::Keyword || parts[1].text != "axis");
  if (call.text == "bmat") return block_matrix(call);
  if (call.text == "diff" && (has_second || parts.size() > 2)) return differences(call);
  if (call.text == "mixed_norm") {
    expect_arguments(call, {"p", "q"});
    const Term axis{TermKind::Keyword, "axis", {{TermKind::Number, "1", {}, call.span}}, call.span};
    return call_of("norm",
                   {call_of("norm", {parts[0], argument(call, 1, "p", "2"), axis}, call.span),
                    argument(call, 2, "q", "1")},
                   call.span);
  }
  if ((call.text == "std" || call.text == "var") && parts.size() > 1 &&
      parts[1].kind != TermKind::Keyword) {
    fail_at(parts[1].span, "name this argument: `axis=` or `ddof=`");
  }
  const bool is_stack = call.text == "hstack" || call.text == "vstack";
  if (is_stack && parts.size() == 1 && parts[0].kind == TermKind::List && parts[0].parts.size() > 1)
    return call_of(call.text, parts[0].parts, call.span);
  return std::nullopt;
}

// CVXPY's `norm(x, p)` is several atoms; the literal `p` picks one.
Expr Elaborator::norm(const Term& term) {
  Arguments arguments;
  std::string name = "norm2";
  for (const Term& part : term.parts) {
    const bool named = part.kind == TermKind::Keyword;
    const Term& value = named ? part.parts[0] : part;
    const bool is_order = named ? part.text == "p" : arguments.size() == 1;
    if (is_order && value.kind == TermKind::Name && !knows(value.text) &&
        (value.text == "inf" || value.text == "fro" || value.text == "nuc")) {
      name = "norm_" + value.text;
      continue;
    }
    const Expr e = real(value);
    const auto order = is_order ? exact_value(e) : std::nullopt;
    if (is_order)
      name = order == 1            ? "norm1"
             : order == 2          ? "norm2"
             : order && *order < 1 ? "concave_pnorm"
                                   : "pnorm";
    if (!is_order || name.ends_with("pnorm"))
      arguments.push_back({e, named ? part.text : "", part.span});
  }
  const bool has_axis = std::ranges::count(arguments, "axis", &Argument::keyword) > 0;
  if (!arguments.empty() && arguments[0].value->rank() == 2 && !has_axis) {
    if (term.text == "pnorm") {
      arguments[0].value = flatten(arguments[0].value);
    } else if (name == "norm1" || name == "norm_inf") {
      const Argument axis{number(name == "norm1" ? 0 : 1), "axis", term.span};
      return call_by_name("max", {{call_along_axis("norm1", arguments, axis, term.span)}},
                          term.span);
    }
  }
  return call_by_name(name, std::move(arguments), term.span);
}

}  // namespace vericone::elaborate
