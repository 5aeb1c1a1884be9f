#include "support/random_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace vericone {
namespace {

constexpr int kN = kRandomSize;
constexpr double kBox = 2;

enum Curve { kConcave = -1, kAffine = 0, kConvex = 1 };
Curve opposite(Curve curve) { return static_cast<Curve>(-curve); }

/// A scalar, a whole vector, or the entry `i` of one under a binder.
enum class Mode { Scalar, Whole, Indexed };

struct Formula {
  std::string text;
  std::function<double(const Point&, int)> at;
};

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {
    for (int k = 0; k < kN; ++k) origin_.x.push_back(small());
    for (int k = 0; k < kN * kN; ++k) origin_.matrix.push_back(small());
    for (int k = 0; k < kN * kN; ++k) a_.push_back(small());
    for (int k = 0; k < kN; ++k) w_.push_back(0.5 + pick(3) / 2.0);
    origin_.y = small();
  }

  RandomModel model() {
    const bool maximizes = pick(2) == 0;
    const Formula objective = formula(maximizes ? kConcave : kConvex, Mode::Scalar, 4);
    std::string constraints;
    for (int k = pick(4); k > 0; --k) constraints += "      " + constraint() + "\n";
    // In c * (c * e) either sign of c is convex, so the compiler cannot be left to guess it.
    const std::string terms = objective.text + constraints;
    const bool states_signs = pick(2) == 0 || terms.find("(c * ") != terms.rfind("(c * ");
    const std::string text = fmt::format(
        "problem p (n : ℕ) (A : ℝ[n, n]) (w : ℝ[n]) (c : ℝ) (hn : 0 < n){} :=\n  optimization (x : "
        "ℝ[n]) (y : ℝ) (X : ℝ[n, n])\n"
        "    {} {}\n    subject to\n      -2 ≤ x ≤ 2\n      -2 ≤ y ≤ 2\n      ∀ i j < n, -2 ≤ X[i, "
        "j] ≤ 2\n{}",
        states_signs ? " (hw : 0 ≤ w) (hc : c < 0)" : "", maximizes ? "maximize" : "minimize",
        objective.text, constraints);
    return {text,
            {{"A", Array{{kN, kN}, a_}}, {"w", Array{{kN}, w_}}, {"c", Array{{}, {-1.5}}}},
            [=](const Point& p) { return (maximizes ? -1 : 1) * objective.at(p, 0); },
            maximizes,
            [excesses = excesses_](const Point& p) { return violation(excesses, p); },
            origin_};
  }

 private:
  static double violation(const std::vector<Formula>& excesses, const Point& p) {
    double worst = std::abs(p.y) - kBox;
    for (const auto* values : {&p.x, &p.matrix}) {
      for (const double value : *values) worst = std::max(worst, std::abs(value) - kBox);
    }
    for (const Formula& excess : excesses) {
      for (int i = 0; i < kN; ++i) worst = std::max(worst, excess.at(p, i));
    }
    return worst;
  }

  int pick(int count) { return static_cast<int>(random_() % count); }
  double small() { return (pick(9) - 4) / 4.0; }

  // A round number just past the formula's values at the feasible point, on the given side.
  double beyond(const Formula& f, int side) const {
    double extreme = side * f.at(origin_, 0);
    for (int i = 1; i < kN; ++i) extreme = std::max(extreme, side * f.at(origin_, i));
    return side * (std::ceil(extreme) + 1);
  }

  template <class Map>
  static Formula mapped(const std::string& pattern, const Formula& f, Map map) {
    return {fmt::format(fmt::runtime(pattern), f.text),
            [=](const Point& p, int i) { return map(f.at(p, i)); }};
  }

  static Formula shifted(const Formula& f, double by) {
    return mapped(fmt::format("({{}} + {})", by), f, [by](double v) { return v + by; });
  }

  std::string constraint() {
    const auto mode = static_cast<Mode>(pick(3));
    const Curve curve = pick(2) == 0 ? kConvex : kConcave;
    const Formula f = formula(curve, mode, 3);
    const double limit = beyond(f, curve);
    excesses_.push_back(
        mapped("{}", f, [=](double v) { return static_cast<int>(curve) * (v - limit); }));
    return fmt::format("{}({}) {} {}", mode == Mode::Indexed ? "∀ i < n, " : "", f.text,
                       curve == kConvex ? "≤" : "≥", limit);
  }

  Formula leaf(Mode mode) {
    const auto text = [mode](const char* whole, const char* indexed) {
      return mode == Mode::Whole ? whole : indexed;
    };
    if (mode == Mode::Scalar) {
      if (pick(2) == 0) return {"y", [](const Point& p, int) { return p.y; }};
      return {"X[0, n - 1]", [](const Point& p, int) { return p.matrix[kN - 1]; }};
    }
    switch (pick(5)) {
      case 0:
        return {text("diag(X)", "X[i, i]"),
                [](const Point& p, int i) { return p.matrix[i * kN + i]; }};
      case 1:
        return {text("X[:, 0]", "Xᵀ[0][i]"),
                [](const Point& p, int i) { return p.matrix[i * kN]; }};
      case 2:
        return {text("hstack(x[1:], y)", "hstack(x[1:n], y)[i]"),
                [](const Point& p, int i) { return i + 1 < kN ? p.x[i + 1] : p.y; }};
      case 3:
        return {text("(A @ x)", "dot(A[i], x)"), [a = a_](const Point& p, int i) {
                  return a[i * kN] * p.x[0] + a[i * kN + 1] * p.x[1] + a[i * kN + 2] * p.x[2];
                }};
      default:
        return {text("x", "x[i]"), [](const Point& p, int i) { return p.x[i]; }};
    }
  }

