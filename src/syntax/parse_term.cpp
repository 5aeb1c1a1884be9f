// Expressions, by recursive descent. From loosest to tightest:
// ↔, ∨, ∧, relations, + -, * / @ // %, unary -, ^, postfix.
#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "syntax/doubts.hpp"
#include "syntax/grammar.hpp"

namespace vericone::syntax {
namespace {

constexpr int kMaxNesting = 400;

template <class... Parts>
Term term_of(TermKind kind, std::string text, Span span, Parts... parts) {
  Term term{kind, std::move(text), {}, std::move(span)};
  term.parts.reserve(sizeof...(parts));
  (term.parts.push_back(std::move(parts)), ...);
  return term;
}

[[noreturn]] void fail_unclear(const Span& exponent) {
  fail_at(exponent, "this exponent is not clear", {"write it with ^ and brackets"});
}

// `X^2ᵀ` would transpose the 2, where `X²ᵀ` transposes the power.
void refuse_transposed_number(const Term& exponent) {
  if (exponent.brackets.source) return;
  if (exponent.kind == TermKind::Negate) return refuse_transposed_number(exponent.parts[0]);
  if (exponent.kind == TermKind::Transpose && exponent.parts[0].kind == TermKind::Number)
    fail_unclear(exponent.span);
}

class TermParser {
 public:
  explicit TermParser(Cursor& cursor) : cursor_(cursor) {}

  Term equivalence() { return left_to_right({"↔"}, &TermParser::disjunction); }

 private:
  Term disjunction() { return left_to_right({"∨", "or"}, &TermParser::conjunction); }

  using Symbols = std::initializer_list<std::string_view>;

  bool continues_with(Symbols symbols) const {
    return std::ranges::any_of(symbols, [this](auto s) { return cursor_.continues_with(s); });
  }

  Span since(const Span& start) const { return start.to(cursor_.last_span()); }

  void descend() {
    if (++depth_ <= kMaxNesting) return;
    fail_at(cursor_.peek().span,
            fmt::format("this expression nests more than {} levels deep", kMaxNesting));
  }

  Term left_to_right(Symbols symbols, Term (TermParser::*operand)()) {
    const Span& start = cursor_.peek().span;
    const int depth = depth_;
    Term left = (this->*operand)();
    while (continues_with(symbols)) {
      descend();
      std::string symbol = cursor_.next().text;
      if (symbol == "or" || symbol == "and") symbol = symbol == "or" ? "∨" : "∧";
      Term right = (this->*operand)();
      left = term_of(TermKind::Infix, symbol, since(start), std::move(left), std::move(right));
    }
    depth_ = depth;
    return left;
  }

  Term conjunction() { return left_to_right({"∧", "and"}, &TermParser::relations); }

  Term relations() {
    const Span& start = cursor_.peek().span;
    const Symbols relations = {"≤", "≥", "<", ">", "=", "≠", "⪰", "⪯", "≻", "≺"};
    Term first = terms();
    if (!continues_with(relations)) return first;
    Term chain = term_of(TermKind::Relations, "", start, std::move(first));
    const Token* const outer = std::exchange(joining_sign_, nullptr);
    while (continues_with(relations)) {
      const Token* const sign = std::exchange(joining_sign_, nullptr);
      const bool is_joined = sign != nullptr && !cursor_.continues_by_indent();
      const Token& relation = cursor_.next();
      chain.parts.push_back(term_of(TermKind::Name, relation.text, relation.span));
      chain.parts.push_back(terms());
      if (is_joined) {
        const Span end = joining_sign_ == nullptr ? cursor_.last_span() : (joining_sign_ - 1)->span;
        cursor_.warn(doubt_about_joined_line(start, sign->span, end));
      }
    }
    joining_sign_ = outer;
    chain.span = since(start);
    return chain;
  }

  Term terms() {
    const Span& start = cursor_.peek().span;
    Term first = product();
    if (!continues_with({"+", "-"})) return first;
    Term sum = term_of(TermKind::Terms, "+", start, std::move(first));
    while (continues_with({"+", "-"})) {
      if (cursor_.continues_by_indent()) joining_sign_ = &cursor_.peek();
      sum.text += cursor_.next().text;
      sum.parts.push_back(product());
    }
    sum.span = since(start);
    return sum;
  }

  Term product() { return left_to_right({"*", "/", "@", "//", "%"}, &TermParser::signed_power); }

