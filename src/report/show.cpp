#include "report/show.hpp"

#include <fmt/format.h>

#include <sstream>

#include "ir/print.hpp"
#include "report/claim.hpp"
#include "report/not_convex.hpp"

namespace vericone::report {
namespace {

std::string label_of(const passes::Tree& tree) {
  const std::string role = tree.role == passes::Role::Magnitude
                               ? "by magnitude"
                               : std::string(passes::role_name(tree.role));
  if (tree.use) return fmt::format("{} atom, replaced by {}", role, to_text(tree.reduced));
  if (tree.rule == passes::Tree::Rule::Leaf)
    return tree.original->is_constant() ? "constant" : "affine";
  return "in the role of " + role;
}

void add_tree(const passes::Tree& tree, const std::string& lead, const std::string& indent,
              std::string& text) {
  if (tree.rule == passes::Tree::Rule::Signed ||
      (tree.rule == passes::Tree::Rule::Entries && !tree.original->is_affine())) {
    return add_tree(tree.children[0], lead, indent, text);
  }
  const bool is_leaf = tree.original->is_affine();
  text += fmt::format("--   {}{}   [{}]\n", lead, to_text(tree.original),
                      label_of(is_leaf ? passes::Tree{.original = tree.original} : tree));
  std::vector<const passes::Tree*> children;
  for (const passes::Tree& child : tree.use ? tree.use->arguments : tree.children) {
    if (!is_leaf && child.original->sort == Sort::Real) children.push_back(&child);
  }
  for (const passes::Tree* child : children) {
    const bool is_last = child == children.back();
    add_tree(*child, indent + (is_last ? "└─ " : "├─ "), indent + (is_last ? "   " : "│  "), text);
  }
}

std::string trees_text(const passes::Block& block) {
  std::string text = "-- objective\n";
  add_tree(block.objective, "", "", text);
  for (const passes::Component& c : block.components) {
    if (!c.gap) continue;
    text += fmt::format("-- {}\n", c.constraint.name);
    add_tree(*c.gap, "", "", text);
  }
  return text + "\n";
}

std::string commented(const std::string& text) {
  std::string result;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) result += "--   " + line + "\n";
  return result;
}

std::string derivation_text(const passes::Derivation& derivation) {
  std::string text = fmt::format("equivalence {}/{} : {} := by\n", derivation.theorem,
                                 derivation.name, derivation.source->problem.name);
  for (const passes::Step& step : derivation.steps) text += "  " + step.text + "\n";
  return text;
}

std::string steps_text(const passes::Derivation& derivation, const OwnNames& own) {
  if (derivation.is_automatic) {
    const std::string problem = to_text(derivation.result->problem, own);
    return "-- Found by convexify:\n" + derivation_text(derivation) + "\n" +
           commented(problem.substr(problem.find("  optimization"))) + "\n";
  }
  std::string text;
  for (const passes::Step& step : derivation.steps) {
    text += fmt::format("-- {}: after `{}`\n", derivation.theorem, step.text);
    const std::string problem = to_text(step.target->problem, own);
    text += commented(problem.substr(problem.find("  optimization"))) + "\n";
  }
  return text;
}

}  // namespace

std::string show(passes::Router& router, const std::string& name, bool trees) {
  const OwnNames own = router.environment().own_names();
  passes::Route route = router.follow(name);
  std::string text = route.origin ? steps_text(*route.origin, own) : "";
  const bool is_derived = route.origin || !route.derivations.empty();
  std::string stuck;
  try {
    router.finish(route);
  } catch (const Error& error) {
    // A derivation in the making is worth seeing.
    if (error.kind() != ErrorKind::NotReducible) throw;
    if (!is_derived) throw router.options().convexify ? with_verdict(error, route) : error;
    stuck = "-- there is no conic form yet:\n" + commented(error.render());
  }
  text += to_text(route.statement, own) + "\n";
  for (const std::string& note : notes_on(route.statement)) text += "-- " + note + "\n";
  for (const passes::DerivationPtr& derivation : route.derivations)
    text += steps_text(*derivation, own);
  if (!stuck.empty()) return text + stuck;
  const auto& canonical = route.conic;
  if (trees) text += trees_text(canonical->witness);
  for (const passes::Component& c : canonical->witness.components) {
    if (c.treatment == passes::Component::Treatment::Implied)
      text += fmt::format("-- {} is implied by what follows\n", c.constraint.name);
    if (c.treatment == passes::Component::Treatment::Closed)
      text += fmt::format("-- {} is strict: its closure is solved, and the point is checked\n",
                          c.constraint.name);
  }
  return text + to_text(canonical->target, own);
}

}  // namespace vericone::report
