#include "exact/real.hpp"

#include <mpfi.h>

#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "base/internal_error.hpp"

namespace vericone::exact {

struct Interval {
  Interval() { mpfi_init2(&ends, Precision::bits()); }
  Interval(const Interval&) = delete;
  Interval& operator=(const Interval&) = delete;
  ~Interval() { mpfi_clear(&ends); }

  __mpfi_struct ends{};
};

namespace {

long& current_bits() {
  thread_local long bits = 256;
  return bits;
}

std::size_t length_of(const Rational& value) {
  return (mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t())) * GMP_NUMB_BITS;
}

// Each operation on a rational takes a greatest common divisor, which is slow for a long one.
std::size_t longest_rational() { return 16 * Precision::bits(); }

template <class Set>
Real enclosed(const Set& set) {
  auto result = std::make_shared<Interval>();
  set(&result->ends);
  return Real(std::move(result));
}

using Unary = int (*)(mpfi_ptr, mpfi_srcptr);

Real mapped(Unary function, const Real& x) {
  return enclosed([&](mpfi_ptr result) { function(result, &x.interval()->ends); });
}

Real combined(int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), const Real& a, const Real& b) {
  return enclosed(
      [&](mpfi_ptr result) { operation(result, &a.interval()->ends, &b.interval()->ends); });
}

// For an operation that rises with both arguments.
Real end_by_end(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Real& a,
                const Real& b) {
  if (a.is_undefined() || b.is_undefined()) return Real::undefined();
  return enclosed([&, x = a.interval(), y = b.interval()](mpfi_ptr result) {
    operation(&result->left, &x->ends.left, &y->ends.left, MPFR_RNDD);
    operation(&result->right, &x->ends.right, &y->ends.right, MPFR_RNDU);
  });
}

template <int (*Rising)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)>
int rising(mpfi_ptr result, mpfi_srcptr x) {
  Rising(&result->left, &x->left, MPFR_RNDD);
  return Rising(&result->right, &x->right, MPFR_RNDU);
}

// A function's value is often a whole number, as log(1) is, and then it should cancel exactly.
Real whole_if_point(Real x) {
  const auto interval = x.interval();
  const mpfr_srcptr left = &interval->ends.left;
  if (mpfr_equal_p(left, &interval->ends.right) == 0 || mpfr_integer_p(left) == 0 ||
      (mpfr_zero_p(left) == 0 && mpfr_get_exp(left) > Precision::bits()))
    return x;
  mpz_class whole;
  mpfr_get_z(whole.get_mpz_t(), left, MPFR_RNDN);
  return Rational(whole);
}

std::optional<Rational> rational_root(const Rational& value, const mpz_class& degree) {
  Rational root;
  const auto take = [&degree](mpz_ptr into, mpz_srcptr of) {
    return mpz_root(into, of, degree.get_ui()) != 0;
  };
  const bool is_exact = degree.fits_sint_p() && take(root.get_num_mpz_t(), value.get_num_mpz_t()) &&
                        take(root.get_den_mpz_t(), value.get_den_mpz_t());
  return is_exact ? std::optional(root) : std::nullopt;
}

std::optional<Rational> rational_function_of(std::string_view name, const Rational& x) {
  if (name == "abs") return abs(x);
  if (name == "floor") return floor_of(x);
  if (name == "ceil") return -floor_of(-x);
  if (name == "sqrt" && x >= 0) return rational_root(x, 2);
  return name == "cbrt" ? rational_root(x, 3) : std::nullopt;
}

}  // namespace

Precision::Precision(long bits) : outer_(std::exchange(current_bits(), bits)) {}
Precision::~Precision() { current_bits() = outer_; }
long Precision::bits() { return current_bits(); }

Real::Real(Rational value) : value_(std::move(value)) {
  if (length_of(value_) <= longest_rational()) return;
  interval_ = interval();
  value_ = 0;
}

Real Real::pi() { return enclosed(mpfi_const_pi); }

// MPFI's intervals start as not a number.
Real Real::undefined() { return Real(std::make_shared<const Interval>()); }

Real Real::around(const Rational& middle, const Rational& radius) {
  if (radius == 0) return middle;
  const Rational low = middle - radius;
  const Rational high = middle + radius;
  return enclosed(
      [&](mpfi_ptr result) { mpfi_interv_q(result, low.get_mpq_t(), high.get_mpq_t()); });
}

std::shared_ptr<const Interval> Real::interval() const {
  if (interval_) return interval_;
  auto result = std::make_shared<Interval>();
  mpfi_set_q(&result->ends, value_.get_mpq_t());
  return result;
}

bool Real::is_undefined() const { return interval_ && mpfi_nan_p(&interval_->ends) != 0; }
bool Real::is_bounded() const { return !interval_ || mpfi_bounded_p(&interval_->ends) != 0; }

bool Real::is_positive() const {
  return interval_ ? !is_undefined() && mpfr_cmp_d(&interval_->ends.left, 0) > 0 : value_ > 0;
}

bool Real::is_negative() const {
  return interval_ ? !is_undefined() && mpfr_cmp_d(&interval_->ends.right, 0) < 0 : value_ < 0;
}

