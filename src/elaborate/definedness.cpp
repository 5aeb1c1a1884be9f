// What must hold for a text to have a meaning: a divisor is nonzero, a size or a natural argument
// is not negative, `max` has an entry. Coq's functions are total, and would give each a value
// anyway.
//
// A condition is recorded where its term is elaborated, for all values of the indices around it. So
// `∑ i < n, if i = k then 0 else 1/(a[i] - a[k])` asks that a[i] - a[k] is nonzero where i ≠ k. A
// function keeps the conditions of its body, and each call takes them on at its own arguments.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "elaborate/elaborator.hpp"
#include "elaborate/integers.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

// `condition` wherever `scope` reaches it, without repeating it for indices that it does not use.
Expr wherever_reached(const Scope& scope, const Expr& condition) {
  Scope guards = needed_guards(scope, condition);
  for (const Expr& test : nonempty_conditions(scope, guards)) {
    if (test->args[0]->sort != Sort::Nat) return quantify(scope, condition);
    guards.insert(guards.begin(), {nullptr, test});
  }
  return quantify(guards, condition);
}

}  // namespace

void Elaborator::require(const Expr& condition, const Span& span,
                         const std::function<std::string()>& fault) {
  if (!definedness_ || !condition || !condition->is_constant()) return;
  const std::optional<bool> outcome = exact_truth(condition);
  if (outcome.value_or(false)) return;
  if (outcome && guards_.empty()) fail_at(span, fault());
  definedness_->push_back(
      {"", wherever_reached(guards_, condition), Origin::Definedness, span, fault()});
}

Expr Elaborator::nonzero(const Expr& e) const {
  if (const Expr natural = to_nat(e); natural && natural->op != Op::Sub) return lt(nat(0), natural);
  if (const auto value = exact_value(e)) return lt(number(0), number(abs(*value)));
  const Environment& library = environment_.library() ? *environment_.library() : environment_;
  return lt(number(0), call(library.functions("abs").at(0), {e}, e->shape));
}

void Elaborator::require_divisor(const Expr& divisor, const Span& span) {
  if (!definedness_ || !divisor->is_constant() || (divisor->value && *divisor->value != 0)) return;
  require(nonzero(divisor), span, [&] {
    return fmt::format("division by zero: {}`{}` is 0", divisor->rank() > 0 ? "an entry of " : "",
                       to_text(divisor));
  });
}

void Elaborator::require_size(const Expr& size, const Span& span) {
  require(not_negative(size), span,
          [&] { return fmt::format("the size `{}` is negative", to_text(size)); });
}

void Elaborator::require_power(const Expr& base, const Expr& exponent, const Span& span) {
  if (!definedness_ || !base->is_constant() || !exponent->is_constant()) return;
  if (const auto value = exact_value(exponent)) {
    if (*value < 0) require_divisor(base, span);
    return;
  }
  const Expr natural = to_nat(exponent);
  if ((natural && natural->op != Op::Sub) || exact_value(base).value_or(0) != 0) return;
  const Scope axes = scope_of(exponent->shape);
  const auto at = [&axes](const Expr& e) {
    return axes.empty() ? e : entry(e, refs(indices_of(axes)));
  };
  require(quantify(axes, operation(Op::Or, {le(number(0), at(exponent)), nonzero(at(base))})), span,
          [&] {
            return fmt::format("division by zero: `{}` is 0 and has a negative exponent",
                               to_text(base));
          });
}

void Elaborator::require_of_call(const Function& function, const Substitution& arguments,
                                 const Shape& broadcast_to, const Span& span) {
  if (!definedness_) return;
  // Sizes are multiplied out as integers, which an empty `[… for i < n - 1]` does not follow.
  const bool computes_with_sizes = function.body && to_nat(function.body);
  for (const Formal& formal : function.formals) {
    if (formal.symbol->sort != Sort::Nat) continue;
    const Expr& value = arguments.at(formal.symbol.get());
    const auto is_computed = [&formal](const Expr& size) {
      return size->op != Op::Ref && size->mentions(*formal.symbol);
    };
    if (!formal.implicit) {
      require(not_negative(value), span, [&] {
        return fmt::format("in `{}`, argument `{}` must be a natural number, but `{}` is negative",
                           function.name, formal.symbol->name, to_text(value));
      });
    } else if (computes_with_sizes || std::ranges::any_of(function.shape, is_computed)) {
      require_size(value, span);
    }
  }
  for (const Constraint& requirement : function.requirements) {
    require(substitute(requirement.statement, arguments), span, [&] {
      return fmt::format("{} needs {}, which fails", signature_text(function),
                         to_text(requirement.statement));
    });
  }
  if (function.definedness.empty()) return;
  const Scope axes = scope_of(broadcast_to);
  Substitution entries = arguments;
  for (auto& [formal, value] : entries)
    value = axes.empty() ? value : entry(value, refs(indices_of(axes)));
  for (const Constraint& condition : function.definedness) {
    const bool is_users = condition.span.is_users();
    require(wherever_reached(axes, substitute(condition.statement, entries, span)),
            is_users ? condition.span : span, [&] {
              return is_users ? condition.fault
                              : fmt::format("in `{}`, {}", function.name, condition.fault);
            });
  }
}

void Elaborator::within(const Guard& guard, const std::function<void()>& elaborate) {
  guards_.push_back(guard);
  elaborate();
  guards_.pop_back();
}

Constraints Elaborator::take_definedness() {
  return without_repeats(std::exchange(definedness_, std::nullopt).value());
}

}  // namespace vericone::elaborate
