// Calls: overloads, keywords, implicit sizes, elementwise application and `axis=`.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "elaborate/elaborator.hpp"
#include "elaborate/keywords.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

using syntax::Term;
using syntax::TermKind;

/// One attempt to fit arguments to a function's formals.
class ArgumentMatcher {
 public:
  /// With `adapt`, scalar functions take arrays, and scalars or matrices may stand for vectors.
  ArgumentMatcher(FunctionPtr function, bool adapt)
      : function_(std::move(function)), adapt_(adapt) {}

  const std::string& mismatch() const { return mismatch_; }
  /// Once the arguments fit: each formal's, and the shape over which a function of scalars goes.
  const Substitution& values() const { return values_; }
  const Shape& broadcast_to() const { return broadcast_to_; }
  /// The sizes that were multiplied to read a matrix as a vector.
  const Shape& flattened() const { return flattened_; }

  /// Null if the arguments do not fit.
  Expr run(const Exprs& positional, const std::map<std::string, Expr>& named, const Span& span) {
    const auto& formals = function_->formals;
    // The paper declares a size among the arguments; a call may then give it or leave it out.
    const auto is_undeclared = [](const Formal& formal) {
      return formal.implicit && !formal.symbol->span.source;
    };
    const bool sizes_given = positional.size() + named.size() == formals.size() &&
                             std::ranges::none_of(formals, is_undeclared);
    auto next = positional.begin();
    std::size_t names_used = 0;
    for (const Formal& formal : formals) {
      if (formal.implicit && !sizes_given) continue;
      const auto keyword = named.find(formal.symbol->name);
      if (keyword == named.end() && next == positional.end()) return nullptr;
      names_used += keyword == named.end() ? 0 : 1;
      if (!fit(formal, keyword == named.end() ? *next++ : keyword->second)) return nullptr;
    }
    if (next != positional.end() || names_used != named.size() || !check_shapes()) return nullptr;
    return build(span);
  }

 private:
  bool refuse(const Formal& formal, const std::string& found) {
    mismatch_ = fmt::format("argument `{}` must be {}, but {}", formal.symbol->name,
                            formal.symbol->sort == Sort::Nat
                                ? "a natural number"
                                : type_text(substitute(formal.symbol->shape, values_)),
                            found);
    return false;
  }

  bool fit(const Formal& formal, Expr value) {
    const Symbol& symbol = *formal.symbol;
    if (symbol.sort == Sort::Nat) {
      const Expr natural = to_nat(value);
      if (!natural || (natural->op == Op::Sub && natural->free.empty()))
        return refuse(formal, "it is " + to_text(value));
      values_[&symbol] = natural;
      return true;
    }
    if (adapt_ && symbol.shape.size() == 1 && (value->rank() == 0 || formal.flattens)) {
      if (value->rank() > 1)
        flattened_.insert(flattened_.end(), value->shape.begin(), value->shape.end());
      value = flatten(value);
    }
    if (value->rank() != symbol.shape.size() && !(adapt_ && function_->is_scalar())) {
      return refuse(formal, described(value));
    }
    for (std::size_t axis = 0; axis < symbol.shape.size(); ++axis) {
      const Expr& size = symbol.shape[axis];
      if (size->op == Op::Ref) values_.try_emplace(size->symbol.get(), value->shape[axis]);
    }
    values_[&symbol] = value;
    return true;
  }

  bool check_shapes() {
    return function_->is_scalar() ||
           std::ranges::all_of(function_->formals, [this](const Formal& formal) {
             const Expr& value = values_.at(formal.symbol.get());
             return same_shape(substitute(formal.symbol->shape, values_), value->shape) ||
                    refuse(formal, described(value));
           });
  }

  Expr build(const Span& span) {
    for (const Constraint& requirement : function_->requirements) {
      const Expr test = substitute(requirement.statement, values_);
      if (exact_truth(test).value_or(true)) continue;
      fail_at(span, fmt::format("{} needs {}, which here is {}", signature_text(*function_),
                                to_text(requirement.statement), to_text(test)));
    }
    Exprs args;
    for (const Formal& formal : function_->formals) args.push_back(values_.at(formal.symbol.get()));
    if (function_->is_scalar()) broadcast_to_ = common_shape(Op::Call, args, span);
    Shape shape = broadcast_to_;
    for (const Expr& size : function_->shape) shape.push_back(to_nat(substitute(size, values_)));
    const Expr& body = function_->body;
    // Coq can name neither a statement's entries nor a definition that holds a parameter.
    if (body && (body->sort == Sort::Prop || body->mentions(SymbolKind::Parameter))) {
      if (!function_->is_scalar() || shape.empty()) return substitute(body, values_, span);
      return inlined_entrywise(shape, span);
    }
    return with_span(call(function_, args, shape), span);
  }

