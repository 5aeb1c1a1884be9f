// What the printer writes, the parser reads back as the same problem.
#include <random>

#include "ir/print.hpp"
#include "numeric/check/parameters.hpp"
#include "numeric/evaluate/evaluator.hpp"
#include "support/elaborated.hpp"
#include "support/program.hpp"
#include "support/random_model.hpp"

namespace vericone {
namespace {

Problem parsed(const std::string& text) { return elaborated(text)->problems().back(); }

// Every operand is in brackets, so the printer must find for itself which ones matter.
class Terms {
 public:
  explicit Terms(unsigned seed) : random_(seed) {}

  std::string scalar(int depth) {
    if (depth == 0) return any({"a", "b", "2", "0.125", "1e-7", "π", "n", "x[1]", "X[0, n - 1]"});
    return filled(
        any({"S + S", "S - S", "S * S", "S / (1 + S^2)", "-S", "S^2", "abs(S)^1.5",
             "2^(S / (1 + S^2))", "V @ V", "V[n // 2]", "M[1, 2]", "∑ i < n, V[i] * (i + S)",
             "∏ i < n - 1, V[i + 1]", "∑ i < n, if i % 2 = 0 then S else V[i]", "norm2(V)",
             "maximum(S, S)", "trace(M)", "sum(V[1:])", "huber(S, 2)"}),
        depth - 1);
  }

 private:
  std::string vector(int depth) {
    if (depth == 0) return "x";
    return filled(any({"V + V", "V - S", "S * V", "-V", "M @ V", "V @ M", "V^2", "M[:, 0]", "M[2]",
                       "[S + V[k] for k < n]", "sum(M, axis=0)", "pos(V)"}),
                  depth - 1);
  }

  std::string matrix(int depth) {
    if (depth == 0) return "X";
    return filled(any({"Mᵀ", "M @ M", "M * M", "M - M", "diag(V)", "S * M", "-M"}), depth - 1);
  }

  std::string any(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string filled(const std::string& pattern, int depth) {
    std::string text;
    for (const char c : pattern) {
      const int below = random_() % 4 == 0 ? 0 : depth;
      text += c == 'S'   ? "(" + scalar(below) + ")"
              : c == 'V' ? "(" + vector(below) + ")"
              : c == 'M' ? "(" + matrix(below) + ")"
                         : std::string(1, c);
    }
    return text;
  }

  std::mt19937 random_;
};

double objective_of(const Problem& problem) {
  const Data data{{"a", 0.7},
                  {"b", -1.3},
                  {"x", Array{{3}, {0.3, -0.9, 1.1}}},
                  {"X", Array{{3, 3}, {0.2, -0.4, 1, 0.5, 0.9, -0.1, -0.7, 0.6, 0.8}}}};
  return numeric::Evaluator(numeric::fit_parameters(problem, data)).scalar(problem.objective);
}

TEST(Printing, AnExpressionKeepsItsValue) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    const Problem written = parsed(
        "problem p (n : ℕ) (a b : ℝ) (x : ℝ[n]) (X : ℝ[n, n]) := optimization (y : ℝ) minimize " +
        Terms(seed).scalar(4));
    const std::string printed = to_text(written);
    SCOPED_TRACE(printed);
    const Problem again = parsed(printed);
    EXPECT_EQ(to_text(again), printed);
    const double value = objective_of(written);
    ASSERT_NEAR(objective_of(again), value, 1e-11 * (1 + std::abs(value)));
  }
}

TEST(Printing, AModelAndItsConicFormKeepTheirOptimum) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const RandomModel model = random_model(seed);
    const Model written = Model::parse(model.text);
    const double value = *written.solve(model.data, {.prove = false}).value;
    const std::string shown = written.show();
    SCOPED_TRACE(shown);
    const std::string name = parsed(model.text).name;
    for (const std::string& problem : {name, name + "_conic"}) {
      EXPECT_NEAR(
          *Model::parse(shown).solve(model.data, {.problem = problem, .prove = false}).value, value,
          1e-5 * (1 + std::abs(value)));
    }
  }
}

}  // namespace
}  // namespace vericone
