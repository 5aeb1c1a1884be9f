#include "numeric/check/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.hpp"
#include "base/text.hpp"
#include "cones/sparse.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "numeric/check/judgement.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

constexpr double kMaxNatural = 2e9;

std::string shape_text(const Sizes& shape) {
  if (shape.empty()) return "a single number";
  return shape.size() == 1 ? fmt::format("a vector of {}", shape[0])
                           : fmt::format("a {} matrix", fmt::join(shape, " × "));
}

void refuse_unknown_names(const Problem& problem, const Data& data) {
  std::vector<std::string> names;
  for (const SymbolPtr& parameter : problem.parameters) {
    if (!parameter->literal) names.push_back(parameter->name);
  }
  for (const auto& [name, array] : data) {
    if (std::ranges::count(names, name) > 0) continue;
    fail_at(problem.span, fmt::format("problem `{}` has no parameter `{}`", problem.name, name),
            {names.empty() ? "it has no parameters" : "its parameters are " + join(names, ", ")});
  }
}

// A table with one row or one column is a vector, and one with one cell is a number.
Value fitted(const Symbol& parameter, const Value& given) {
  if (!cones::all_finite(given.values()))
    fail_at(parameter.span, fmt::format("the data for `{}` must be finite", parameter.name));
  Sizes shape = given.shape();
  while (shape.size() > parameter.shape.size()) {
    const auto single_axis = std::ranges::find(shape, 1);
    if (single_axis == shape.end()) break;
    shape.erase(single_axis);
  }
  if (shape.size() != parameter.shape.size()) {
    fail_at(parameter.span, fmt::format("`{}` is {}, but its data is {}", parameter.name,
                                        type_text(parameter), shape_text(given.shape())));
  }
  Value value = shape == given.shape() ? given : Array{shape, given.to_array().values};
  if (const double n = shape.empty() ? value.values()[0] : 0;
      parameter.sort == Sort::Nat && (n < 0 || n > kMaxNatural || n != std::floor(n))) {
    fail_at(parameter.span, fmt::format("`{}` must be a natural number up to {:.0f}, but it is {}",
                                        parameter.name, kMaxNatural, n));
  }
  return value;
}

class Binder {
 public:
  explicit Binder(const Problem& problem) : problem_(problem) {}

  Values run(const Data& data) {
    for (const SymbolPtr& parameter : problem_.parameters) {
      const auto given = parameter->literal ? data.end() : data.find(parameter->name);
      if (given != data.end()) values_[parameter.get()] = fitted(*parameter, given->second);
    }
    for (std::size_t known = 0; std::exchange(known, values_.size()) != values_.size();) {
      for (const SymbolPtr& parameter : problem_.parameters) infer_sizes(*parameter);
    }
    refuse_missing();
    Evaluator sizing(values_);
    for (const SymbolPtr& parameter : problem_.parameters) check_shape(*parameter, sizing);
    return std::move(values_);
  }

