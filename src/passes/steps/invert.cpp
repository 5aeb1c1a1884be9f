#include "passes/steps/invert.hpp"

#include <algorithm>

#include "elaborate/elaborator.hpp"
#include "exact/matrix.hpp"
#include "ir/build.hpp"
#include "ir/size.hpp"
#include "passes/conditions/linear.hpp"

namespace vericone::passes {
namespace {

// The x with `rows[k] · x = values[k]`; nothing if the matrix is singular.
std::optional<Exprs> solve_linear(const std::vector<std::vector<Rational>>& rows,
                                  const Exprs& values) {
  const std::size_t n = rows.size();
  const auto is_whole = [n](const auto& row) { return row.size() == n; };
  const auto inverse = std::ranges::all_of(rows, is_whole) ? exact::inverse(rows) : std::nullopt;
  if (!inverse) return std::nullopt;
  Exprs solution(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k) {
      const Rational& weight = (*inverse)[i][k];
      const Expr term = weight == 1 ? values[k] : mul(number(weight), values[k]);
      if (weight != 0) solution[i] = solution[i] ? add(solution[i], term) : term;
    }
  }
  return solution;
}

Expr undo_product(const Expr& matrix, const Expr& value, elaborate::Elaborator& library) {
  constexpr long kMaxSide = 6;
  if (matrix->rank() != 2 || !same_size(matrix->shape[0], matrix->shape[1])) return nullptr;
  const auto& side = matrix->shape[0]->value;
  const long n = side && *side <= kMaxSide && value->rank() == 1 ? side->get_num().get_si() : 0;
  std::vector<std::vector<Rational>> rows(n);
  Exprs entries;
  for (long k = 0; k < n * n; ++k) {
    if (const auto exact = exact_value(entry(matrix, {nat(k / n), nat(k % n)})))
      rows[k / n].push_back(*exact);
    if (k < n) entries.push_back(entry(value, {nat(k)}));
  }
  const auto exact = n > 0 ? solve_linear(rows, entries) : std::nullopt;
  return exact ? list(*exact)
               : elaborate::matrix_product(library.applied("inv", {matrix}), value, {});
}

// What the argument `side` of `e` must be for `e` to be `value`.
Expr undo(const Node& e, std::size_t side, const Expr& value, elaborate::Elaborator& library) {
  const Expr& other = e.args[side == 0 ? e.args.size() - 1 : 0];
  switch (e.op) {
    case Op::Neg:
    case Op::Reciprocal:
      return operation(e.op, {value});
    case Op::Transpose:
      return elaborate::transpose(value);
    case Op::Add:
      return sub(value, other);
    case Op::Sub:
      return side == 0 ? add(value, other) : sub(other, value);
    case Op::Mul:
      return operation(Op::Div, {value, other});
    case Op::Div:
      return side == 0 ? mul(value, other) : operation(Op::Div, {other, value});
    case Op::MatMul:
      return side == 1 ? undo_product(other, value, library) : nullptr;
    case Op::Pow: {
      const auto exponent = side == 0 ? exact_value(other) : std::nullopt;
      if (!exponent) return nullptr;
      return *exponent == 2 ? library.applied("sqrt", {value})
                            : elaborate::exponentiate(value, number(1 / *exponent), {});
    }
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Mod:
    case Op::If:
    case Op::Index:
    case Op::Range:
    case Op::List:
    case Op::Call:
    case Op::Tabulate:
    case Op::Sum:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  const std::string name = e.function && !e.function->site.module.empty() ? e.function->name : "";
  if (name == "sqrt") return operation(Op::Pow, {value, nat(2)});
  const std::map<std::string, std::string> inverses = {
      {"exp", "log"}, {"log", "exp"}, {"inv", "inv"}, {"square", "sqrt"}, {"inv_pos", "inv_pos"}};
  return inverses.contains(name) ? library.applied(inverses.at(name), {value}) : nullptr;
}

// For an unknown that stands once in `e`.
Expr peel(const Expr& e, const Symbol& unknown, const Expr& value, elaborate::Elaborator& library) {
  if (e->op == Op::Ref) return same_shape(e->shape, value->shape) ? value : nullptr;
  const auto holds = [&unknown](const Expr& arg) { return arg->mentions(unknown); };
  if (std::ranges::count_if(e->args, holds) != 1) return nullptr;
  const auto inner = std::ranges::find_if(e->args, holds);
  if (const Expr undone = undo(*e, inner - e->args.begin(), value, library))
    return peel(*inner, unknown, undone, library);
  const Expr unfolded = e->op == Op::Call && e->rank() == 0 ? unfold(e) : nullptr;
  return unfolded ? peel(unfolded, unknown, value, library) : nullptr;
}

bool solve_together(const Symbols& unknowns, const std::vector<std::pair<Expr, Expr>>& equations,
                    Substitution& solved) {
  std::vector<std::vector<Rational>> rows;
  Exprs values;
  for (const auto& [e, value] : equations) {
    if (e->rank() > 0) return false;
    Terms terms;
    const exact::LinearForm form = terms.linearize(e).form;
    rows.emplace_back(unknowns.size());
    values.push_back(form.constant == 0 ? value : sub(value, number(form.constant)));
    for (const auto& [k, coefficient] : form.coefficients) {
      const Expr& term = terms.all()[k];
      const auto unknown = std::ranges::find_if(
          unknowns, [&term](const SymbolPtr& u) { return term->mentions(*u); });
      if (unknown == unknowns.end()) {
        values.back() =
            sub(values.back(), coefficient == 1 ? term : mul(number(coefficient), term));
      } else if (term->op == Op::Ref) {
        rows.back()[unknown - unknowns.begin()] = coefficient;
      } else {
        return false;
      }
    }
  }
  const auto solution = rows.size() == unknowns.size() ? solve_linear(rows, values) : std::nullopt;
  for (std::size_t k = 0; solution && k < unknowns.size(); ++k)
    solved[unknowns[k].get()] = (*solution)[k];
  return solution.has_value();
}

}  // namespace

std::optional<Substitution> solve_for(const Symbols& unknowns,
                                      std::vector<std::pair<Expr, Expr>> equations,
                                      const Environment& library) {
  elaborate::Elaborator functions(library);
  Substitution solved;
  Symbols open = unknowns;
  for (auto equation = equations.begin(); equation != equations.end();) {
    const Expr e = substitute(equation->first, solved);
    const auto is_in = [&e](const SymbolPtr& u) { return e->mentions(*u); };
    const auto unknown = std::ranges::find_if(open, is_in);
    const Expr value = std::ranges::count_if(open, is_in) == 1
                           ? peel(e, **unknown, equation->second, functions)
                           : nullptr;
    equation->first = e;
    if (value) {
      solved[unknown->get()] = value;
      open.erase(unknown);
    } else if (unknown != open.end()) {
      ++equation;
      continue;
    }
    equations.erase(equation);
    equation = equations.begin();
  }
  return open.empty() || solve_together(open, equations, solved) ? std::optional(solved)
                                                                 : std::nullopt;
}

}  // namespace vericone::passes
