// The slow path: the value of a formula with no rounding, an entry at a time, at the evaluator's
// current indices. It is asked only where floating point has lost its digits (estimate.hpp).
//
// Rational arithmetic decides most. Where `sqrt` or `exp` enters, intervals are narrowed until they
// give a double. They never show that sqrt(2)^2 - 2 is 0, only that it is below 10⁻⁴⁰⁰; it is then
// taken as 0, and that is recorded as a doubt.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <tuple>

#include "exact/matrix.hpp"
#include "exact/real.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "numeric/evaluate/grain.hpp"

namespace vericone::numeric {

using exact::Real;

/// Exact factors of a larger matrix have too many digits.
constexpr std::int64_t kLargestExactSide = 24;

/// For a call of a `Float.` function that factors a matrix.
bool has_exact_value(const Formula& call);

/// The entry of a parameter, or of the literal that it stands for.
Rational exact_entry(const Symbol& parameter, std::span<const std::int64_t> indices,
                     const Values& values);

/// The subscripts of entry `k`, counting by rows.
Sizes subscripts_of(std::int64_t k, std::span<const std::int64_t> shape);

class ExactEvaluator {
 public:
  /// How a datum is read: as it stands, or as any number that its rounding allows. The last also
  /// allows for single precision.
  enum class Reading { Exact, Rounded, Coarse };
  /// Values that were computed in different modes do not mix.
  using Mode = std::pair<Reading, long>;
  using Computation = std::function<Real()>;

  explicit ExactEvaluator(Evaluator& evaluator) : evaluator_(evaluator), grains_(evaluator) {}

  Real value(Formula& f);
  /// A scalar is its own entry, with no subscripts.
  Real entry(Formula& array, const Sizes& subscripts);
  /// Nothing unless all its entries are rational.
  std::optional<exact::Square<Rational>> rational_matrix(Formula& matrix);

  /// What `compute` gives, as a double; nothing if it is undefined. It is a part of `subject`,
  /// which a doubt or an error will name. Throws an input error if it is a constant that stays
  /// unknown.
  std::optional<Estimate> rounded(const Expr& subject, const Grain& grain, bool is_constant,
                                  const Computation& compute);

  /// Whether data that differ from these by their own rounding could make it 0.
  bool may_round_to_zero(Reading reading, const Computation& compute);

  Mode mode() const { return {reading_, exact::Precision::bits()}; }
  Grains& grains() { return grains_; }
  /// Forgets what was computed from the variables.
  void move() { remembered_.clear(); }

 private:
  using Reals = std::shared_ptr<const std::vector<Real>>;

  Reals remember(Formula& f, const std::function<std::vector<Real>()>& compute);
  Real datum(const Symbol& symbol, const Sizes& subscripts);
  Real fold(Formula& f);
  Real call(Formula& f);
  Real stepped(Formula& f, const std::string& name, const Real& x);
  Reals primitive(Formula& f);
  std::vector<Real> ordered(Formula& f);
  std::vector<Real> factored(Formula& f);

  Evaluator& evaluator_;
  Grains grains_;
  Reading reading_ = Reading::Exact;
  std::map<std::tuple<const Formula*, Mode, Sizes>, Reals> remembered_;
  std::unordered_map<const Symbol*, double> single_roundings_;
};

}  // namespace vericone::numeric
