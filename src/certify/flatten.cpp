// From a plain problem and its data to exact rows, in the order of theories/Certify.
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numbers>

#include "certify/program.hpp"
#include "exact/ldl.hpp"
#include "numeric/assemble/cone_kind.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"

namespace vericone::certify {
namespace {

// Coq visits every term, a zero of a sparse matrix too, and needs memory for each.
constexpr std::int64_t kMaxVisits = 5'000'000;

Number one() { return {1}; }

Number extreme(bool largest, const Number& a, const Number& b) {
  return {(a.value < b.value) == largest ? b.value : a.value, a.is_exact && b.is_exact};
}

class Flattener {
 public:
  Flattener(const Symbols& variables, numeric::Evaluator& evaluator) : evaluator_(evaluator) {
    for (const SymbolPtr& variable : variables) numbers_.emplace(variable.get(), numbers_.size());
  }

  ExactProgram run(const PlainProblem& problem) {
    program_.cost = form(problem.cost);
    for (std::size_t k = 0; k < problem.cones.size(); ++k) {
      is_strict_ = problem.is_closure[k];
      evaluator_.for_each_instance(problem.cones[k],
                                   [this](const numeric::Formula& cone) { add_cone(*cone.node); });
    }
    return std::move(program_);
  }

 private:
  template <class Body>
  void repeat(const Expr& binder, const Body& body) {
    evaluator_.repeat(*binder->symbol, evaluator_.natural(binder->bound()),
                      [&] { body(binder->body()); });
  }

  numeric::Sizes indices_of(const Node& e) {
    if (++visits_ > kMaxVisits) {
      throw Error(ErrorKind::NotCertified,
                  fmt::format("nothing is certified, because the problem has more than {} terms, "
                              "counting the zeros of its matrices",
                              kMaxVisits));
    }
    numeric::Sizes indices;
    for (std::size_t k = 1; k < e.args.size(); ++k) {
      const Symbol& whole = *e.args[0]->symbol;
      indices.push_back(whole.kind == SymbolKind::Variable
                            ? evaluator_.natural(e.args[k])
                            : evaluator_.position(evaluator_.formula(e.args[k]),
                                                  evaluator_.natural(whole.shape[k - 1]), e));
    }
    return indices;
  }

  // The part that a choice or a literal selects; null for any other expression.
  Expr selected(const Node& e) {
    if (e.op == Op::If) return e.args[evaluator_.holds(e.args[0]) ? 1 : 2];
    if (e.op != Op::Index || e.args[0]->op != Op::List) return nullptr;
    const Exprs& items = e.args[0]->args;
    return items[evaluator_.position(evaluator_.formula(e.args[1]), std::ssize(items), e)];
  }

  Number called(const Node& e) {
    const std::string_view name = constructor_of(*e.function);
    if (name == "Max" || name == "Min")
      return extreme(name == "Max", constant(e.args[0]), constant(e.args[1]));
    if (name == "Largest" || name == "Smallest") {
      std::optional<Number> best;
      repeat(e.args.back(), [&](const Expr& part) {
        const Number next = constant(part);
        best = extreme(name == "Largest", best.value_or(next), next);
      });
      return best.value_or(Number{});
    }
    const Number a = constant(e.args[0]);
    if (name == "Abs") return {abs(a.value), a.is_exact};
    if (name == "IsOne") return {a.value == 1 ? 1 : 0};
    const double x = a.approximation();
    return Number::near(name == "Exp"  ? std::exp(x)
                        : name == "Ln" ? std::log(x)
                                       : std::sqrt(std::max(x, 0.0)));
  }

  Number raised(const Node& e) {
    constexpr std::int64_t kLargestExact = 1000;
    const Number base = constant(e.args[0]);
    if (e.args[1]->sort == Sort::Real)
      return Number::near(
          std::pow(std::max(base.approximation(), 0.0), constant(e.args[1]).approximation()));
    const std::int64_t exponent = evaluator_.natural(e.args[1]);
    if (base.is_exact && exponent <= kLargestExact) return {power(base.value, exponent)};
    return Number::near(std::pow(base.approximation(), exponent));
  }

  Number constant(const Expr& e) {
    if (const Expr part = selected(*e)) return constant(part);
    const auto of = [&](std::size_t k) { return constant(e->args[k]); };
    switch (e->op) {
      case Op::Number:
        return {*e->value};
      case Op::Pi:
        return Number::near(std::numbers::pi);
      case Op::Cast:
        return {numeric::Evaluator::exact_natural(evaluator_.formula(e->args[0]))};
      case Op::Ref:
      case Op::Index:
        return {numeric::exact_entry(*(e->op == Op::Ref ? e : e->args[0])->symbol, indices_of(*e),
                                     evaluator_.values())};
      case Op::Neg:
        return -of(0);
      case Op::Add:
        return of(0) + of(1);
      case Op::Sub:
        return of(0) - of(1);
      case Op::Mul:
        return of(0) * of(1);
      case Op::Div:
        return of(0) / of(1);
      case Op::Reciprocal:
        return one() / of(0);
      case Op::Pow:
        return raised(*e);
      case Op::Call:
        return called(*e);
      case Op::Sum:
      case Op::Prod:
        break;
      case Op::Mod:
      case Op::If:
      case Op::MatMul:
      case Op::Transpose:
      case Op::Range:
      case Op::List:
      case Op::Tabulate:
      case Op::Lambda:
        VERICONE_CASE_STATEMENTS
        fail_unexpected(e->op, "a plain constant");
    }
    Number total{e->op == Op::Sum ? 0 : 1};
    repeat(e, [&](const Expr& part) {
      total = e->op == Op::Sum ? total + constant(part) : total * constant(part);
    });
    return total;
  }

