// The plain evaluator: expressions to floating point, whole arrays at a time.
//
// It knows nothing of rows and columns, and multiplies matrices where the assembly walks over
// their entries, so each can check the other. It is also where an index out of range comes to
// light. It watches the rounding of every constant, as estimate.hpp describes.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/interrupt.hpp"
#include "base/limits.hpp"
#include "ir/rewrite.hpp"
#include "numeric/evaluate/formula.hpp"
#include "numeric/evaluate/running_totals.hpp"
#include "numeric/evaluate/strip.hpp"

namespace vericone::numeric {

using Values = std::unordered_map<const Symbol*, Value>;

/// The entries of an array of that shape. Throws an input error at `span` if there are too many.
std::int64_t count_entries(const Sizes& shape, const Span& span);

/// Shapes that agree as polynomials can still differ, as `n - 1` stops at 0.
[[noreturn]] inline void fail_negative_size(const Span& span) {
  fail_at(span, "the shapes differ for this data, because a size would be negative");
}

/// A zero wins over an infinity, as it prunes what it multiplies in the assembly.
inline constexpr auto product_of = [](double a, double b) {
  return kept_if(a != 0, kept_if(b != 0, a * b));
};

class Evaluator;
class ExactEvaluator;

/// A number that was used although it could not be computed.
struct Doubt {
  std::string note;
  int line = 0;
  bool is_grave = false;  ///< the answer may well depend on it
};

/// Throws an input error if a dense factorization of `matrix` would take too long.
void expect_factorable(const Node& matrix, Evaluator& evaluator);

/// A scope made ready to be run through: for each guard its bound, or with no index its test.
struct LoopLevel {
  const Formula* limit;
  const Symbol* index;
  std::int64_t* value;
};
using LoopNest = std::vector<LoopLevel>;

/// The written quantifiers of a statement, and what stands under them.
struct Instances {
  LoopNest around;
  Formula* statement;
};

/// `parts`, with the entries of each list in its place; none, unless that leaves only scalars.
std::vector<Formula*> scalars_among(std::span<Formula* const> parts);

class Evaluator {
 public:
  explicit Evaluator(Values values);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  ~Evaluator() = default;

  /// Whether they have the sizes that this evaluator was made for, and are sparse where those were.
  bool suits(const Values& parameters) const;
  /// Takes other parameters, which must suit it.
  void rebind(Values parameters);
  /// Lets go of the data, and of all that was computed from it.
  void release();
  /// Gives the variables other values. What was computed from the parameters alone is kept.
  void move_to(const Values& point);
  /// The same, when only the shapes and indices matter: no matrix that holds a variable is
  /// factored.
  void rehearse_at(const Values& point);
  const Values& values() const { return values_; }

  /// Until it is given other parameters, it watches what holds a variable too. That is slow, since
  /// an active constraint cancels by its nature, so it is for when a check has failed without.
  void watch_variables();
  bool watches_variables() const { return watches_variables_; }
  /// Until then, a constant that is within the data's rounding of 0 is 0. This goes with a
  /// hypothesis that is only assumed: if `0 ≤ a - b` is, then `a - b` must not be negative.
  void be_lenient();
  bool is_lenient() const { return is_lenient_; }

  /// Records that `subject` is as `text` says, unless its line has such a doubt.
  void doubt(const Expr& subject, const std::function<std::string()>& text, bool is_grave = false);
  const std::vector<Doubt>& doubts() const { return doubts_; }
  ExactEvaluator& exact();

  /// Lasts as long as the evaluator. A loop that holds it saves a look-up for each use.
  Formula& formula(const Expr& e);

  /// What `build` gives, called only the first time for `key` and `use`. Formulas are found by
  /// address, so an expression that was built afresh for each solve would pile them up.
  const Expr& derived(const Expr& key, Op use, const std::function<Expr()>& build);
  const Clause& clause_of(const Expr& statement);

  double scalar(Formula& f);
  double scalar(const Expr& e) { return scalar(formula(e)); }
  /// A scalar comes back with an empty shape. The view lasts until an index or the point changes.
  View array(Formula& f) {
    return f.memo && f.memo->is_current() && f.memo->dense ? *f.memo->dense : fill_dense(f);
  }
  View array(const Expr& e) { return array(formula(e)); }
  /// These two are for what is watched.
  Estimate estimate(Formula& f);
  Estimates estimates(Formula& f) {
    const View view = array(f);
    return {view, f.memo->errors};
  }
  /// A scalar at each lane that the strip is left with. What comes after those means nothing.
  std::vector<double> scalars(Formula& f, Strip& strip);
  std::vector<Estimate> estimates(Formula& f, Strip& strip);
  /// A call, written in other operations.
  Formula& expansion(Formula& call);
  /// A scalar that is, until the next call, that entry of `array`. A product becomes its sum.
  Formula& entry_rule(Formula& array, const Sizes& subscripts);
  /// Null unless it is a matrix that is held sparse.
  const Value* sparse(Formula& f);
  /// The transpose of a matrix that is held sparse.
  const Value& sparse_by_columns(Formula& f);

