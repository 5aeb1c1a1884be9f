#include "passes/steps/identity.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/match.hpp"

namespace vericone::passes {
namespace {

class Rewriter {
 public:
  Rewriter(bool whole_arrays, const std::function<Expr(const Expr&, const Scope&)>& replace)
      : whole_arrays_(whole_arrays), replace_(replace) {}

  Expr rewrite(const Expr& e, const Scope& scope) {
    if (e->sort == Sort::Nat) return e;
    if (Expr replaced = e->rank() == 0 || whole_arrays_ ? replace_(e, scope) : nullptr) {
      ++count_;
      return replaced;
    }
    if (e->args.empty()) return e;
    const std::size_t before = count_;
    Expr result = e->rank() > 0 && !whole_arrays_ && is_elementwise(*e) ? through_entries(e, scope)
                                                                        : through_parts(e, scope);
    return count_ == before ? e : result;
  }

 private:
  Expr through_entries(const Expr& e, const Scope& scope) {
    const Scope axes = scope_of(e->shape);
    const Expr scalar = rewrite(entry(e, refs(indices_of(axes))), extend(scope, axes));
    if (Expr whole = on_whole_arrays(scalar, axes); whole && whole->rank() > 0) return whole;
    return e->sort == Sort::Prop ? quantify(axes, scalar) : tabulate(axes, scalar);
  }

  Expr through_parts(const Expr& e, const Scope& scope) {
    const std::size_t before = count_;
    if (is_binder(e->op)) {
      const Guard guard = guard_of(new_index(e->symbol->name), e->bound());
      return with_span(
          make_binder(e->op, guard.index, e->bound(),
                      rewrite(body_at(e, ref_to(guard.index)), extend(scope, {guard}))),
          e->span);
    }
    Exprs args = e->args;
    const bool has_guard = e->op == Op::If || e->op == Op::Implies;
    for (std::size_t k = has_guard ? 1 : 0; k < args.size(); ++k) {
      args[k] = rewrite(
          args[k],
          !has_guard
              ? scope
              : extend(scope, {{nullptr, k == 1 ? args[0] : operation(Op::Not, {args[0]})}}));
    }
    return count_ == before ? e : rebuild(e, args, e->shape);
  }

  bool whole_arrays_;
  const std::function<Expr(const Expr&, const Scope&)>& replace_;
  std::size_t count_ = 0;
};

bool may_match(const Node& pattern, const Node& e) {
  const auto opens = [](const Node& n) {
    return n.op == Op::MatMul || n.op == Op::Index || (n.function && n.function->body);
  };
  return (pattern.op == e.op && pattern.function == e.function) || pattern.op == Op::Ref ||
         e.rank() > 0 || opens(e) || opens(pattern);
}

/// Proves a lemma's premises in order, working out the variables that are still open.
class PremiseSolver {
 public:
  PremiseSolver(const LemmaIndex& lemma_index, const Facts& facts)
      : lemma_index_(lemma_index), facts_(facts) {}

  std::optional<Evidences> solve(const Lemma& lemma, Substitution& values, const Scope& scope) {
    const auto varies = [&values](const SymbolPtr& c) {
      return values.contains(c.get()) && !values.at(c.get())->is_constant();
    };
    if (std::ranges::any_of(lemma.constants, varies)) return std::nullopt;
    Evidences proofs;
    for (const Constraint& premise : lemma.premises) {
      Symbols open;
      std::ranges::copy_if(lemma.variables, std::back_inserter(open), [&](const SymbolPtr& v) {
        return !values.contains(v.get()) && premise.statement->mentions(*v);
      });
      const Expr goal = substitute(premise.statement, values);
      proofs.push_back(open.empty() ? Prover(lemma_index_, facts_).prove(goal, scope)
                                    : work_out(goal, open, values, scope));
      if (!proofs.back()) return std::nullopt;
    }
    return values.size() == lemma.variables.size() ? std::optional(proofs) : std::nullopt;
  }

