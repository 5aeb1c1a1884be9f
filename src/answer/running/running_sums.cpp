#include "answer/running/running_sums.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <random>
#include <utility>

#include "answer/running/longest.hpp"
#include "answer/running/repeated_graphs.hpp"
#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/running_sum.hpp"
#include "numeric/assemble/layout.hpp"
#include "numeric/check/measure.hpp"

namespace vericone::answer {
namespace {

/// Whether some sum in it has a length that follows an index, if its definitions are opened.
bool has_varying_sum(const Node& e) {
  const auto is_varying_size = [](const Expr& arg) {
    return arg->sort == Sort::Nat && arg->mentions(SymbolKind::Index);
  };
  if (e.op == Op::Sum && is_varying_size(e.bound())) return true;
  if (e.op == Op::Call && e.function->body &&
      (std::ranges::any_of(e.args, is_varying_size) || has_varying_sum(*e.function->body)))
    return true;
  return std::ranges::any_of(e.args, [](const Expr& arg) { return has_varying_sum(*arg); });
}

class SumRewriter {
 public:
  SumRewriter(passes::Canonicalization& result, const numeric::Values& parameters,
              RunningSums::Sharing sharing)
      : result_(result), evaluator_(parameters), sharing_(sharing) {}

  void run() {
    Problem& target = result_.target;
    span_ = target.span;
    target.objective = rewritten(target.objective, {});
    // The equations go after these.
    for (std::size_t k = 0, count = result_.provenance.size(); k < count; ++k) {
      if (sharing_ == RunningSums::Sharing::Forbidden) known_.clear();
      owner_ = result_.provenance[k].constraint;
      span_ = target.constraints[k].span;
      Expr statement = rewritten(Expr(target.constraints[k].statement), {});
      target.constraints[k].statement = std::move(statement);
    }
  }

 private:
  struct Known {
    Expr terms;
    numeric::Sizes shape;
    SymbolPtr totals;
  };

  Expr rewritten(const Expr& e, const Scope& scope) {
    if (e->is_constant() || !has_varying_sum(*e)) return e;
    if (e->op == Op::Sum) {
      if (const Expr total = as_total(e, scope)) return with_span(total, e->span);
    }
    Exprs args;
    for (std::size_t k = 0; k < e->args.size(); ++k)
      args.push_back(rewritten(e->args[k], around(*e, k, scope)));
    Expr same_head = args == e->args ? e : rebuild(e, std::move(args), e->shape);
    if (e->op != Op::Call || !e->function->body || (e->function->is_scalar() && e->rank() > 0))
      return same_head;
    const Expr body = substitute(e->function->body, arguments_of(*same_head), e->span);
    const Expr opened = rewritten(body, scope);
    return opened == body ? same_head : opened;
  }

  /// What holds at argument `k`.
  static Scope around(const Node& e, std::size_t k, Scope scope) {
    if (k == 0) return scope;
    if (is_binder(e.op)) scope.push_back(guard_of(e.symbol, e.bound()));
    if (e.op == Op::If || e.op == Op::Implies)
      scope.push_back({nullptr, k == 1 ? e.args[0] : operation(Op::Not, {e.args[0]})});
    return scope;
  }

  /// Null if it is no running sum, or too short to gain.
  Expr as_total(const Expr& sum, const Scope& scope) {
    if (sum->rank() > 0) {
      const Scope axes = scope_of(sum->shape);
      const Expr total = as_total(entry(sum, refs(indices_of(axes))), extend(scope, axes));
      return total ? tabulate(axes, total) : nullptr;
    }
    const Expr term = running_term(*sum);
    if (!term) return nullptr;
    Scope axes;
    for (const Guard& guard : scope) {
      if (!guard.index || !term->mentions(*guard.index)) continue;
      if (bound_of(guard)->mentions(SymbolKind::Index)) return nullptr;
      axes.push_back(guard);
    }
    const std::optional<std::int64_t> length = longest(sum->bound(), scope, evaluator_);
    if (!length) return nullptr;
    Exprs subscripts = refs(indices_of(axes));
    subscripts.push_back(sum->bound());
    axes.push_back(guard_of(sum->symbol, nat(*length)));
    return subscript(ref_to(totals_of(tabulate(axes, rewritten(term, axes)))), subscripts);
  }

