// What a constant's form and its data say of its exact value. It settles most cancellations at the
// speed of floating point: if prices have two decimal places, so has a sum of them, and a sum that
// comes out as 3e-17 ± 1e-15 can only be 0.
#pragma once

#include <optional>
#include <unordered_map>

#include "numeric/evaluate/formula.hpp"

namespace vericone::numeric {

class Evaluator;

struct Grain {
  static constexpr int kEndless = 100;

  /// Each entry is a multiple of 10^-places.
  int places = kEndless;
  /// Each entry is the shortest decimal of its double, as a datum is.
  bool is_given = false;
  /// It rests on eigenvalues or on a large factorization, which have no exact counterpart.
  bool is_rough = false;

  /// The one such multiple that is near, if the error leaves no doubt.
  std::optional<Estimate> snapped(Estimate estimate) const;
};

Grain grain_of_sum(const Grain& a, const Grain& b);
Grain grain_of_product(const Grain& a, const Grain& b);

/// Looks at each formula, and at the data, only when asked and only once.
class Grains {
 public:
  explicit Grains(Evaluator& evaluator) : evaluator_(evaluator) {}

  const Grain& of(Formula& f);
  Grain of_reciprocal(Formula& f);

 private:
  Grain find(Formula& f);
  Grain of_call(Formula& f);
  Grain of_parts(const Formula& f);

  Evaluator& evaluator_;
  std::unordered_map<const Formula*, Grain> known_;
};

}  // namespace vericone::numeric