 private:
  // `known = wanted`, where `wanted` holds one open variable; for arrays, entry by entry.
  EvidencePtr work_out(const Expr& goal, const Symbols& open, Substitution& values,
                       const Scope& scope) {
    constexpr int kMaxTries = 20'000;
    if (goal->op != Op::Eq || open.size() != 1 || goal->args[0]->mentions(*open[0])) return nullptr;
    const Scope axes = scope_of(goal->shape);
    const Exprs indices = refs(indices_of(axes));
    const Expr known = expose(entry(goal->args[0], indices));
    const SymbolPtr hole = new_symbol({});
    const Expr wanted =
        entry(substitute(goal->args[1], {{open[0].get(), tabulate(axes, ref_to(hole))}}), indices);
    for (const LemmaPtr& form : lemma_index_.forms()) {
      const Exprs& sides = form->conclusion->args;
      auto inner = may_match(*sides[0], *known) && ++tries_ < kMaxTries
                       ? match(sides[0], known, form->variables)
                       : std::nullopt;
      if (!inner || !take_inputs(sides[1], wanted, *hole, form->variables, *inner)) continue;
      const auto premises = solve(*form, *inner, extend(scope, axes));
      const auto output =
          premises ? match(wanted, substitute(sides[1], *inner), {hole}) : std::nullopt;
      if (!output) continue;
      values[open[0].get()] = tabulate(axes, output->at(hole.get()));
      return for_all(axes, share({.kind = Evidence::Kind::Lemma,
                                  .arguments = substitute(refs(form->variables), *inner),
                                  .premises = *premises,
                                  .lemma = form}));
    }
    return nullptr;
  }

  // Matches the parts of `wanted` that lie outside its hole.
  static bool take_inputs(const Expr& pattern, const Expr& wanted, const Symbol& hole,
                          const Symbols& holes, Substitution& values) {
    if (wanted->op == Op::Ref && wanted->mentions(hole)) return true;
    if (!wanted->mentions(hole)) {
      const auto found = match(substitute(pattern, values), wanted, holes);
      if (found) values.insert(found->begin(), found->end());
      return found.has_value();
    }
    if (pattern->op != wanted->op || pattern->function != wanted->function) return false;
    return std::ranges::equal(pattern->args, wanted->args, [&](const Expr& p, const Expr& w) {
      return take_inputs(p, w, hole, holes, values);
    });
  }

  const LemmaIndex& lemma_index_;
  const Facts& facts_;
  int tries_ = 0;
};

// A lemma about an array that was met entry by entry leaves `[e for i < n][i]` behind.
Expr tidied(const Expr& e) {
  if (e->op == Op::Index && e->rank() == 0 && e->args[0]->op == Op::Tabulate)
    return tidied(expose(e));
  Exprs args;
  for (const Expr& arg : e->args) args.push_back(tidied(arg));
  if (args == e->args && e->op != Op::Tabulate) return e;
  const Expr whole = e->op == Op::Tabulate && e->rank() == 1
                         ? on_whole_arrays(args[1], {guard_of(e->symbol, args[0])})
                         : nullptr;
  return whole && whole->rank() == 1 ? whole : rebuild(e, args, e->shape);
}

Rewritten rewrite_matches(const Expr& e, const Lemma& lemma, bool reversed,
                          const std::function<bool(const Expr&, Occurrence&)>& accept) {
  const Expr& from = lemma.conclusion->args[reversed ? 1 : 0];
  const Expr& to = lemma.conclusion->args[reversed ? 0 : 1];
  Rewritten rewritten;
  rewritten.result =
      rewrite_parts(e, from->rank() > 0, [&](const Expr& part, const Scope& scope) -> Expr {
        const auto values = part->sort == from->sort && may_match(*from, *part)
                                ? match(from, part, lemma.variables)
                                : std::nullopt;
        if (!values) return nullptr;
        Occurrence found{needed_guards(scope, part), *values};
        if (!accept(part, found)) return nullptr;
        return tidied(substitute(to, rewritten.occurrences.emplace_back(std::move(found)).values,
                                 part->span));
      });
  return rewritten;
}

}  // namespace

Expr rewrite_parts(const Expr& e, bool whole_arrays,
                   const std::function<Expr(const Expr&, const Scope&)>& replace) {
  return Rewriter(whole_arrays, replace).rewrite(e, {});
}

Rewritten rewrite_everywhere(const Expr& e, const Lemma& lemma, bool reversed) {
  return rewrite_matches(e, lemma, reversed,
                         [&lemma](const Expr& /*part*/, const Occurrence& found) {
                           return found.values.size() == lemma.variables.size();
                         });
}

Rewritten rewrite_where_proved(const Expr& e, const LemmaPtr& lemma, bool reversed,
                               const LemmaIndex& lemma_index, const Facts& facts) {
  PremiseSolver solver(lemma_index, facts);
  return rewrite_matches(e, *lemma, reversed, [&](const Expr& part, Occurrence& found) {
    const auto premises =
        part->is_constant() ? std::nullopt : solver.solve(*lemma, found.values, found.scope);
    if (premises) found.premises = *premises;
    return premises.has_value();
  });
}

}  // namespace vericone::passes