  /// A size or a bound: subtraction stops at 0, as in Coq.
  static std::int64_t natural(const Formula& f) { return integer(f, true); }
  std::int64_t natural(const Expr& e) { return natural(formula(e)); }
  /// The same, however large.
  static mpz_class exact_natural(const Formula& f);
  Sizes sizes(const Shape& shape);
  /// An index into an axis of the given size; an input error if it is out of range.
  std::int64_t position(const Formula& index, std::int64_t size, const Node& within) const {
    const std::int64_t value = integer(index, false);
    if (value < 0 || value >= size) fail_out_of_range(*index.node, value, size, within);
    return value;
  }
  static bool holds(const Formula& test);
  bool holds(const Expr& test) { return holds(formula(test)); }

  /// Where the current value of `index` is kept.
  std::int64_t& value_of(const Symbol& index) { return indices_[&index]; }
  /// The same, for each index that `e` mentions.
  std::vector<const std::int64_t*> indices_in(const Node& e);

  /// Of the loops that are running, if each keeps its length.
  double iterations_around() const { return active_.empty() ? 1 : active_.back().iterations; }

  /// Calls `body` with `index` at each value below `count`. Here and below it may be `InStrips`.
  template <class Body>
  void repeat(const Symbol& index, std::int64_t count, const Body& body) {
    const Loop loop(*this, index, count);
    iterate(value_of(index), 0, count, body);
  }
  /// Calls `body` at each term of a sum that `support`, if any, does not know to be 0.
  template <class Body>
  void repeat(const Formula& binder, std::int64_t count, const Support* support, const Body& body) {
    const Sizes some = support != nullptr ? members(*support, count) : Sizes{};
    const Loop loop(*this, *binder.node->symbol, support != nullptr ? std::ssize(some) : count);
    if (iterations_around() > kMaxSummands) expect_few_iterations(*binder.node);
    if (support == nullptr) return iterate(*binder.index, 0, count, body);
    for (auto run = some.begin(); run != some.end();) {
      const std::int64_t first = *run;
      std::int64_t end = first;
      for (; run != some.end() && *run == end; ++run) ++end;
      iterate(*binder.index, first, end, body);
    }
  }
  LoopNest levels(const Scope& scope);
  /// Calls `body` at each point of a scope, the last index fastest.
  template <class Body>
  void for_each(std::span<const LoopLevel> levels, const Body& body) {
    if (levels.empty()) return body();
    const LoopLevel& level = levels.front();
    if (level.index == nullptr)
      return holds(*level.limit) ? for_each(levels.subspan(1), body) : void();
    const std::int64_t count = natural(*level.limit);
    const Loop loop(*this, *level.index, count);
    if (iterations_around() > kMaxNonzeros) fail_too_many_instances(level.limit->node->span);
    if (levels.size() == 1) return iterate(*level.value, 0, count, body);
    iterate(*level.value, 0, count, [&] { for_each(levels.subspan(1), body); });
  }
  /// Calls `body` with what stands under the written quantifiers of `statement`, at each of its
  /// instances.
  template <class Body>
  void for_each_instance(const Expr& statement, const Body& body) {
    const Instances instances = instances_of(statement);
    for_each(instances.around, [&] { body(*instances.statement); });
  }
  Instances instances_of(const Expr& statement);

  /// "i = 2, j = 0".
  std::string describe_indices() const;

 private:
  struct ActiveLoop {
    const Symbol* index;
    std::int64_t count;
    double iterations;  ///< with those of the loops around it
  };

  /// Marks an index as in use, for messages and for the limits on work.
  class Loop {
   public:
    Loop(Evaluator& evaluator, const Symbol& index, std::int64_t count)
        : active_(evaluator.active_) {
      active_.push_back(
          {&index, count, evaluator.iterations_around() * static_cast<double>(count)});
    }
    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;
    ~Loop() { active_.pop_back(); }

   private:
    std::vector<ActiveLoop>& active_;
  };

