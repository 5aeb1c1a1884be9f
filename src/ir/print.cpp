#include "ir/print.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "ir/build.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"

namespace vericone {
inline namespace ir {
namespace {

enum Level { kBinder, kOr, kAnd, kRelation, kSum, kProduct, kSign, kPower, kPostfix };

struct Text {
  std::string text;
  Level level = kPostfix;
};

bool calls(const Node& e, const std::string& name) {
  return (e.function && e.function->name == name) ||
         std::ranges::any_of(e.args, [&name](const Expr& arg) { return calls(*arg, name); });
}

class Printer {
 public:
  explicit Printer(const OwnNames& own) : own_(own) {}

  std::string at(Level level, const Expr& e) {
    const Text printed = print(e);
    return printed.level < level ? "(" + printed.text + ")" : printed.text;
  }

 private:
  std::string listed(Exprs::const_iterator first, Exprs::const_iterator last) {
    std::vector<std::string> parts;
    for (; first != last; ++first) parts.push_back(at(kBinder, *first));
    return join(parts, ", ");
  }

  Text infix(const Node& e, std::string_view symbol, Level level) {
    return {fmt::format("{}{}{}", at(level, e.args[0]), symbol, at(Level(level + 1), e.args[1])),
            level};
  }

  Text comparison(const Node& e) {
    const char* symbol = e.op == Op::Eq   ? "="
                         : e.op == Op::Le ? (e.reversed ? "≥" : "≤")
                                          : (e.reversed ? ">" : "<");
    const std::string left = at(kSum, e.args[e.reversed ? 1 : 0]);
    return {fmt::format("{} {} {}", left, symbol, at(kSum, e.args[e.reversed ? 0 : 1])), kRelation};
  }

  std::string name_of(const Symbol& symbol) const {
    const auto renamed =
        std::ranges::find(indices_.rbegin(), indices_.rend(), &symbol, &Named::first);
    return renamed == indices_.rend() ? symbol.name : renamed->second;
  }

  std::string library_name(std::string_view name) const {
    const bool is_hidden =
        own_.contains(std::string(name)) || std::ranges::count(indices_, name, &Named::second) > 0;
    return is_hidden ? syntax::in_library(name) : std::string(name);
  }

  Text binder(const Node& e) {
    std::string name = e.symbol->name;
    const auto is_taken = [&](const Symbol* s) { return name_of(*s) == name; };
    for (char next = 'i';
         std::ranges::any_of(e.free, is_taken) || (own_.contains(name) && calls(e, name)); ++next) {
      name = next <= 'l' ? std::string(1, next) : name + "'";
    }
    const std::string range = fmt::format("{} < {}", name, at(kSum, e.bound()));
    indices_.emplace_back(e.symbol.get(), name);
    // Brackets show how far a sum or a product reaches.
    const auto is_fold = [](Op op) { return op == Op::Sum || op == Op::Prod; };
    const std::string body =
        at(is_fold(e.op) && !is_fold(e.body()->op) ? kProduct : kBinder, e.body());
    indices_.pop_back();
    if (e.op == Op::Tabulate) return {fmt::format("[{} for {}]", body, range)};
    const char* symbol = e.op == Op::Sum ? "∑" : e.op == Op::Prod ? "∏" : "∀";
    return {fmt::format("{} {}, {}", symbol, range, body), kBinder};
  }

  Text function_call(const Node& e) {
    const std::string name =
        e.function->site.module.empty() ? e.function->name : library_name(e.function->name);
    if (e.args.empty()) return {name};
    Exprs written;
    for (std::size_t k = 0; k < e.args.size(); ++k) {
      if (!e.function->formals[k].implicit) written.push_back(e.args[k]);
    }
    return {fmt::format("{}({})", name, listed(written.begin(), written.end()))};
  }

  static Text numeral(const Rational& value) {
    const std::string text = to_text(value);
    return {text, text.find('/') != std::string::npos ? kProduct : value < 0 ? kSign : kPostfix};
  }

  Text print(const Expr& e) {
    const Exprs& args = e->args;
    switch (e->op) {
      case Op::Le:
      case Op::Lt:
      case Op::Eq:
        return comparison(*e);
      case Op::Tabulate:
      case Op::Sum:
      case Op::Prod:
      case Op::Forall:
        return binder(*e);
      case Op::Number:
        return numeral(*e->value);
      case Op::Pi:
        return {library_name("π")};
      case Op::Ref:
        return {name_of(*e->symbol)};
      case Op::Cast:
        return print(args[0]);
      case Op::Neg:
        return {"-" + at(kPower, args[0]), kSign};
      case Op::Add:
        return infix(*e, " + ", kSum);
      case Op::Sub:
        return infix(*e, " - ", kSum);
      case Op::Mul:
        return infix(*e, "*", kProduct);
      case Op::Div:
        return infix(*e, e->sort == Sort::Nat ? " // " : "/", kProduct);
      case Op::Mod:
        return infix(*e, " % ", kProduct);
      case Op::Reciprocal:
        return {"1/" + at(kPower, args[0]), kProduct};
      case Op::Pow:
        return {at(kPostfix, args[0]) + "^" + at(kPostfix, args[1]), kPower};
      case Op::MatMul:
        return infix(*e, " @ ", kProduct);
      case Op::Transpose:
        return {at(kPostfix, args[0]) + "ᵀ"};
      case Op::Index:
        if (e->rank() == 0 && is_elementwise(*args[0])) return print(expose(e));
        return {at(kPostfix, args[0]) + "[" + listed(args.begin() + 1, args.end()) + "]"};
      case Op::Range:
        return {at(kSum, args[0]) + ":" + at(kSum, args[1])};
      case Op::List:
        return {"[" + listed(args.begin(), args.end()) + "]"};
      case Op::Call:
        return function_call(*e);
      case Op::If:
        if (const auto outcome = exact_truth(args[0])) return print(args[*outcome ? 1 : 2]);
        return {fmt::format("if {} then {} else {}", at(kOr, args[0]), at(kSum, args[1]),
                            at(kSum, args[2])),
                kBinder};
      case Op::Not:
        return negation(*args[0]);
      case Op::Within:
        return {fmt::format("abs({}) ≤ abs({})", at(kBinder, args[0]), at(kBinder, args[1])),
                kRelation};
      case Op::Iff:
        return {at(kOr, args[0]) + " ↔ " + at(kOr, args[1]), kBinder};
      case Op::Every:
        return {fmt::format("∀ {}, {}", groups_text(bound_symbols(*e)), at(kBinder, args.back())),
                kBinder};
      case Op::And:
        return infix(*e, " ∧ ", kAnd);
      case Op::Or:
        return infix(*e, " ∨ ", kOr);
      case Op::Implies:
        return {fmt::format("{} → {}", at(kOr, args[0]), at(kBinder, args[1])), kBinder};
      case Op::ZeroCone:
      case Op::PosOrthCone:
      case Op::ExpCone:
      case Op::PowCone:
      case Op::SoCone:
      case Op::RotatedSoCone:
      case Op::PsdCone:
      case Op::PosSemidef:
      case Op::PosDef:
      case Op::Symmetric:

        return {fmt::format("{}({})", library_name(row_of(e->op).name),
                            listed(args.begin() + (is_sized(e->op) ? 1 : 0), args.end()))};
      case Op::Lambda:
        break;
    }
    fail_unexpected(e->op, "a model's text");
  }

  Text negation(const Node& test) {
    const char* symbol = test.op == Op::Eq ? " ≠ " : test.op == Op::Le ? " > " : " ≥ ";
    return {at(kSum, test.args[0]) + symbol + at(kSum, test.args[1]), kRelation};
  }

  using Named = std::pair<const Symbol*, std::string>;
  const OwnNames& own_;
  std::vector<Named> indices_;
};

}  // namespace

std::string to_text(const Expr& e, const OwnNames& own) { return Printer(own).at(kBinder, e); }

}  // namespace ir
}  // namespace vericone