  Expr inlined_entrywise(const Shape& shape, const Span& span) const {
    const Scope axes = scope_of(shape);
    Substitution entries = values_;
    for (auto& [formal, value] : entries) value = entry(value, refs(indices_of(axes)));
    const Expr e = substitute(function_->body, entries, span);
    return e->sort == Sort::Prop ? quantify(axes, e) : tabulate(axes, e);
  }

  FunctionPtr function_;
  bool adapt_;
  Substitution values_;
  Shape broadcast_to_;
  Shape flattened_;
  std::string mismatch_;
};

[[noreturn]] void fail_to_fit(const std::vector<FunctionPtr>& overloads,
                              const std::string& mismatch, const Span& span) {
  const std::string& name = overloads.front()->name;
  std::vector<std::string> hints;
  for (const FunctionPtr& function : overloads)
    hints.push_back("it takes " + signature_text(*function));
  const auto takes_vector = [](const FunctionPtr& f) {
    return f->formals.size() == 2 && f->formals[1].symbol->shape.size() == 1;
  };
  if (std::ranges::any_of(overloads, takes_vector))
    hints.emplace_back("an axis is given by name, as in axis=0");
  if (name == "max" || name == "min") {
    hints.push_back(fmt::format("for the entrywise {0} of several arguments, use {0}imum", name));
  }
  fail_at(span,
          mismatch.empty() ? fmt::format("these arguments do not fit `{}`", name)
                           : fmt::format("in `{}`, {}", name, mismatch),
          hints);
}

bool has_formal(const std::vector<FunctionPtr>& overloads, const std::string& name) {
  return std::ranges::any_of(overloads, [&name](const FunctionPtr& function) {
    return std::ranges::any_of(function->formals,
                               [&name](const Formal& f) { return f.symbol->name == name; });
  });
}

bool is_first_formal(const std::vector<FunctionPtr>& overloads, const std::string& name) {
  return std::ranges::any_of(overloads, [&name](const FunctionPtr& function) {
    const auto first = std::ranges::find(function->formals, false, &Formal::implicit);
    return first != function->formals.end() && first->symbol->name == name;
  });
}

std::vector<FunctionPtr> overloads_of(const std::string& name, const Environment& environment) {
  if (FunctionPtr primitive = find_float_function(name)) return {std::move(primitive)};
  return environment.functions(name);
}

}  // namespace

// The calls that no declaration stands behind; null for any other.
Expr Elaborator::built_in_call(const Term& term) {
  const std::string name = syntax::unqualified(term.text);
  const bool is_sign = name == syntax::kInverseSign || name == syntax::kRaisedInverseSign;
  const std::vector<std::string> formals = is_sign           ? std::vector<std::string>{"x"}
                                           : name == "power" ? std::vector<std::string>{"x", "p"}
                                                             : predicate_formals(name);
  if (formals.empty()) return nullptr;
  Exprs values;
  for (const Term* argument : arrange(term, formals, formals.size()))
    values.push_back(real(*argument));
  if (Expr cone = predicate(name, values, term.span)) return cone;
  if (is_sign && values[0]->rank() == 2)
    return applied(syntax::in_library("inv"), values, term.span);
  if (name == syntax::kRaisedInverseSign)
    fail_at(term.span, "this exponent is not clear", {"write it with ^ and brackets"});
  if (is_sign) values.push_back(number(-1));
  return raised(values[0], values[1], term.span);
}

Expr Elaborator::function_call(const Term& term) {
  const std::string& name = term.text;
  if (local(name)) {
    fail_at(term.span, fmt::format("`{}` is not a function", name),
            {"a product needs its `*`, and an index goes in square brackets"});
  }
  const auto overloads = environment_.functions(name);
  const bool is_own = !overloads.empty() && overloads.front()->site.module.empty();
  refuse_repeated_keywords(term);
  if (!is_own) {
    const std::string bare = syntax::unqualified(name);
    if ((bare == "norm" || bare == "pnorm") && term.span.is_users()) return norm(term);
    if (const auto spelled_out = spell_out(term)) return real(*spelled_out);
    if (Expr built_in = overloads.empty() ? built_in_call(term) : nullptr) return built_in;
  }
  Arguments arguments;
  for (const Term& part : term.parts) {
    const bool named = part.kind == TermKind::Keyword;
    arguments.push_back({real(named ? part.parts[0] : part), named ? part.text : "", part.span});
  }
  return call_by_name(name, std::move(arguments), term.span);
}

Expr Elaborator::applied(const std::string& name, const Exprs& values, const Span& span) {
  Arguments arguments;
  for (const Expr& value : values) arguments.push_back({value});
  return call_by_name(name, std::move(arguments), span);
}