bool Real::is_sharp() const {
  if (!interval_) return true;
  if (!is_bounded() || may_be_zero()) return false;
  Interval room;
  mpfi_diam_rel(&room.ends.left, &interval_->ends);
  return mpfr_cmp_d(&room.ends.left, 0x1p-60) < 0;
}

bool Real::is_negligible() const {
  constexpr long kExponent = -1330;
  if (!is_bounded()) return false;
  Interval room;
  mpfi_mag(&room.ends.left, &interval()->ends);
  return mpfr_cmp_ui_2exp(&room.ends.left, 1, kExponent) < 0;
}

double Real::nearest() const {
  if (is_zero()) return 0;
  const double value = mpfi_get_d(&interval()->ends);
  if (!(std::abs(value) < std::numeric_limits<double>::min()) || may_be_zero()) return value;
  return (is_positive() ? 1 : -1) * std::numeric_limits<double>::denorm_min();
}

double Real::radius() const {
  if (!interval_) return 0;
  Interval room;
  mpfi_diam_abs(&room.ends.left, &interval_->ends);
  return mpfr_get_d(&room.ends.left, MPFR_RNDU) / 2;
}

Real operator-(const Real& a) {
  return a.rational() != nullptr ? Real(-*a.rational()) : mapped(mpfi_neg, a);
}

Real operator+(const Real& a, const Real& b) {
  if (a.rational() != nullptr && b.rational() != nullptr) return {*a.rational() + *b.rational()};
  return combined(mpfi_add, a, b);
}

Real operator-(const Real& a, const Real& b) { return a + -b; }

Real operator*(const Real& a, const Real& b) {
  if (a.is_zero() || b.is_zero()) return 0;
  if (a.rational() != nullptr && b.rational() != nullptr) return {*a.rational() * *b.rational()};
  return combined(mpfi_mul, a, b);
}

Real operator/(const Real& a, const Real& b) {
  if (b.is_zero()) return Real::undefined();
  return a * (b.rational() != nullptr ? Real(1 / *b.rational()) : mapped(mpfi_inv, b));
}

Real maximum(const Real& a, const Real& b) {
  const Real gap = a - b;
  if (gap.is_positive() || gap.is_zero()) return a;
  return gap.is_negative() ? b : end_by_end(mpfr_max, a, b);
}

Real minimum(const Real& a, const Real& b) { return -maximum(-a, -b); }

Real natural_power(const Real& base, const mpz_class& exponent) {
  Real result = 1;
  for (auto bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
    result = result.rational() != nullptr ? result * result : mapped(mpfi_sqr, result);
    if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = result * base;
  }
  return result;
}

Real real_power(const Real& base, const Real& exponent) {
  if (base.is_negative()) return Real::undefined();
  if (base.is_zero() && exponent.is_positive()) return 0;
  if (const Rational* ratio = exponent.rational()) {
    const auto root = base.rational() != nullptr ? rational_root(*base.rational(), ratio->get_den())
                                                 : std::nullopt;
    if (root || is_integer(*ratio)) {
      const Real whole = natural_power(root ? Real(*root) : base, abs(ratio->get_num()));
      return *ratio < 0 ? 1 / whole : whole;
    }
  }
  if (base.is_zero()) return Real::undefined();
  return mapped(mpfi_exp, exponent * mapped(mpfi_log, maximum(base, 0)));
}

Real function_of(std::string_view name, const Real& x) {
  static const std::map<std::string_view, Unary> functions = {{"abs", mpfi_abs},
                                                              {"exp", mpfi_exp},
                                                              {"expm1", mpfi_expm1},
                                                              {"log", mpfi_log},
                                                              {"log1p", mpfi_log1p},
                                                              {"sqrt", mpfi_sqrt},
                                                              {"cbrt", mpfi_cbrt},
                                                              {"sin", mpfi_sin},
                                                              {"cos", mpfi_cos},
                                                              {"tan", mpfi_tan},
                                                              {"asin", mpfi_asin},
                                                              {"acos", mpfi_acos},
                                                              {"atan", mpfi_atan},
                                                              {"sinh", mpfi_sinh},
                                                              {"cosh", mpfi_cosh},
                                                              {"tanh", mpfi_tanh},
                                                              {"asinh", mpfi_asinh},
                                                              {"erf", rising<mpfr_erf>},
                                                              {"floor", rising<mpfr_rint_floor>},
                                                              {"ceil", rising<mpfr_rint_ceil>}};
  const auto function = functions.find(name);
  if (function == functions.end()) throw InternalError("no enclosure of " + std::string(name));
  if (x.is_undefined() || (name == "log" && x.is_zero())) return Real::undefined();
  if (x.rational() != nullptr) {
    if (auto value = rational_function_of(name, *x.rational())) return std::move(*value);
  }
  // An interval may reach past the edge of a domain that its number is in.
  const bool is_at_edge = (name == "sqrt" || name == "log") && x.may_be_zero();
  return whole_if_point(mapped(function->second, is_at_edge ? maximum(x, 0) : x));
}

}  // namespace vericone::exact
