#include "answer/running/repeated_graphs.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "answer/running/longest.hpp"
#include "ir/build.hpp"

namespace vericone::answer {
namespace {

class GraphMerger {
 public:
  explicit GraphMerger(const numeric::Values& parameters) : evaluator_(parameters) {}

  bool run(const passes::Canonicalization& proved, Problem& target) {
    for (const auto& [variable, value] : proved.forward) merge(*variable, value);
    if (merged_.empty()) return false;
    Problem result = target;
    for (SymbolPtr& variable : result.variables) {
      if (merged_.contains(variable.get())) variable = merged_.at(variable.get()).variable;
    }
    result.objective = renamed(result.objective);
    for (std::size_t k = 0; k < proved.provenance.size(); ++k) {
      Expr& statement = result.constraints[k].statement;
      statement = renamed(statement);
      // A constraint of the source needs a multiplier for each of its instances.
      if (proved.provenance[k].is_own) continue;
      Scope scope;
      const Expr inner = opened(statement, Op::Forall, SIZE_MAX, scope);
      if (!drop_indices(scope, inner).empty()) statement = quantify(scope, inner);
    }
    if (is_used_whole_) return false;
    target = std::move(result);
    return true;
  }

 private:
  struct Merged {
    SymbolPtr variable;
    std::vector<std::ptrdiff_t> dropped;  ///< in turn, so each counts without those before
    std::size_t axes;                     ///< those that binders gave it, with the dropped ones
  };

  /// What stands under the first binders of that kind, at most `count`.
  static Expr opened(Expr e, Op binder, std::size_t count, Scope& scope) {
    for (; e->op == binder && scope.size() < count; e = Expr(e->body()))
      scope.push_back(guard_of(e->symbol, e->bound()));
    return e;
  }

  /// Takes out an index that only says how far a later one goes, and tells where it was.
  std::optional<std::ptrdiff_t> drop_index(Scope& scope, const Expr& inner) {
    for (auto outer = scope.begin(); outer != scope.end(); ++outer) {
      const Symbol& index = *outer->index;
      if (inner->mentions(index) || bound_of(*outer)->mentions(SymbolKind::Index)) continue;
      const auto follows = [&index](const Guard& g) { return bound_of(g)->mentions(index); };
      if (std::count_if(outer + 1, scope.end(), follows) != 1) continue;
      Guard& later = *std::find_if(outer + 1, scope.end(), follows);
      const auto is_other_index = [&index](const Symbol* symbol) {
        return symbol->kind == SymbolKind::Index && symbol != &index;
      };
      if (std::ranges::any_of(bound_of(later)->free, is_other_index)) continue;
      const auto length = longest(bound_of(later), {*outer}, evaluator_);
      if (!length) continue;
      later = guard_of(later.index, nat(*length));
      const std::ptrdiff_t position = outer - scope.begin();
      scope.erase(outer);
      return position;
    }
    return std::nullopt;
  }

  std::vector<std::ptrdiff_t> drop_indices(Scope& scope, const Expr& inner) {
    std::vector<std::ptrdiff_t> dropped;
    while (const auto position = drop_index(scope, inner)) dropped.push_back(*position);
    return dropped;
  }

  void merge(const Symbol& variable, const Expr& value) {
    Scope scope;
    const Expr inner = renamed(opened(value, Op::Tabulate, variable.axes.size(), scope));
    if (scope.size() != variable.axes.size()) return;
    const auto dropped = drop_indices(scope, inner);
    if (dropped.empty()) return;
    Symbol smaller = variable;
    smaller.axes = indices_of(scope);
    smaller.shape.clear();
    for (const Guard& guard : scope) smaller.shape.push_back(bound_of(guard));
    smaller.shape.insert(smaller.shape.end(), inner->shape.begin(), inner->shape.end());
    merged_[&variable] = {new_symbol(std::move(smaller)), dropped, variable.axes.size()};
  }

  Expr renamed(const Expr& e) {
    const auto is_merged = [this](const Symbol* symbol) { return merged_.contains(symbol); };
    if (std::ranges::none_of(e->free, is_merged)) return e;
    Exprs args = e->args;
    if (e->op == Op::Index && args[0]->op == Op::Ref) {
      const Merged& merged = merged_.at(args[0]->symbol.get());
      const auto is_slice = [](const Expr& subscript) { return subscript->op == Op::Range; };
      if (args.size() > merged.axes &&
          std::ranges::none_of(std::span(args).subspan(1, merged.axes), is_slice)) {
        args[0] = ref_to(merged.variable);
        for (const std::ptrdiff_t axis : merged.dropped) args.erase(args.begin() + axis + 1);
        return rebuild(e, std::move(args), e->shape);
      }
    }
    is_used_whole_ = is_used_whole_ || e->op == Op::Ref;
    for (Expr& arg : args) arg = renamed(arg);
    return rebuild(e, std::move(args), e->shape);
  }

  numeric::Evaluator evaluator_;
  std::map<const Symbol*, Merged> merged_;
  bool is_used_whole_ = false;
};

}  // namespace

bool merge_repeated_graphs(const passes::Canonicalization& proved, Problem& target,
                           const numeric::Values& parameters) {
  return GraphMerger(parameters).run(proved, target);
}

}  // namespace vericone::answer