  template <class Body>
  void iterate(std::int64_t& value, std::int64_t first, std::int64_t end, const Body& body) {
    for (std::int64_t k = first; k < end; ++k) {
      value = k;
      tick();
      body();
    }
  }
  template <class Several, class One>
  void iterate(std::int64_t& value, std::int64_t first, std::int64_t end,
               const InStrips<Several, One>& body) {
    // Where strips come out short, they are tried ever more seldom.
    std::int64_t pause = 0;
    for (std::int64_t k = first; k < end;) {
      std::int64_t singles = end - k;
      if (end - first >= Strip::kFewLanes) {
        value = k;
        Strip strip(*active_.back().index, value, std::min(end - k, Strip::kMostLanes));
        body.strip(strip);
        tick(strip.lanes());
        k += strip.lanes();
        const bool is_short = strip.lanes() < Strip::kFewLanes;
        singles = is_short ? std::max<std::int64_t>(pause, strip.empty() ? 1 : 0) : 0;
        pause = is_short ? 4 * pause + 4 : 0;
      }
      for (const std::int64_t next = std::min(k + singles, end); k < next; ++k) {
        value = k;
        tick();
        body.single();
      }
    }
  }
  void tick(std::int64_t steps = 1) {
    if (constexpr std::int64_t kBetweenPolls = 1U << 16U; (ticks_ += steps) < kBetweenPolls) return;
    ticks_ = 0;
    stop_if_interrupted();
  }

  static std::int64_t integer(const Formula& f, bool truncate) {
    return f.simple.index != nullptr ? f.simple.constant + f.simple.factor * *f.simple.index
                                     : compound_integer(f, truncate);
  }

  // formula.cpp
  void fold_natural(Formula& f);
  void find_sparsity(Formula& f);

  // evaluate_natural.cpp
  static std::int64_t compound_integer(const Formula& f, bool truncate);
  [[noreturn]] void fail_out_of_range(const Node& index, std::int64_t value, std::int64_t size,
                                      const Node& within) const;
  static double natural_as_real(const Formula& f);
  // evaluator.cpp
  void expect_few_iterations(const Node& binder) const;
  [[noreturn]] void fail_too_many_instances(const Span& span) const;
  double operate(const Formula& f, double left, double right) const;
  double entry_of(Formula& f, double* error = nullptr);
  Memo& fill(Formula& f);
  View fill_dense(Formula& f);

  // evaluate_array.cpp: each sets the value of `f`.
  void compute(Formula& f);
  std::span<double> make_room(Formula& f);
  void take_scalar(Formula& other, Formula& f);
  void take_value_of(Formula& other, Formula& f);
  void entrywise(Formula& f);
  void stack(Formula& f);
  void fold(Formula& f);
  void fold_watched(Formula& f);
  void gather(Formula& f);
  std::int64_t slice_start(const Formula& subscript, std::int64_t count, std::int64_t size,
                           const Node& within) const;
  void multiply(Formula& f);
  void apply(Formula& f);

  // running_totals.cpp: false if `f` is no long running sum.
  bool fold_running(Formula& f);

  // evaluate_strip.cpp: a `Number` is a double, or an estimate.
  template <class Number>
  std::vector<Number> along(Formula& f, Strip& strip);
  template <class Number>
  std::vector<Number> entries_along(Formula& f, Strip& strip);
  template <class Number>
  std::vector<Number> computed_along(Formula& f, Strip& strip);
  template <class Number>
  std::vector<Number> call_along(Formula& f, Strip& strip);
  std::vector<double> short_sum_along(Formula& f, Strip& strip);

  // evaluate_sparse.cpp
  Sizes members(const Support& support, std::int64_t count);
  void check_slices(const Formula& f) const;
  bool compute_sparse(Formula& f);
  bool root_of_diagonal(Formula& f);
  bool multiply_sparse(Formula& f);

  // settle.cpp
  bool is_watched(const Formula& f) const { return f.is_constant || watches_variables_; }
  Estimate operate(const Formula& f, Estimate left, Estimate right) const;
  static Estimate function_of(const Formula& call, Estimate x);
  /// In place of `found`, which is entry `k` of `f` and is not sound.
  Estimate settled(Formula& f, Estimate found, std::int64_t k = 0,
                   std::span<const std::int64_t> shape = {});
  static std::span<double> make_room_for_errors(Formula& f);
  void settle_entries(Formula& f);

  // array_errors.cpp
  void bound_product(Formula& f);
  void bound_primitive(Formula& f);

  Values values_;
  std::unordered_map<const Symbol*, std::int64_t> indices_;
  std::vector<ActiveLoop> active_;
  std::unordered_map<const Node*, Formula> formulas_;
  std::vector<Formula*> remembering_;
  std::map<const Formula*, RunningTotals> running_;
  std::map<std::pair<Expr, Op>, Expr> derived_;
  std::map<Expr, Clause> clauses_;
  /// What formulas were made for: the value of each natural, and -1 for each sparse matrix.
  std::unordered_map<const Symbol*, double> pattern_;
  std::shared_ptr<ExactEvaluator> exact_;  ///< made when it is first needed
  std::set<std::pair<const Node*, bool>> doubted_;
  std::vector<Doubt> doubts_;
  bool watches_variables_ = false;
  bool is_lenient_ = false;
  bool is_rehearsal_ = false;
  std::int64_t ticks_ = 0;
};

}  // namespace vericone::numeric
