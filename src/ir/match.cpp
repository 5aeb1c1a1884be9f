#include "ir/match.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/size.hpp"

namespace vericone {
inline namespace ir {
namespace {

class Matcher {
 public:
  explicit Matcher(const Symbols& holes) : holes_(holes) {}

  const Substitution& values() const { return values_; }

  bool run(const Expr& given_pattern, const Expr& given_target) {
    if (given_pattern->sort != given_target->sort) return false;
    if (given_pattern == given_target && holes_.empty()) return true;
    if (is_hole(*given_pattern)) return fill(given_pattern->symbol, given_target);
    if (given_pattern->rank() != given_target->rank()) return false;
    if (given_pattern->rank() > 0) return by_entries(given_pattern, given_target);

    const Expr pattern = expose(given_pattern);
    const Expr target = expose(given_target);
    if (is_hole(*pattern)) return fill(pattern->symbol, target);
    if (pattern->op == Op::Index && is_hole(*pattern->args[0])) return fill_entry(pattern, target);
    if (is_shifted_hole(*pattern) && target->value) return fill_shifted(*pattern, *target->value);
    if (same_head(*pattern, *target)) return by_parts(pattern, target);
    if (const Expr unfolded = unfold(target)) return run(pattern, unfolded);
    const Expr unfolded = unfold(pattern);
    return unfolded && run(unfolded, target);
  }

 private:
  bool is_hole(const Node& e) const {
    return e.op == Op::Ref && std::ranges::find(holes_, e.symbol) != holes_.end();
  }

  static bool same_head(const Node& a, const Node& b) {
    if (a.op != b.op || a.function != b.function || a.args.size() != b.args.size()) return false;
    if (a.op == Op::Index) return same_head(*a.args[0], *b.args[0]);
    return a.value == b.value && (a.op != Op::Ref || a.symbol == b.symbol);
  }

  bool by_parts(const Expr& pattern, const Expr& target) {
    if (is_binder(pattern->op)) {
      const Expr index = ref_to(new_local(target->bound()));
      return run(pattern->bound(), target->bound()) &&
             run(body_at(pattern, index), body_at(target, index));
    }
    for (std::size_t k = 0; k < pattern->args.size(); ++k) {
      const bool is_array = pattern->op == Op::Index && k == 0;
      const Expr& part = pattern->args[k];
      if (is_array && part == target->args[k] && part->free.empty()) continue;
      if (!(is_array ? by_parts(part, target->args[k]) : run(part, target->args[k]))) return false;
    }
    return true;
  }

  bool by_entries(const Expr& pattern, const Expr& target) {
    Exprs indices;
    for (std::size_t axis = 0; axis < pattern->rank(); ++axis)
      indices.push_back(ref_to(new_local(target->shape[axis])));
    // A statement about arrays ranges over their sizes, which its entries do not show.
    for (std::size_t axis = 0; pattern->sort == Sort::Prop && axis < pattern->rank(); ++axis) {
      if (!run(pattern->shape[axis], target->shape[axis])) return false;
    }
    return run(entry(pattern, indices), entry(target, indices));
  }

  SymbolPtr new_local(const Expr& bound) {
    bounds_[locals_.emplace_back(new_index()).get()] = bound;
    return locals_.back();
  }

  // A size that nothing else has fixed is that of the array which was met.
  void suggest_size(const Expr& size, const Expr& value) {
    if (is_hole(*size)) values_.try_emplace(size->symbol.get(), value);
  }

  bool fill(const SymbolPtr& hole, const Expr& value) {
    if (const auto known = values_.find(hole.get()); known != values_.end()) {
      return same(known->second, value);
    }
    const auto escapes = [&value](const SymbolPtr& local) { return value->mentions(*local); };
    if (value->rank() != hole->shape.size() || std::ranges::any_of(locals_, escapes)) return false;
    values_[hole.get()] = value;
    for (std::size_t axis = 0; axis < value->rank(); ++axis)
      suggest_size(hole->shape[axis], value->shape[axis]);
    return true;
  }

  bool fill_entry(const Expr& pattern, const Expr& target) {
    const SymbolPtr& hole = pattern->args[0]->symbol;
    if (values_.contains(hole.get())) return same(substitute(pattern, values_), target);
    for (std::size_t axis = 0; axis < hole->shape.size(); ++axis) {
      const auto bound = bounds_.find(pattern->args[axis + 1]->symbol.get());
      if (bound != bounds_.end()) suggest_size(hole->shape[axis], bound->second);
    }
    const Shape shape = substitute(hole->shape, values_);
    Expr array = target;
    for (std::size_t axis = shape.size(); axis-- > 0;) {
      const Expr& index = pattern->args[axis + 1];
      if (index->op != Op::Ref || std::ranges::count(locals_, index->symbol) == 0) return false;
      array = make_binder(Op::Tabulate, index->symbol, shape[axis], array);
    }
    const bool is_plain = target->op == Op::Index && same_shape(target->args[0]->shape, shape) &&
                          same(array, target->args[0]);
    return fill(hole, is_plain ? target->args[0] : array);
  }

  // `i + 1` against `3`.
  bool is_shifted_hole(const Node& e) const {
    return e.sort == Sort::Nat && e.op == Op::Add &&
           ((is_hole(*e.args[0]) && e.args[1]->value) || (is_hole(*e.args[1]) && e.args[0]->value));
  }

  bool fill_shifted(const Node& pattern, const Rational& total) {
    const std::size_t hole = is_hole(*pattern.args[0]) ? 0 : 1;
    const Rational rest = total - *pattern.args[1 - hole]->value;
    return rest >= 0 && total <= kSmallNat && fill(pattern.args[hole]->symbol, nat(rest));
  }

  const Symbols& holes_;
  Symbols locals_;
  Substitution bounds_;  ///< of the locals
  Substitution values_;
};

}  // namespace

bool same(const Expr& a, const Expr& b) { return a == b || match(a, b, {}).has_value(); }

std::optional<Substitution> match(const Expr& pattern, const Expr& target, const Symbols& holes) {
  Matcher matcher(holes);
  if (!matcher.run(pattern, target)) return std::nullopt;
  return matcher.values();
}

}  // namespace ir
}  // namespace vericone