 private:
  // An axis whose size has one unknown gives it; sizes rise with their unknowns, so bisect.
  void infer_sizes(const Symbol& parameter) {
    for (std::size_t axis = 0; values_.contains(&parameter) && axis < parameter.shape.size();
         ++axis) {
      const Expr& size = parameter.shape[axis];
      const auto is_open = [this](const Symbol* s) { return !values_.contains(s); };
      if (std::ranges::count_if(size->free, is_open) != 1) continue;
      const Symbol* unknown = *std::ranges::find_if(size->free, is_open);
      const auto wanted = static_cast<double>(values_[&parameter].shape()[axis]);
      double low = size->op == Op::Ref ? wanted : 0;
      for (double high = size->op == Op::Ref ? low : kMaxNatural; low < high;) {
        const double middle = std::floor((low + high) / 2);
        values_[unknown] = middle;
        Evaluator trial(values_);
        // For no entries, `n - 3` must reach 0, not stop there.
        const bool is_negative =
            size->op == Op::Sub && trial.scalar(size->args[0]) < trial.scalar(size->args[1]);
        if (is_negative || trial.scalar(size) < wanted) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      values_[unknown] = low;
      sources_[unknown] = parameter.name;
    }
  }

  void refuse_missing() const {
    Symbols missing;
    for (const SymbolPtr& parameter : problem_.parameters) {
      if (!parameter->literal && !values_.contains(parameter.get())) missing.push_back(parameter);
    }
    // A size would follow from the data of an array that is itself missing.
    std::erase_if(missing, [all = missing](const SymbolPtr& size) {
      return std::ranges::any_of(all, [&](const SymbolPtr& array) {
        return std::ranges::count(array->shape, size, &Node::symbol) > 0;
      });
    });
    std::vector<std::string> names;
    std::vector<std::string> flags;
    for (const SymbolPtr& parameter : missing) {
      names.push_back(parameter->name);
      flags.push_back(parameter->shape.empty() ? "--set " + parameter->name + "=VALUE"
                                               : "--data " + parameter->name + "=FILE");
    }
    if (!missing.empty())
      fail_at(missing[0]->span, fmt::format("no value for `{}`", join(names, "`, `")),
              {"give " + join(flags, " ")});
  }

  void check_shape(const Symbol& parameter, Evaluator& sizing) {
    if (parameter.literal) return;
    const Sizes wanted = sizing.sizes(parameter.shape);
    const Sizes& given = values_[&parameter].shape();
    if (wanted == given) return;
    std::vector<std::string> hints;
    for (const SymbolPtr& size : problem_.parameters) {
      if (std::ranges::none_of(parameter.shape, [&](const Expr& e) { return e->mentions(*size); }))
        continue;
      hints.push_back(fmt::format("{} = {}, {}", size->name, values_[size.get()].values()[0],
                                  sources_.contains(size.get())
                                      ? "from the data for `" + sources_[size.get()] + "`"
                                      : "as given"));
    }
    fail_at(parameter.span,
            fmt::format("`{}` is {}, which is {}, but its data is {}", parameter.name,
                        type_text(parameter), shape_text(wanted), shape_text(given)),
            hints);
  }

  const Problem& problem_;
  Values values_;
  std::map<const Symbol*, std::string> sources_;
};

[[noreturn]] void refuse(const Constraint& hypothesis, const Judgement& judgement,
                         const Evaluator& evaluator) {
  const std::string text = to_text(hypothesis.statement);
  std::vector<std::string> hints;
  if (!judgement.fault.empty()) hints.push_back(judgement.fault);
  if (!judgement.where.empty()) hints.push_back("it fails at " + judgement.where);
  for (const Symbol* symbol : hypothesis.statement->free) {
    if (!symbol->shape.empty()) continue;
    hints.push_back(
        fmt::format("{} = {}", symbol->name, evaluator.values().at(symbol).values()[0]));
  }
  if (!hypothesis.fault.empty())
    fail_at(hypothesis.span, hypothesis.fault + " for this data", hints);
  if (hypothesis.origin == Origin::Literal) {
    throw Error(ErrorKind::NotReducible,
                fmt::format("this is not DCP: it needs {}, which is false", text),
                hypothesis.span.place(), hints);
  }
  if (hypothesis.origin == Origin::Added)
    hints.emplace_back(
        "it was added because the problem is only defined and convex where it holds");
  fail_at(hypothesis.span,
          hypothesis.origin == Origin::Type
              ? fmt::format("the data for `{}` is not symmetric",
                            to_text(hypothesis.statement->args[1]))
              : fmt::format("the data breaks the hypothesis {} : {}", hypothesis.name, text),
          hints);
}

Value symmetric_part(const Expr& matrix, Evaluator& evaluator) {
  Formula& mean = evaluator.formula(evaluator.derived(matrix, Op::Add, [&] {
    const Expr half = mul(matrix, number(Rational(1, 2)));
    return add(half, make({.op = Op::Transpose, .args = {half}, .shape = half->shape}));
  }));
  const Value* sparse = evaluator.sparse(mean);
  const Value found = sparse != nullptr ? *sparse : evaluator.array(mean).copy();
  const bool stays_sparse = evaluator.values().at(matrix->symbol.get()).is_sparse();
  return found.is_sparse() == stays_sparse ? found : sparse_of(found.to_array());
}

void evaluate_parts(const Expr& statement, Evaluator& evaluator) {
  const Instances instances = evaluator.instances_of(statement);
  const Formula& whole = *instances.statement;
  const Expr& instance = whole.node;
  const auto at_strip = [&](Strip& strip) {
    const std::vector<Formula*> scalars = scalars_among(whole.parts);
    if (scalars.empty() || instance->rank() > 0) strip.shorten(0);
    for (Formula* part : scalars) evaluator.scalars(*part, strip);
  };
  const auto at_one = [&] {
    for (Formula* part : whole.parts) {
      if (part->node->sort == Sort::Prop) {
        evaluate_parts(part->node, evaluator);
      } else if (part->sizes.empty()) {
        evaluator.scalar(*part);
      } else if (const View value = evaluator.array(*part);
                 !instance->shape.empty() &&
                 !std::ranges::equal(value.shape, evaluator.sizes(instance->shape))) {
        fail_negative_size(part->node->span);
      }
    }
  };
  evaluator.for_each(instances.around, InStrips{at_strip, at_one});
}

}  // namespace

void check_indices(const Problem& problem, Evaluator& evaluator) {
  Values point;
  for (const SymbolPtr& variable : problem.variables) {
    const Sizes shape = evaluator.sizes(variable->shape);
    point.emplace(variable.get(),
                  Array{shape, zeros<double>(count_entries(shape, variable->span))});
  }
  evaluator.rehearse_at(point);
  evaluator.scalar(problem.objective);
  for (const Constraint& constraint : problem.constraints)
    evaluate_parts(constraint.statement, evaluator);
}

Values fit_parameters(const Problem& problem, const Data& data) {
  refuse_unknown_names(problem, data);
  return Binder(problem).run(data);
}

Allowances check_hypotheses(const Constraints& hypotheses, Evaluator& evaluator) {
  Allowances allowed;
  Values symmetric;
  bool has_assumed_comparison = false;
  for (const Constraint& hypothesis : hypotheses) {
    const Judgement judgement = judge(hypothesis.statement, evaluator);
    if (judgement.kind == Judgement::Kind::Holds) continue;
    if (judgement.kind == Judgement::Kind::Fails) refuse(hypothesis, judgement, evaluator);
    allowed.assumed.push_back(fmt::format("{} : {}, which holds only to within rounding: {}{}",
                                          hypothesis.name, to_text(hypothesis.statement),
                                          judgement.fault,
                                          judgement.where.empty() ? "" : " at " + judgement.where));
    if (judgement.repair.empty()) {
      has_assumed_comparison = true;
    } else if (std::ranges::count(allowed.repairs, judgement.repair) == 0) {
      allowed.repairs.push_back(judgement.repair);
    }
    if (hypothesis.origin != Origin::Type) continue;
    const Expr& matrix = hypothesis.statement->args[1];
    symmetric.emplace(matrix->symbol.get(), symmetric_part(matrix, evaluator));
  }
  if (!symmetric.empty()) {
    symmetric.insert(evaluator.values().begin(), evaluator.values().end());
    evaluator.rebind(std::move(symmetric));
  }
  if (has_assumed_comparison) evaluator.be_lenient();
  return allowed;
}

}  // namespace vericone::numeric