Expr Elaborator::call_by_name(const std::string& name, Arguments arguments, const Span& span) {
  const auto overloads = overloads_of(name, environment_);
  if (overloads.empty()) fail_unknown(name, span);
  if (const auto axis = std::ranges::find(arguments, "axis", &Argument::keyword);
      axis != arguments.end() && !has_formal(overloads, "axis")) {
    const Argument which = *axis;
    arguments.erase(axis);
    return call_along_axis(name, std::move(arguments), which, span);
  }
  const bool is_folded = overloads.front()->folds && arguments.size() > 2;
  for (const Argument& argument : arguments) {
    if (argument.keyword.empty()) continue;
    const std::string& shown = overloads.front()->name;
    if (!has_formal(overloads, argument.keyword))
      fail_to_fit(overloads, fmt::format("there is no argument `{}`", argument.keyword),
                  argument.span);
    if (is_folded)
      fail_at(argument.span,
              fmt::format("`{}` takes more than two arguments only by position", shown));
  }
  if (is_folded) {
    const auto middle = arguments.begin() + (arguments.size() + 1) / 2;
    const Expr left = call_by_name(name, {arguments.begin(), middle}, span);
    const Expr right = middle + 1 == arguments.end()
                           ? middle->value
                           : call_by_name(name, {middle, arguments.end()}, span);
    arguments = {{left}, {right}};
  }
  Exprs positional;
  std::map<std::string, Expr> named;
  for (const Argument& argument : arguments) {
    if (argument.keyword.empty()) {
      positional.push_back(argument.value);
    } else {
      named.emplace(argument.keyword, argument.value);
    }
  }
  std::string mismatch;
  for (const bool adapt : {false, true}) {
    for (const FunctionPtr& function : overloads) {
      ArgumentMatcher fitting(function, adapt);
      if (Expr fitted = fitting.run(positional, named, span)) {
        for (const Expr& size : fitting.flattened()) require_size(size, span);
        require_of_call(*function, fitting.values(), fitting.broadcast_to(), span);
        return fitted;
      }
      if (overloads.size() == 1) mismatch = fitting.mismatch();
    }
  }
  fail_to_fit(overloads, mismatch, span);
}

Expr Elaborator::call_along_axis(const std::string& name, Arguments arguments, const Argument& axis,
                                 const Span& span) {
  const auto overloads = overloads_of(name, environment_);
  const auto refuse = [&] {
    fail_at(axis.span, fmt::format("`{}` takes no axis", overloads.front()->name));
  };
  if (overloads.front()->folds || std::ranges::all_of(overloads, &Function::is_scalar)) refuse();
  // The axis is one of the first formal's array, wherever that was written.
  if (!arguments.empty() && !arguments[0].keyword.empty()) {
    auto first = std::ranges::find_if(arguments, [&](const Argument& argument) {
      return is_first_formal(overloads, argument.keyword);
    });
    if (first == arguments.end()) first = std::ranges::find(arguments, "", &Argument::keyword);
    if (first == arguments.end()) fail_to_fit(overloads, "", span);
    first->keyword.clear();
    std::rotate(arguments.begin(), first, first + 1);
    // What was written after a keyword does not now lead.
    std::stable_partition(arguments.begin() + 1, arguments.end(),
                          [](const Argument& argument) { return !argument.keyword.empty(); });
  }
  const Expr array = arguments.empty() ? number(0) : arguments[0].value;
  const long rank = static_cast<long>(array->rank());
  const auto given = exact_value(axis.value);
  const double wanted = given && is_integer(*given) ? given->get_d() : 2;
  if (wanted < -rank || wanted >= rank) {
    fail_at(axis.span, fmt::format("there is no such axis: {}", described(array)),
            {"axis=0 works down each column, and axis=1 along each row"});
  }
  if (rank == 1) {
    Expr whole = call_by_name(name, std::move(arguments), span);
    if (whole->rank() > 1) refuse();
    return whole;
  }
  const bool by_rows = abs(*given) == 1;
  const SymbolPtr index = new_index(by_rows ? "i" : "j");
  const Expr& length = array->shape[by_rows ? 1 : 0];
  arguments[0].value = subscript(
      array,
      by_rows ? Exprs{ref_to(index)} : Exprs{operation(Op::Range, {nat(0), length}), ref_to(index)},
      {length});
  Expr each;
  within(guard_of(index, array->shape[by_rows ? 0 : 1]),
         [&] { each = call_by_name(name, std::move(arguments), span); });
  if (each->rank() > 1 || (each->op == Op::Call && each->function->is_scalar())) refuse();
  const Expr stacked =
      with_span(make_binder(Op::Tabulate, index, array->shape[by_rows ? 0 : 1], each), span);
  return by_rows ? stacked : transpose(stacked);
}

}  // namespace vericone::elaborate
