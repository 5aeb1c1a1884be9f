// One test for every atom of the library: at random points of both signs and on the domain's edge,
// the optimum of the graph is what the float evaluator says the atom is.
#include <algorithm>
#include <random>

#include "api/standard_library.hpp"
#include "base/text.hpp"
#include "ir/build.hpp"
#include "numeric/assemble/assembly.hpp"
#include "numeric/check/measure.hpp"
#include "numeric/evaluate/dense.hpp"
#include "passes/dcp/conic.hpp"
#include "passes/dcp/sample_problem.hpp"
#include "solver/solver.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

/// Draws values from families wide enough to meet any atom's conditions now and then.
class Sampler {
 public:
  /// False if the draw breaks one of `conditions`.
  bool draw(const Symbols& symbols, const Constraints& conditions, bool on_edge,
            numeric::Values& values) {
    for (const SymbolPtr& symbol : symbols) {
      values[symbol.get()] =
          Value(symbol->sort == Sort::Nat
                    ? Array{{}, {static_cast<double>(1 + pick(4))}}
                    : array(numeric::Evaluator(values).sizes(symbol->shape), on_edge));
    }
    numeric::Evaluator evaluator(values);
    return std::ranges::all_of(conditions, [&](const Constraint& c) {
      const Op op = open_clause(c.statement).statement->op;
      const double slack = numeric::measure(c.statement, evaluator, op == Op::Or ? 0 : 1).relative;
      return op == Op::Lt || op == Op::PosDef ? slack > 1e-2 : slack >= -1e-12;
    });
  }

 private:
  int pick(int count) { return static_cast<int>(random_() % count); }

  Array array(const numeric::Sizes& shape, bool on_edge) {
    Array result{shape, std::vector<double>(count_entries(shape, {}))};
    const int sign = pick(3) - 1;
    for (double& value : result.values) {
      value = (1 + pick(10)) / 4.0 * (sign != 0 ? sign : 2 * pick(2) - 1);
      if (on_edge && pick(2) == 0) value = 0;
    }
    if (shape.size() != 2 || shape[0] != shape[1] || pick(4) == 0) return result;
    const Array mirror = numeric::transposed(result);
    if (pick(3) == 0) {
      std::ranges::transform(result.values, mirror.values, result.values.begin(), std::plus{});
      return result;
    }
    if (on_edge) std::fill_n(result.values.begin(), shape[0], 0);
    result = numeric::multiplied(numeric::transposed(result), result);
    const double scale = pick(3) == 0 ? -0.25 : 0.25;
    for (double& value : result.values) value *= scale;
    return result;
  }

  std::mt19937 random_{7};
};

class EveryAtom : public testing::TestWithParam<std::size_t> {};

TEST_P(EveryAtom, AgreesWithItsGraph) {
  const Environment model(api::standard_library());
  const Problem free = passes::sample_problem(*model.atoms()[GetParam()]);
  Problem pinned = free;
  Symbols pins;
  for (const SymbolPtr& variable : free.variables) {
    pins.push_back(
        new_symbol({.name = "at", .kind = SymbolKind::Parameter, .shape = variable->shape}));
    pinned.constraints.push_back(
        {"pin", operation(Op::Eq, {ref_to(variable), ref_to(pins.back())})});
  }
  const auto canonical = passes::reduce_to_conic(pinned, model, {.strict = true});

  Sampler sampler;
  constexpr int kPoints = 16;
  int tried = 0;
  for (int attempt = 0; attempt < 20'000 && tried < kPoints; ++attempt) {
    const bool on_edge = tried % 2 == 1;
    numeric::Values values;
    if (!sampler.draw(free.parameters, free.hypotheses, on_edge, values) ||
        !sampler.draw(free.variables, free.constraints, on_edge, values))
      continue;
    ++tried;
    std::string point;
    for (const auto& [symbol, value] : values)
      point += symbol->name + " = " + testing::PrintToString(value.to_array().values) + "\n";
    const double expected = numeric::Evaluator(values).scalar(free.objective);
    for (std::size_t k = 0; k < pins.size(); ++k)
      values[pins[k].get()] = values[free.variables[k].get()];

    numeric::Evaluator evaluator(values);
    numeric::Assembly assembly = numeric::assemble(canonical->target, evaluator);
    const numeric::Selection all = numeric::take_all_rows(assembly);
    numeric::cross_check(assembly, all, canonical->target, evaluator);
    const solver::ConeSolution solution = solver::solve_cone_program(all.program);
    ASSERT_EQ(solution.outcome, solver::Outcome::Optimal) << point;
    evaluator.move_to(assembly.layout.point(solution.x));
    const double optimum = evaluator.scalar(canonical->target.objective);
    // On an edge a root turns the solver's 1e-9 into its own root.
    EXPECT_NEAR(optimum, expected, (on_edge ? 2e-2 : 1e-5) * (1 + std::abs(expected))) << point;
  }
  EXPECT_EQ(tried, kPoints);
}

INSTANTIATE_TEST_SUITE_P(Library, EveryAtom,
                         testing::Range<std::size_t>(0, api::standard_library()->atoms().size()),
                         [](const auto& item) {
                           const AtomPtr atom = api::standard_library()->atoms()[item.param];
                           return atom->name + atom->site.overload;
                         });

TEST(Library, TheReferencePageIsCurrent) {
  EXPECT_EQ(read_text_file(VERICONE_PROJECT "/docs/atoms.md"), atom_reference())
      << "run: build/vericone atoms > docs/atoms.md";
}

}  // namespace
}  // namespace vericone
