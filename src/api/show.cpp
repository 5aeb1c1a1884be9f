// `show`: the statement, the atom trees and the conic form, as text that is itself a model.
#include <fmt/format.h>

#include "api/contents.hpp"
#include "model/print.hpp"

namespace vericone {
namespace {

std::string label_of(const Tree& tree) {
  const std::string role =
      tree.role == Role::Magnitude ? "by magnitude" : std::string(role_name(tree.role));
  if (tree.use) return fmt::format("{} atom, replaced by {}", role, to_text(tree.reduced));
  if (tree.rule == Tree::Rule::Leaf) return tree.original->is_constant() ? "constant" : "affine";
  return "in the role of " + role;
}

void add_tree(const Tree& tree, const std::string& lead, const std::string& indent,
              std::string& text) {
  if (tree.rule == Tree::Rule::Signed ||
      (tree.rule == Tree::Rule::Entries && !tree.original->is_affine())) {
    return add_tree(tree.children[0], lead, indent, text);
  }
  const bool is_leaf = tree.original->is_affine();
  text += fmt::format("--   {}{}   [{}]\n", lead, to_text(tree.original),
                      label_of(is_leaf ? Tree{.original = tree.original} : tree));
  std::vector<const Tree*> children;
  for (const Tree& child : tree.use ? tree.use->arguments : tree.children) {
    if (!is_leaf && child.original->sort == Sort::Real) children.push_back(&child);
  }
  for (const Tree* child : children) {
    const bool is_last = child == children.back();
    add_tree(*child, indent + (is_last ? "└─ " : "├─ "), indent + (is_last ? "   " : "│  "), text);
  }
}

std::string trees_text(const Block& block) {
  std::string text = "-- objective\n";
  add_tree(block.objective, "", "", text);
  for (const Component& c : block.components) {
    if (!c.gap) continue;
    text += fmt::format("-- {}\n", c.constraint.name);
    add_tree(*c.gap, "", "", text);
  }
  return text + "\n";
}

}  // namespace

std::string Model::show(const Options& options, bool trees) const {
  const auto reduction = reduce_to_conic(contents_->problem(options), *contents_->environment,
                                         {.strict = options.strict});
  std::string text = to_text(reduction->source) + "\n";
  if (trees) text += trees_text(reduction->witness);
  for (const std::string& note : notes_on(*reduction)) text += "-- " + note + "\n";
  for (const Component& c : reduction->witness.components) {
    if (c.fate == Component::Fate::Implied)
      text += fmt::format("-- {} is implied by what follows\n", c.constraint.name);
    if (c.fate == Component::Fate::Closed)
      text += fmt::format("-- {} is strict: its closure is solved, and the point is checked\n",
                          c.constraint.name);
  }
  return text + to_text(reduction->target);
}

}  // namespace vericone
