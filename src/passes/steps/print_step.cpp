// `show` prints these, and a user may paste them into a derivation.
#include <fmt/format.h>

#include "ir/print.hpp"
#include "passes/steps/command.hpp"

namespace vericone::passes {
namespace {

std::string part_text(const Part& part) { return part == kObjective ? "objective" : part; }

std::string map_text(const VariableMap& map) {
  std::string text;
  for (const auto& [variable, value] : map)
    text += fmt::format(" ({} ↦ {})", variable->name, to_text(value));
  return text;
}

}  // namespace

std::string step_text(const RewriteInto& step) {
  return fmt::format("rewrite {} into {}", part_text(step.part), to_text(step.result));
}

std::string step_text(const RewriteUsing& step) {
  return fmt::format("rewrite {} using {}{}", part_text(step.part), step.reversed ? "←" : "",
                     step.lemma->name);
}

std::string step_text(const MapObjective& step) {
  return fmt::format("map_objective {} ↦ {}", step.argument->name, to_text(step.image));
}

std::string step_text(const ChangeVariables& step) {
  std::string text = "change_variables";
  for (const SymbolPtr& variable : step.added) text += " " + groups_text({variable});
  return text + map_text(step.backward) +
         (step.inverse.empty() ? "" : " inverse" + map_text(step.inverse));
}

std::string step_text(const AddConstraint& step) {
  return fmt::format("add_constraint {} : {}", step.name, to_text(step.statement));
}

std::string step_text(const RemoveConstraint& step) {
  return "remove_constraint " + step.name + (step.at_optimum ? " at optimum" : "");
}

std::string step_text(const Eliminate& step) {
  return fmt::format("eliminate {} using {}", step.variable->name, step.equality);
}

std::string step_text(const AddSlack& step) {
  return fmt::format("add_slack {} for {}", step.slack.text, step.inequality);
}

}  // namespace vericone::passes
