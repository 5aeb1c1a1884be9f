// The checks bite: Coq refuses a reduced problem that was changed, and a solve refuses matrices
// that were changed.
#include "answer/answer.hpp"
#include "api/standard_library.hpp"
#include "base/home.hpp"
#include "coq/proofs/script.hpp"
#include "coq/run/checker.hpp"
#include "elaborate/load.hpp"
#include "ir/build.hpp"
#include "numeric/check/parameters.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

class Tampering : public Program {
 protected:
  void load(const std::string& text) {
    model_ = elaborate::load_model(std::make_shared<const Source>(Source{"model.cvx", text}),
                                   api::standard_library());
    canonical_ = passes::reduce_to_conic(model_->problems().back(), *model_);
  }

  void SetUp() override {
    Program::SetUp();
    load(R"(problem so1 := optimization (x y : ℝ) maximize sqrt(x - y) subject to
              c1 : y = 2*x - 3
              c2 : x^2 ≤ 2
              c3 : 0 ≤ x - y)");
  }

  // The statement, the lemmas and the proof are all written for the changed problem.
  std::string verdict_after(const std::function<void(passes::Canonicalization&)>& change) const {
    auto changed = passes::reduce_to_conic(model_->problems().back(), *model_);
    change(*changed);
    return failure_of([&] {
      coq::ProofCheck(coq::write_script(
                          *model_, {.routes = {{.statement = changed->source, .conic = changed}}}),
                      home_folder())
          .wait();
    });
  }

  std::string answer_after(const std::function<void(cones::ConeProgram&)>& change) const {
    numeric::Evaluator evaluator({});
    answer::BoundProblem instance{*canonical_, evaluator,
                                  numeric::assemble(canonical_->target, evaluator)};
    change(instance.assembly.program);
    Result result;
    return failure_of([&] { answer::answer(instance, result); });
  }

  std::shared_ptr<const Environment> model_;
  std::shared_ptr<passes::Canonicalization> canonical_;
};

constexpr const char* kMismatch = "the assembled matrices disagree";

// In so1 the second conic constraint is posOrthCone(2 - t.1).
void replace_gap(passes::Canonicalization& canonical,
                 const std::function<Expr(const Expr&, const Expr&)>& build) {
  Expr& cone = canonical.target.constraints[1].statement;
  cone = operation(Op::PosOrthCone, {build(cone->args[0]->args[0], cone->args[0]->args[1])});
}

TEST_F(Tampering, NothingChangedIsAccepted) {
  EXPECT_EQ(verdict_after([](passes::Canonicalization& r) { replace_gap(r, sub); }), "no error");
  EXPECT_EQ(answer_after([](cones::ConeProgram&) {}), "no error");
}

TEST_F(Tampering, CoqRefusesEachDroppedConstraint) {
  for (std::size_t k = 0; k < canonical_->target.constraints.size(); ++k) {
    const auto drop = [k](passes::Canonicalization& r) {
      r.target.constraints[k].statement = operation(Op::PosOrthCone, {number(0)});
    };
    EXPECT_TRUE(contains(verdict_after(drop), kRejected)) << k;
  }
}

TEST_F(Tampering, CoqRefusesAConstraintCutFromTheStatement) {
  coq::ProofScript script = coq::write_script(
      *model_, {.routes = {{.statement = canonical_->source, .conic = canonical_}}});
  const std::string line = "(* c2' *) posOrthCone (2 - t_1);";
  for (coq::Piece& piece : script.main.pieces) {
    if (!piece.text.starts_with("(** The conic form")) continue;
    piece.text.erase(piece.text.find(line), line.size());
  }
  EXPECT_TRUE(
      contains(failure_of([&] { coq::ProofCheck(script, home_folder()).wait(); }), kRejected));
}

TEST_F(Tampering, CoqRefusesAFlippedSign) {
  EXPECT_TRUE(
      contains(verdict_after([](passes::Canonicalization& r) { replace_gap(r, add); }), kRejected));
  EXPECT_TRUE(contains(
      verdict_after([](passes::Canonicalization& r) { r.target.maximize = false; }), kRejected));
}

TEST_F(Tampering, CoqRefusesAChangedConstant) {
  const auto nudge = [](const Expr& /*two*/, const Expr& t) {
    return sub(number(Rational(2000001, 1000000)), t);
  };
  EXPECT_TRUE(contains(verdict_after([&](passes::Canonicalization& r) { replace_gap(r, nudge); }),
                       kRejected));
}

TEST_F(Tampering, CoqRefusesAStrictConstraintPassedOffAsWeak) {
  load("problem p := optimization (x : ℝ) minimize x subject to 1 < x");
  EXPECT_TRUE(contains(verdict_after([](passes::Canonicalization& r) {
                         r.source.constraints[0].statement =
                             le(number(1), ref_to(r.source.variables[0]));
                       }),
                       kRejected));
}

TEST_F(Tampering, ASolveRefusesEachCorruptEntry) {
  load(
      R"(problem p := optimization (x : ℝ[2]) (X : Sym[2]) minimize norm2(x - [1, 2]) + trace(X) subject to
            [[1, 2], [3, 4]] @ x ≤ 5
            X ⪰ [[1, 0.5], [0.5, 2]]
            exp(x[0]) ≤ 3)");
  numeric::Evaluator evaluator({});
  const cones::ConeProgram whole = numeric::assemble(canonical_->target, evaluator).program;
  for (std::size_t k = 0; k < whole.g.values.size(); ++k) {
    EXPECT_TRUE(
        contains(answer_after([k](cones::ConeProgram& p) { p.g.values[k] *= 1.0001; }), kMismatch));
    EXPECT_TRUE(
        contains(answer_after([k](cones::ConeProgram& p) { ++p.g.columns[k] %= std::ssize(p.c); }),
                 kMismatch));
  }
  for (std::size_t k = 0; k < whole.h.size(); ++k) {
    EXPECT_TRUE(contains(answer_after([k](cones::ConeProgram& p) { p.h[k] += 1e-4; }), kMismatch));
  }
  for (std::size_t k = 0; k < whole.c.size(); ++k) {
    EXPECT_TRUE(contains(answer_after([k](cones::ConeProgram& p) { p.c[k] += 1e-4; }), kMismatch));
  }
  EXPECT_TRUE(
      contains(answer_after([](cones::ConeProgram& p) { p.cones[0].kind = cones::ConeKind::Zero; }),
               kMismatch));
}

TEST_F(Tampering, ASolveRefusesAPointThatBreaksTheOriginal) {
  replace_gap(*canonical_, [](const Expr& /*two*/, const Expr& t) { return sub(number(3), t); });
  EXPECT_TRUE(contains(answer_after([](cones::ConeProgram&) {}), "violates c2"));
}

}  // namespace
}  // namespace vericone