  /// The variable for the running totals of an array, along its last axis.
  SymbolPtr totals_of(const Expr& terms) {
    const numeric::Sizes sizes = evaluator_.sizes(terms->shape);
    for (const Known& known : known_) {
      if (known.shape == sizes && same(known.terms, terms)) return known.totals;
    }
    Shape shape = terms->shape;
    shape.back() = nat(sizes.back() + 1);
    const SymbolPtr totals =
        new_symbol({.name = "total", .kind = SymbolKind::Variable, .shape = shape, .span = span_});
    const Scope rows = scope_of({shape.begin(), shape.end() - 1});
    const auto at = [&rows](const Expr& array, const Expr& last) {
      Exprs subscripts = refs(indices_of(rows));
      subscripts.push_back(last);
      return entry(array, subscripts);
    };
    const Guard step = guard_of(new_index("j"), terms->shape.back());
    const Expr j = ref_to(step.index);
    const Expr s = ref_to(totals);
    define(rows, at(s, nat(0)));
    define(extend(rows, {step}), sub(sub(at(s, add(j, nat(1))), at(s, j)), at(terms, j)));

    const Guard count = guard_of(new_index(), shape.back());
    const Expr value = make_binder(Op::Sum, step.index, ref_to(count.index), at(terms, j));
    result_.forward.emplace_back(totals, tabulate(extend(rows, {count}), value));
    result_.target.variables.push_back(totals);
    return known_.emplace_back(Known{terms, sizes, totals}).totals;
  }

  void define(const Scope& scope, const Expr& zero) {
    result_.target.constraints.push_back(
        {"running_sum", quantify(scope, operation(Op::ZeroCone, {zero})), Origin::Graph, span_});
    result_.provenance.push_back({owner_, false});
  }

  passes::Canonicalization& result_;
  numeric::Evaluator evaluator_;
  RunningSums::Sharing sharing_;
  std::vector<Known> known_;
  std::optional<std::size_t> owner_;
  Span span_;
};

std::unique_ptr<passes::Canonicalization> without_witness(const passes::Canonicalization& given) {
  auto copy = std::make_unique<passes::Canonicalization>();
  copy->source = given.source;
  copy->target = given.target;
  copy->closed = given.closed;
  copy->provenance = given.provenance;
  return copy;
}

bool is_same_slack(const numeric::Slack& a, const numeric::Slack& b) {
  constexpr double kShare = 1e-7;
  return a.value == b.value || std::abs(a.value - b.value) <= kShare * (a.size + b.size);
}

/// The data may not reach as far as the new equations do, if a test kept the sums from it.
template <class Work>
bool succeeds(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::Input) throw;
    return false;
  }
}

}  // namespace

RunningSums::RunningSums(const passes::Canonicalization& proved, const numeric::Values& parameters,
                         Sharing sharing)
    : proved_(proved) {
  const auto has_one = [](const Constraint& c) { return has_varying_sum(*c.statement); };
  if (!has_varying_sum(*proved.target.objective) &&
      std::ranges::none_of(proved.target.constraints, has_one))
    return;
  auto merged = without_witness(proved);
  if (merge_repeated_graphs(proved, merged->target, parameters)) merged_ = std::move(merged);
  auto result = without_witness(plain());
  const auto rewrite = [&] {
    SumRewriter(*result, parameters, sharing).run();
    return !result->forward.empty();
  };
  if (succeeds(rewrite)) rewritten_ = std::move(result);
}

const passes::Canonicalization& RunningSums::checked(const numeric::Values& parameters) const {
  return rewritten_ && succeeds([&] { return agrees(parameters); }) ? *rewritten_ : plain();
}

bool RunningSums::agrees(const numeric::Values& parameters) const {
  const Problem& before = plain().target;
  const Problem& after = rewritten_->target;
  numeric::Evaluator evaluator(parameters);
  const numeric::ColumnLayout layout(before.variables, evaluator);
  std::vector<double> x(layout.columns());
  std::minstd_rand random(x.size() + 1);
  std::ranges::generate(x, [&random] { return std::uniform_real_distribution(1.0, 2.0)(random); });
  evaluator.move_to(layout.point(x));
  for (const auto& [totals, value] : rewritten_->forward)
    evaluator.move_to({{totals.get(), evaluator.array(value).copy()}});

  const auto cost = [&evaluator](const Problem& problem) {
    return numeric::Slack{evaluator.scalar(problem.objective),
                          numeric::size_of_terms(problem.objective, evaluator)};
  };
  if (after.objective != before.objective && !is_same_slack(cost(before), cost(after)))
    return false;
  for (std::size_t k = 0; k < after.constraints.size(); ++k) {
    const bool is_new = k >= before.constraints.size();
    const Expr& statement = after.constraints[k].statement;
    if (!is_new && statement == before.constraints[k].statement) continue;
    const std::vector<numeric::Slack> found = numeric::slacks(statement, evaluator);
    const std::vector<numeric::Slack> wanted =
        is_new ? std::vector(found.size(), numeric::Slack{0})
               : numeric::slacks(before.constraints[k].statement, evaluator);
    if (!std::ranges::equal(found, wanted, is_same_slack)) return false;
  }
  return true;
}

}  // namespace vericone::answer
