#include "api/counterparts.hpp"

#include <fmt/format.h>

#include <set>

#include "ir/print.hpp"

namespace vericone::api {
namespace {

/// The functions that evaluation may reach.
class Reach {
 public:
  explicit Reach(const passes::Route& route) {
    add(route.statement);
    for (const passes::DerivationPtr& derivation : route.derivations) {
      for (const passes::Step& step : derivation->steps) {
        add(step.target->problem);
        for (const Expr& value : step.backward) add(value);
      }
    }
    add(route.conic->source);
    add(route.conic->target);
  }

  bool has(const FunctionPtr& function) const { return functions_.contains(function); }

 private:
  void add(const Problem& problem) {
    add(problem.objective);
    for (const Constraints* statements :
         {&problem.hypotheses, &problem.constraints, &problem.definedness}) {
      for (const Constraint& c : *statements) add(c.statement);
    }
  }

  // The passes may open a definition that has a counterpart, but then its parts show in a problem.
  void add(const Expr& e) {
    if (!e || !seen_.insert(e.get()).second) return;
    for (const Expr& arg : e->args) add(arg);
    if (e->function && functions_.insert(e->function).second)
      add(e->function->float_body ? e->function->float_body : e->function->body);
  }

  std::set<const Node*> seen_;
  std::set<FunctionPtr> functions_;
};

}  // namespace

std::vector<std::string> assumed_counterparts(const Environment& model, const passes::Route* route,
                                              const Options& options) {
  std::vector<FunctionPtr> functions;
  for (const Declaration& declaration : model.own_declarations()) {
    const auto* function = std::get_if<FunctionPtr>(&declaration);
    if (function != nullptr && (*function)->float_body) functions.push_back(*function);
  }
  if (route != nullptr && !functions.empty()) {
    const Reach reach(*route);
    std::erase_if(functions, [&reach](const FunctionPtr& f) { return !reach.has(f); });
  }
  std::vector<std::string> lines;
  for (const FunctionPtr& function : functions) {
    if (options.strict) {
      throw Error(
          ErrorKind::NotReducible,
          fmt::format("--strict trusts nothing, but `{}` is computed by its addRealToFloat",
                      function->name),
          function->float_body->span.place(),
          {function->body ? "remove it, and the definition itself is computed"
                          : "define the function with `def`, from the library's functions"});
    }
    lines.push_back(fmt::format("addRealToFloat {} := {}, taken to compute that function",
                                function->name, to_text(function->float_body)));
  }
  return lines;
}

}  // namespace vericone::api