  Term signed_power() {
    const Span& start = cursor_.peek().span;
    const int depth = depth_;
    descend();
    Term term;
    if (cursor_.take("-")) {
      Term operand = signed_power();
      term = term_of(TermKind::Negate, "", since(start), std::move(operand));
    } else if (cursor_.take("+")) {
      term = signed_power();
    } else {
      term = postfix(start, primary());
      if (cursor_.continues() && cursor_.take("^")) {
        Term exponent = signed_power();
        refuse_transposed_number(exponent);
        term = term_of(TermKind::Infix, "^", since(start), std::move(term), std::move(exponent));
      }
    }
    depth_ = depth;
    return term;
  }

  Term postfix(const Span& start, Term term) {
    for (term = subscripted(start, std::move(term)); cursor_.continues();
         term = subscripted(start, std::move(term))) {
      if (cursor_.take("ᵀ")) {
        term = term_of(TermKind::Transpose, "", since(start), std::move(term));
      } else if (cursor_.peek().kind == TokenKind::Exponent) {
        term = raised(start, std::move(term));
      } else {
        break;
      }
      descend();
    }
    return term;
  }

  // `x²^3` looks like (x^2)^3, but `x^2^3` is x^(2^3).
  Term raised(const Span& start, Term base) {
    const Token& token = cursor_.next();
    const Token& next = cursor_.peek();
    const bool is_raised_again =
        cursor_.continues() &&
        (cursor_.sees("^") || (next.kind == TokenKind::Exponent && next.text != "-1"));
    if (token.text == "-1")
      return term_of(TermKind::Call, is_raised_again ? kRaisedInverseSign : kInverseSign,
                     since(start), std::move(base));
    if (is_raised_again) fail_unclear(token.span);
    const bool is_negative = token.text[0] == '-';
    Term exponent = term_of(TermKind::Number, token.text.substr(is_negative ? 1 : 0), token.span);
    if (is_negative) exponent = term_of(TermKind::Negate, "", token.span, std::move(exponent));
    return term_of(TermKind::Infix, "^", since(start), std::move(base), std::move(exponent));
  }

  Term subscripted(const Span& start, Term term) {
    while (cursor_.sees("[") && !cursor_.peek().starts_line) {
      term = term_of(TermKind::Subscript, "", start, std::move(term));
      cursor_.open("[");
      do term.parts.push_back(subscript());
      while (cursor_.take(","));
      cursor_.close("]");
      term.span = since(start);
      descend();
    }
    return term;
  }

  Term subscript() {
    const Span& start = cursor_.peek().span;
    Term from = cursor_.sees(":") ? Term{} : terms();
    if (!cursor_.take(":")) return from;
    Term to = continues_with({"]", ",", ":"}) ? Term{} : terms();
    if (cursor_.sees(":")) {
      fail_at(cursor_.peek().span, "a slice has no step",
              {"list the entries instead, as in [x[2*i] for i < n]"});
    }
    return term_of(TermKind::Slice, "", since(start), std::move(from), std::move(to));
  }

  Term primary() {
    const Token& token = cursor_.peek();
    if (token.kind == TokenKind::Number) {
      cursor_.next();
      if (!cursor_.peek().starts_line && (sees_plain_name() || cursor_.sees("("))) {
        cursor_.fail_expected("an operator", "a product needs its `*`, as in 2*x");
      }
      return term_of(TermKind::Number, token.text, token.span);
    }
    if (cursor_.sees("(")) {
      cursor_.open("(");
      Term inner = disjunction();
      cursor_.close(")");
      inner.brackets = since(token.span);
      return inner;
    }
    if (cursor_.sees("[")) return list();
    if (cursor_.sees("if")) return conditional();
    if (cursor_.take("∀") || cursor_.take("forall")) return binder("∀", token.span);
    if (cursor_.take("∑") || take_spelled_binder("sum")) return binder("∑", token.span);
    if (cursor_.take("∏") || take_spelled_binder("prod")) return binder("∏", token.span);
    if (!sees_plain_name()) {
      const bool reserved = token.kind == TokenKind::Name && !token.starts_line;
      cursor_.fail_expected("an expression", reserved ? "this word is reserved" : "");
    }
    return name_or_call();
  }

  bool sees_plain_name(std::size_t ahead = 0) const {
    const Token& token = cursor_.peek(ahead);
    return token.kind == TokenKind::Name && !is_keyword(token.text) && !cursor_.sees_map(ahead);
  }