  void add(const Expr& e, const Number& factor, AffineForm& into) {
    if (factor.is_zero()) return;
    if (e->is_constant()) {
      into.constant = into.constant + factor * constant(e);
      return;
    }
    if (const Expr part = selected(*e)) return add(part, factor, into);
    const Exprs& args = e->args;
    switch (e->op) {
      case Op::Neg:
        return add(args[0], -factor, into);
      case Op::Add:
      case Op::Sub:
        add(args[0], factor, into);
        return add(args[1], e->op == Op::Add ? factor : -factor, into);
      case Op::Mul: {
        const std::size_t fixed = args[0]->is_constant() ? 0 : 1;
        return add(args[1 - fixed], factor * constant(args[fixed]), into);
      }
      case Op::Div:
        return add(args[0], factor / constant(args[1]), into);
      case Op::Sum:
        return repeat(e, [&](const Expr& part) { add(part, factor, into); });
      case Op::Ref:
      case Op::Index:
        break;
      case Op::Number:
      case Op::Pi:
      case Op::Cast:
      case Op::Mod:
      case Op::Reciprocal:
      case Op::Pow:
      case Op::If:
      case Op::MatMul:
      case Op::Transpose:
      case Op::Range:
      case Op::List:
      case Op::Call:
      case Op::Tabulate:
      case Op::Prod:
      case Op::Lambda:
        VERICONE_CASE_STATEMENTS
        fail_unexpected(e->op, "a plain affine term");
    }
    Key key = indices_of(*e);
    key.insert(key.begin(), numbers_.at((e->op == Op::Ref ? e : args[0])->symbol.get()));
    const auto [unknown, is_new] = unknowns_.try_emplace(key, unknowns_.size());
    if (is_new) program_.unknowns.push_back(std::move(key));
    into.add_term(unknown->second, factor);
  }

  AffineForm form(const Expr& e) {
    AffineForm result;
    add(e, one(), result);
    return result;
  }

  std::vector<AffineForm> forms(const Expr& vector) {
    std::vector<AffineForm> entries;
    repeat(vector, [&](const Expr& part) { entries.push_back(form(part)); });
    return entries;
  }

  void push(ExactCone cone) {
    cone.key = {rows_};
    cone.is_strict = is_strict_ && cone.kind != cones::ConeKind::Zero;
    rows_ += std::ssize(cone.rows);
    program_.cones.push_back(std::move(cone));
  }

  void add_matrix_cone(const Node& cone) {
    std::vector<std::vector<AffineForm>> matrix;
    repeat(cone.args[1], [&](const Expr& row) { matrix.push_back(forms(row)); });
    ExactCone triangle{cones::ConeKind::Semidefinite};
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        AffineForm skew = triangle.rows.emplace_back(matrix[i][j]);
        skew.add(matrix[j][i], -one());
        push({cones::ConeKind::Zero, {std::move(skew)}});
      }
      triangle.rows.push_back(matrix[i][i]);
    }
    if (cone.op != Op::Symmetric) push(std::move(triangle));
  }

  // xᵀPx is Σ dᵢ(xᵢ + Σ lⱼᵢxⱼ)².
  void add_form(const Node& cone, ExactCone& rotated) {
    std::vector<std::vector<Number>> matrix;
    repeat(cone.args[3], [&](const Expr& row) {
      matrix.emplace_back();
      repeat(row, [&](const Expr& part) { matrix.back().push_back(constant(part)); });
    });
    if (exact::factor_ldl(matrix) == exact::Definiteness::NotShown) {
      throw Error(
          ErrorKind::NotCertified,
          "nothing is certified, because this matrix is not exactly semidefinite, or has "
          "irrational entries",
          cone.args[3]->span.is_users() ? cone.args[3]->span.place() : cone.span.place(),
          {"add a small multiple of the identity, or write the form as sum_squares(F @ x)"});
    }
    const std::vector<AffineForm> x = forms(cone.args[4]);
    for (std::size_t i = 0; i < x.size(); ++i) {
      rotated.weights.push_back(matrix[i][i]);
      AffineForm& row = rotated.rows.emplace_back(x[i]);
      for (std::size_t j = i + 1; j < x.size(); ++j) row.add(x[j], matrix[j][i]);
    }
  }

  void add_cone(const Node& cone) {
    if (is_matrix_property(cone.op)) return add_matrix_cone(cone);
    ExactCone exact{numeric::cone_kind(cone.op)};
    if (cone.op == Op::PowCone) exact.exponent = constant(cone.args[0]);
    for (std::size_t k = row_of(cone.op).constants; k < cone.args.size(); ++k) {
      const Expr& arg = cone.args[k];
      if (arg->rank() == 2) {
        add_form(cone, exact);
        break;
      }
      for (AffineForm& row : arg->rank() == 0 ? std::vector{form(arg)} : forms(arg))
        exact.rows.push_back(std::move(row));
    }
    push(std::move(exact));
  }

  numeric::Evaluator& evaluator_;
  std::unordered_map<const Symbol*, std::int64_t> numbers_;
  std::map<Key, std::size_t> unknowns_;
  ExactProgram program_;
  std::int64_t rows_ = 0;
  std::int64_t visits_ = 0;
  bool is_strict_ = false;
};

}  // namespace

ExactProgram flatten(const PlainProblem& problem, numeric::Evaluator& evaluator) {
  return Flattener(problem.variables, evaluator).run(problem);
}

}  // namespace vericone::certify