  Formula folded(const std::string& pattern, const Formula& f, double power, double root) {
    return {fmt::format(fmt::runtime(pattern), f.text), [=](const Point& p, int) {
              double total = 0;
              for (int i = 0; i < kN; ++i)
                total += power == 0 ? f.at(p, i) : std::pow(std::abs(f.at(p, i)), power);
              return root == 1 ? total : std::sqrt(total);
            }};
  }

  // What may stand under a square or a norm: affine, or convex and nonnegative, or the reverse.
  Formula signed_argument(Mode mode, int depth) {
    const int kind = pick(3);
    if (kind == 0 || depth == 0) return formula(kAffine, mode, depth);
    const Formula positive = convex_atom(mode, depth - 1);
    return kind == 1 ? shifted(positive, pick(2))
                     : mapped("(-{} / 2)", positive, [](double v) { return -v / 2; });
  }

  Formula convex_atom(Mode mode, int depth) {
    switch (pick(mode == Mode::Scalar ? 6 : 3)) {
      case 0: {
        const Formula f = formula(kConvex, mode, depth);
        return mapped("exp({} / 2)", shifted(f, -beyond(f, 1)),
                      [](double v) { return std::exp(v / 2); });
      }
      case 1:
        return mapped("abs({})", signed_argument(mode, depth),
                      [](double v) { return std::abs(v); });
      case 2:
        return mapped(pick(2) == 0 ? "({} / 2)^2" : "square({} / 2)", signed_argument(mode, depth),
                      [](double v) { return v * v / 4; });
      case 3:
        return folded("norm1({})", signed_argument(Mode::Whole, depth), 1, 1);
      case 4:
        return folded("norm2({})", signed_argument(Mode::Whole, depth), 2, 2);
      default:
        return folded("sum_squares({})", signed_argument(Mode::Whole, depth), 2, 1);
    }
  }

  Formula concave_atom(Mode mode, int depth) {
    const Formula f = formula(kConcave, mode, depth);
    const Formula inside = shifted(f, -beyond(f, -1));
    excesses_.push_back(mapped("{}", inside, [](double v) { return -v; }));
    if (pick(2) == 0)
      return mapped("sqrt({})", inside, [](double v) { return std::sqrt(std::max(v, 0.0)); });
    return mapped("log({})", inside, [](double v) { return std::log(std::max(v, 1e-300)); });
  }

  Formula formula(Curve curve, Mode mode, int depth) {
    if (depth == 0) return leaf(mode);
    switch (pick(curve == kAffine ? 5 : 9)) {
      case 0:
      case 1: {
        const int sign = pick(2) == 0 ? 1 : -1;
        const Formula a = formula(curve, mode, depth - 1);
        const Formula b = formula(sign > 0 ? curve : opposite(curve),
                                  pick(3) == 0 ? Mode::Scalar : mode, depth - 1);
        return {fmt::format("({} {} {})", a.text, sign > 0 ? '+' : '-', b.text),
                [=](const Point& p, int i) { return a.at(p, i) + sign * b.at(p, i); }};
      }
      case 2:
        return mapped(pick(2) == 0 ? "(c * {})" : "({} * (2 - 7/2))",
                      formula(opposite(curve), mode, depth - 1), [](double v) { return -1.5 * v; });
      case 3: {
        if (mode == Mode::Scalar)
          return folded("(∑ i < n, {})", formula(curve, Mode::Indexed, depth - 1), 0, 1);
        const Formula f = formula(curve, mode, depth - 1);
        return {fmt::format("({} * {})", mode == Mode::Whole ? "w" : "w[i]", f.text),
                [=, w = w_](const Point& p, int i) { return w[i] * f.at(p, i); }};
      }
      case 4:
        if (mode == Mode::Scalar)
          return folded("sum({})", formula(curve, Mode::Whole, depth - 1), 0, 1);
        return mapped(mode == Mode::Whole ? "[{} for i < n]" : "({})[i]",
                      formula(curve, mode == Mode::Whole ? Mode::Indexed : Mode::Whole, depth - 1),
                      [](double v) { return v; });
      default:
        return curve == kConvex ? convex_atom(mode, depth - 1) : concave_atom(mode, depth - 1);
    }
  }

  std::mt19937 random_;
  Point origin_;
  std::vector<double> a_;
  std::vector<double> w_;
  std::vector<Formula> excesses_;
};

}  // namespace

RandomModel random_model(unsigned seed) { return Generator(seed).model(); }

}  // namespace vericone