  // `sum i < n, e` is a binder, and `sum x < 1` a call: only the comma tells them apart.
  bool take_spelled_binder(std::string_view word) {
    if (!cursor_.sees(word) || !sees_plain_name(1)) return false;
    int depth = 0;
    bool bounded = false;
    for (std::size_t k = 2; !cursor_.peek(k).starts_line && depth >= 0; ++k) {
      if (cursor_.peek(k).kind == TokenKind::End) break;
      if (depth == 0 && cursor_.sees(",", k)) return bounded && cursor_.take(word);
      bounded = bounded || cursor_.sees("<", k);
      if (cursor_.sees("(", k) || cursor_.sees("[", k)) ++depth;
      if (cursor_.sees(")", k) || cursor_.sees("]", k)) --depth;
    }
    return false;
  }

  Term name_or_call() {
    const Token& name = cursor_.next();
    Term call = term_of(TermKind::Call, name.text, name.span);
    if (cursor_.peek().starts_line) return term_of(TermKind::Name, name.text, name.span);
    // `f (h : …)` is a name followed by the next group of a declaration.
    if (cursor_.sees("(") && !cursor_.sees(":", 2)) {
      cursor_.open("(");
      while (!cursor_.sees(")")) {
        // NumPy's shape in brackets, as in ones((m, n)), is its sizes as arguments.
        const bool is_shape = cursor_.sees("(") && cursor_.sees(",", 2);
        if (is_shape) cursor_.open("(");
        do call.parts.push_back(argument());
        while (is_shape && cursor_.take(",") && !cursor_.sees(")"));
        if (is_shape) cursor_.close(")");
        if (!cursor_.take(",")) break;
      }
      cursor_.close(")");
    } else if (sees_plain_name() || cursor_.peek().kind == TokenKind::Number) {
      const Token& bare = cursor_.next();
      const TermKind kind = bare.kind == TokenKind::Name ? TermKind::Name : TermKind::Number;
      call.parts.push_back(subscripted(bare.span, term_of(kind, bare.text, bare.span)));
    } else {
      call.kind = TermKind::Name;
    }
    call.span = since(name.span);
    return call;
  }

  Term argument() {
    if (!sees_plain_name() || !cursor_.sees("=", 1)) return disjunction();
    const Token& keyword = cursor_.next();
    cursor_.next();
    Term value = terms();
    return term_of(TermKind::Keyword, keyword.text, since(keyword.span), std::move(value));
  }

  Term list() {
    Term list = term_of(TermKind::List, "", cursor_.peek().span);
    const Span start = list.span;
    cursor_.open("[");
    do list.parts.push_back(terms());
    while (cursor_.take(",") && !cursor_.sees("]"));
    if (list.parts.size() == 1 && cursor_.take("for")) {
      const Name index = cursor_.expect_name("the name of an index");
      cursor_.expect("<", "write [e for i < n]");
      Term bound = terms();
      list =
          term_of(TermKind::Binder, "for", start, term_of(TermKind::Name, index.text, index.span),
                  std::move(bound), std::move(list.parts[0]));
    }
    cursor_.close("]");
    list.span = since(start);
    return list;
  }

  Term conditional() {
    const Span start = cursor_.next().span;
    Term test = disjunction();
    cursor_.expect("then");
    Term yes = terms();
    cursor_.expect("else");
    Term no = terms();
    return term_of(TermKind::Conditional, "", since(start), std::move(test), std::move(yes),
                   std::move(no));
  }

  Term binder(const std::string& symbol, const Span& start) {
    const std::string usage = fmt::format("write {} i < n, … for i from 0 to n - 1", symbol);
    std::vector<Name> indices;
    do {
      descend();
      indices.push_back(cursor_.expect_name("the name of an index"));
    } while (sees_plain_name() && !cursor_.sees("in"));
    cursor_.expect("<", usage);
    const Term bound = terms();
    cursor_.expect(",", usage);
    const Span head = since(start);
    Term body = symbol == "∀" ? disjunction() : terms();
    if (auto doubt = symbol == "∀" ? std::nullopt : doubt_about_reach(symbol, head, indices, body))
      cursor_.warn(std::move(*doubt));
    for (; !indices.empty(); indices.pop_back()) {
      body = term_of(TermKind::Binder, symbol, since(start),
                     term_of(TermKind::Name, indices.back().text, indices.back().span),
                     indices.size() == 1 ? bound : Term{}, std::move(body));
    }
    return body;
  }

  Cursor& cursor_;
  int depth_ = 0;
  /// The last + or - that started a line, and would have started a constraint if indented less.
  const Token* joining_sign_ = nullptr;
};

}  // namespace

Term parse_term(Cursor& cursor) { return TermParser(cursor).equivalence(); }

}  // namespace vericone::syntax
