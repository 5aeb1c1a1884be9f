// `show` prints these, and a user may paste them into a derivation.
#include <fmt/format.h>

#include "base/internal_error.hpp"
#include "passes/steps/command.hpp"

namespace vericone::passes {
namespace {

class StepPrinter {
 public:
  explicit StepPrinter(const OwnNames& own) : own_(own) {}

  std::string operator()(const RewriteInto& step) const {
    return fmt::format("rewrite {} into {}", part_text(step.part), to_text(step.result, own_));
  }
  std::string operator()(const RewriteUsing& step) const {
    const std::string& name = step.lemma->name;
    const bool is_hidden = !step.lemma->site.module.empty() && own_.contains(name);
    return fmt::format("rewrite {} using {}{}", part_text(step.part), step.reversed ? "←" : "",
                       is_hidden ? syntax::in_library(name) : name);
  }
  std::string operator()(const MapObjective& step) const {
    return fmt::format("map_objective {} ↦ {}", step.argument->name, to_text(step.image, own_));
  }
  std::string operator()(const ChangeVariables& step) const {
    std::string text = "change_variables";
    for (const SymbolPtr& variable : step.added) text += " " + groups_text({variable});
    return text + map_text(step.backward) +
           (step.inverse.empty() ? "" : " inverse" + map_text(step.inverse));
  }
  std::string operator()(const AddConstraint& step) const {
    return fmt::format("add_constraint {} : {}", step.name, to_text(step.statement, own_));
  }
  std::string operator()(const RemoveConstraint& step) const {
    return "remove_constraint " + step.name + (step.at_optimum ? " at optimum" : "");
  }
  std::string operator()(const Eliminate& step) const {
    return fmt::format("eliminate {} using {}", step.variable->name, step.equality);
  }
  std::string operator()(const AddSlack& step) const {
    return fmt::format("add_slack {} for {}", step.slack.text, step.inequality);
  }
  std::string operator()(const auto& /*step*/) const {
    throw InternalError("the compiler found a kind of step that it cannot print");
  }

 private:
  static std::string part_text(const Part& part) { return part == kObjective ? "objective" : part; }

  std::string map_text(const VariableMap& map) const {
    std::string text;
    for (const auto& [variable, value] : map)
      text += fmt::format(" ({} ↦ {})", variable->name, to_text(value, own_));
    return text;
  }

  const OwnNames& own_;
};

}  // namespace

std::string step_text(const Action& action, const OwnNames& own) {
  return std::visit(StepPrinter(own), action);
}

}  // namespace vericone::passes
