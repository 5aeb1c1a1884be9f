#include "certify/plain.hpp"

#include <fmt/format.h>

#include <map>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"

namespace vericone::certify {
namespace {

[[noreturn]] void refuse(const Expr& e, const std::string& what) {
  throw Error(ErrorKind::NotCertified,
              fmt::format("nothing is certified, because Coq cannot compute with {}", what),
              e->span.place(), {"work out that constant beforehand, and pass it as data"});
}

Expr plain_array(const Expr& array) {
  const Scope axes = scope_of(array->shape);
  return tabulate(axes, plain_term(entry(array, refs(indices_of(axes)))));
}

Expr with_plain_parts(const Expr& e) {
  Exprs parts;
  for (const Expr& part : e->args) {
    parts.push_back(part->sort != Sort::Real ? part
                    : part->rank() == 0      ? plain_term(part)
                                             : plain_array(part));
  }
  return rebuild(e, std::move(parts), {});
}

// The P and the x of `sqrtm(P) @ x`; empty for any other vector.
Exprs root_and_vector(const Expr& vector) {
  const Expr i = ref_to(new_index());
  const Expr e = expose(entry(vector, {i}));
  if (e->op != Op::Index || e->args[0]->op != Op::MatMul || e->args.size() != 2 ||
      e->args[1]->symbol != i->symbol)
    return {};
  const Exprs& factors = e->args[0]->args;
  const FunctionPtr& root = factors[0]->function;
  if (!root || root->name != "sqrtm" || root->site.module.empty()) return {};
  return {factors[0]->args.back(), factors[1]};
}

}  // namespace

std::string_view constructor_of(const Function& function) {
  static const std::map<std::string_view, std::string_view> constructors = {
      {"abs", "Abs"},     {"sqrt", "Sqrt"},    {"exp", "Exp"},
      {"log", "Ln"},      {"maximum", "Max"},  {"minimum", "Min"},
      {"max", "Largest"}, {"min", "Smallest"}, {"_is_one", "IsOne"}};
  const auto found = constructors.find(function.name);
  return found == constructors.end() || function.site.module.empty() ? "" : found->second;
}

Expr plain_term(const Expr& given) {
  Expr e = expose(given);
  if (const Expr opened = unfold(e)) return plain_term(opened);
  const Expr& whole = e->op == Op::Index ? e->args[0] : e;
  if (whole->op == Op::Ref) return e;
  if (whole->op == Op::Call && constructor_of(*whole->function).empty())
    refuse(whole, fmt::format("`{}`", to_text(whole)));
  if (e->op != Op::Index) return with_plain_parts(e);
  Exprs items;
  for (const Expr& item : whole->args) items.push_back(plain_term(item));
  return subscript(list(std::move(items)), {e->args[1]});
}

Expr plain_claim(const Expr& statement) {
  const Clause clause = open_clause(statement);
  const Expr& inner = clause.statement;
  Exprs parts = inner->args;
  if (inner->op == Op::And || inner->op == Op::Or)
    return quantify(clause.scope,
                    rebuild(inner, {plain_claim(parts[0]), plain_claim(parts[1])}, {}));
  if (!is_comparison(inner->op) && !is_predicate(inner->op))
    refuse(inner, fmt::format("the condition `{}`", to_text(inner)));
  if (inner->op == Op::RotatedSoCone) {
    if (const Exprs pair = root_and_vector(parts.back()); !pair.empty()) {
      parts.back() = pair[0];
      parts.push_back(pair[1]);
    }
  }
  return quantify(clause.scope, with_plain_parts(rebuild(inner, parts, {})));
}

}  // namespace vericone::certify
