// From expressions to formulas.
#include <fmt/format.h>

#include <cstdlib>

#include "ir/build.hpp"
#include "ir/declarations.hpp"
#include "ir/running_sum.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "numeric/evaluate/support.hpp"

namespace vericone::numeric {
namespace {

// Below this, no linear form of indices can overflow.
constexpr std::int64_t kLargestFactor = std::int64_t{1} << 31U;

AffineIndex plus_multiple(AffineIndex sum, const AffineIndex& other, std::int64_t factor) {
  sum.constant += factor * other.constant;
  for (const auto& term : other.terms) {
    const auto same = std::ranges::find(sum.terms, term.index, &AffineIndex::Term::index);
    (same == sum.terms.end() ? sum.terms.emplace_back(AffineIndex::Term{term.index, 0}) : *same)
        .factor += factor * term.factor;
  }
  return sum;
}

std::optional<AffineIndex> combined(Op op, const AffineIndex& a, const AffineIndex& b) {
  if (op == Op::Add || op == Op::Sub) return plus_multiple(a, b, op == Op::Add ? 1 : -1);
  if (op == Op::Mul && a.terms.empty()) return plus_multiple({}, b, a.constant);
  if (op == Op::Mul && b.terms.empty()) return plus_multiple({}, a, b.constant);
  if (!a.terms.empty() || !b.terms.empty() || b.constant == 0) return std::nullopt;
  return AffineIndex{op == Op::Div ? a.constant / b.constant : a.constant % b.constant};
}

bool is_moderate(const AffineIndex& form) {
  return std::abs(form.constant) < kLargestFactor &&
         std::ranges::all_of(form.terms, [](const auto& term) {
           return std::abs(term.factor) < kLargestFactor / 64;
         });
}

bool is_diagonal_choice(const Node& e) {
  return e.op == Op::If && e.args[0]->op == Op::Eq && is_number(e.args[2], 0);
}

Slope slope_of(const Function& function) {
  static const std::map<std::string_view, Slope> slopes = {{"Float.abs", Slope::Abs},
                                                           {"Float.exp", Slope::Exp},
                                                           {"Float.log", Slope::Log},
                                                           {"Float.sqrt", Slope::Sqrt}};
  const auto found = slopes.find(function.name);
  return found == slopes.end() ? Slope::Unknown : found->second;
}

// A product of a sparse row with something else, as the sum that it stands for.
Expr as_sums(const Expr& product) {
  const Scope axes = scope_of(product->shape);
  return tabulate(axes, unfold(entry(product, refs(indices_of(axes)))));
}

}  // namespace

Formula& Evaluator::formula(const Expr& e) {
  const auto [place, is_new] = formulas_.try_emplace(e.get());
  Formula& f = place->second;
  if (!is_new) return f;
  f.node = e;
  f.op = e->op;
  f.parts.reserve(e->args.size());
  for (const Expr& arg : e->args) f.parts.push_back(&formula(arg));
  f.is_natural = e->sort == Sort::Nat && e->op != Op::Range;
  if (f.is_natural) fold_natural(f);
  if (is_binder(e->op)) f.index = &value_of(*e->symbol);
  f.is_constant = e->is_constant();
  if (e->sort != Sort::Real) return f;
  const bool is_scalar_call = e->op == Op::Call && e->function->scalar != nullptr;
  if (is_scalar_call) f.slope = slope_of(*e->function);
  f.rounds = e->rank() == 0 &&
             (is_scalar_call || e->op == Op::Pow || (is_arithmetic(e->op) && e->op != Op::Neg));
  for (const Expr& size : e->shape) f.sizes.push_back(&formula(size));
  find_sparsity(f);
  if (const Expr term = running_term(*e)) f.running = &formula(term);
  if (const Expr table = running_entries(e)) f.running = &formula(table);
  return f;
}

void Evaluator::fold_natural(Formula& f) {
  const Node& e = *f.node;
  if (e.op == Op::Number) {
    f.linear = {static_cast<std::int64_t>(std::min(e.approximation, 0x1p53))};
  } else if (e.op == Op::Ref) {
    const auto given = values_.find(e.symbol.get());
    f.linear = given == values_.end()
                   ? AffineIndex{0, {{&value_of(*e.symbol), 1}}}
                   : AffineIndex{static_cast<std::int64_t>(given->second.values()[0])};
  } else if (const Formula& a = *f.parts[0], &b = *f.parts[1];
             a.linear && b.linear && is_moderate(*a.linear) && is_moderate(*b.linear)) {
    f.linear = combined(e.op, *a.linear, *b.linear);
    f.differences = a.differences;
    f.differences.insert(f.differences.end(), b.differences.begin(), b.differences.end());
    if (e.op == Op::Sub && (!f.linear->terms.empty() || f.linear->constant < 0))
      f.differences.push_back(*f.linear);
  }
  if (!f.linear || !f.differences.empty() || f.linear->terms.size() > 1) return;
  static constexpr std::int64_t kNoIndex = 0;
  const auto term = f.linear->terms.empty() ? AffineIndex::Term{&kNoIndex, 0} : f.linear->terms[0];
  f.simple = {term.index, term.factor, f.linear->constant};
}

void Evaluator::find_sparsity(Formula& f) {
  const Expr& e = f.node;
  const bool has_sparse_part = std::ranges::any_of(f.parts, &Formula::may_be_sparse);
  if (e->op == Op::Ref) {
    const auto given = values_.find(e->symbol.get());
    f.may_be_sparse = given != values_.end() && given->second.is_sparse();
  } else if (e->op == Op::Call && !is_elementwise(*e)) {
    const Function& function = *e->function;
    f.may_be_sparse = function.primitive == FloatFunction::MatrixRoot
                          ? has_sparse_part
                          : e->rank() == 2 && (function.body || function.float_body) &&
                                expansion(f).may_be_sparse;
  } else if (e->op == Op::MatMul) {
    f.may_be_sparse = f.parts[0]->may_be_sparse && f.parts[1]->may_be_sparse && e->rank() == 2;
    const auto is_sparse_row = [](const Formula* part) {
      return part->may_be_sparse && part->sizes.size() == 1;
    };
    if (std::ranges::any_of(f.parts, is_sparse_row)) f.expansion = &formula(as_sums(e));
  } else if (e->op == Op::Sum || e->op == Op::Prod) {
    if (has_sparse_part && e->op == Op::Sum && e->rank() == 0)
      f.support = Support::find(e->body(), *e->symbol, *this);
  } else {
    f.may_be_sparse = has_sparse_part || is_diagonal_choice(*e);
    // An entry of a sparse row is looked up where it is stored; the row is never spread out.
    if (has_sparse_part && e->op == Op::Index && e->rank() == 0) {
      if (const Expr inside = expose(e); inside != e) f.expansion = &formula(inside);
    }
  }
}

Formula& Evaluator::expansion(Formula& call) {
  if (call.expansion != nullptr) return *call.expansion;
  const Expr& e = call.node;
  const Function& function = *e->function;
  if (function.is_scalar() && e->rank() > 0) {
    const Scope axes = scope_of(e->shape);
    Exprs entries;
    for (const Expr& arg : e->args)
      entries.push_back(arg->rank() == 0 ? arg : subscript(arg, refs(indices_of(axes))));
    call.expansion = &formula(tabulate(axes, rebuild(e, entries, {})));
    return *call.expansion;
  }
  const Expr& body = function.float_body ? function.float_body : function.body;
  if (!body) {
    fail_at(
        e->span,
        fmt::format("`{}` cannot be computed: it has no floating-point counterpart", function.name),
        {fmt::format("give it one with `addRealToFloat {} := …`", function.name)});
  }
  const Substitution arguments = arguments_of(*e);
  for (const Constraint& requirement : function.requirements)
    call.requirements.push_back(&formula(substitute(requirement.statement, arguments)));
  call.expansion = &formula(substitute(body, arguments, e->span));
  return *call.expansion;
}

}  // namespace vericone::numeric
