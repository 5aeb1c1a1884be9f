#include "reduce/identity.hpp"

#include "model/build.hpp"
#include "model/match.hpp"

namespace vericone {
namespace {

class Rewriter {
 public:
  Rewriter(const Lemma& lemma, bool reversed, const std::function<bool(const Occurrence&)>& accept)
      : lemma_(lemma), from_(lemma.conclusion->args[reversed ? 1 : 0]), to_(lemma.conclusion->args[reversed ? 0 : 1]), accept_(accept) {}

  std::vector<Occurrence> occurrences;

  Expr rewrite(const Expr& e, const Scope& scope) {
    if (e->sort == Sort::Nat) return e;
    if (const Expr replaced = replace(e, scope)) return replaced;
    if (e->args.empty()) return e;
    const std::size_t before = occurrences.size();
    const Expr result = e->rank() > 0 && from_->rank() == 0 && is_elementwise(*e) ? through_entries(e, scope) : through_parts(e, scope);
    return occurrences.size() == before ? e : result;
  }

 private:
  Expr replace(const Expr& e, const Scope& scope) {
    if (e->op != from_->op && from_->op != Op::Ref && e->op != Op::Call && from_->op != Op::Call && e->rank() == 0) return nullptr;
    const auto values = match(from_, e, lemma_.variables);
    if (!values || values->size() != lemma_.variables.size()) return nullptr;
    const Occurrence found{needed_frames(scope, e), *values};
    if (!accept_(found)) return nullptr;
    occurrences.push_back(found);
    return substitute(to_, *values, e->span);
  }

  Expr through_entries(const Expr& e, const Scope& scope) {
    const Scope axes = scope_of(e->shape);
    const Expr scalar = rewrite(entry(e, refs(indices_of(axes))), extend(scope, axes));
    const Expr whole = on_whole_arrays(scalar, axes);
    if (whole && whole->rank() > 0) return whole;
    return e->sort == Sort::Prop ? quantify(axes, scalar) : tabulate(axes, scalar);
  }

  Expr through_parts(const Expr& e, const Scope& scope) {
    if (is_binder(e->op)) {
      const Frame frame = frame_of(new_index(e->symbol->name), e->bound());
      return with_span(make_binder(e->op, frame.index, e->bound(), rewrite(body_at(e, ref_to(frame.index)), extend(scope, {frame}))), e->span);
    }
    Exprs args = e->args;
    const bool has_guard = e->op == Op::If || e->op == Op::Implies;
    for (std::size_t k = has_guard ? 1 : 0; k < args.size(); ++k) {
      args[k] = rewrite(args[k], !has_guard ? scope : extend(scope, {{nullptr, k == 1 ? args[0] : operation(Op::Not, {args[0]})}}));
    }
    return rebuild(e, args, e->shape);
  }

  const Lemma& lemma_;
  const Expr& from_;
  const Expr& to_;
  const std::function<bool(const Occurrence&)>& accept_;
};

}  // namespace

Rewritten rewrite_with(const Expr& e, const Lemma& lemma, bool reversed, const std::function<bool(const Occurrence&)>& accept) {
  Rewriter rewriter(lemma, reversed, accept);
  Expr result = rewriter.rewrite(e, {});
  return {std::move(result), std::move(rewriter.occurrences)};
}

}  // namespace vericone
