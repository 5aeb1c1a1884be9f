#include "coq/statement/names.hpp"

#include <fmt/format.h>

#include <cctype>
#include <mutex>
#include <stdexcept>

#include "base/internal_error.hpp"
#include "base/text.hpp"

namespace vericone::coq {
namespace {

const std::unordered_set<std::string>& reserved_words() {
  static const std::unordered_set<std::string> words = {
      // Coq's keywords.
      "_", "as", "at", "Axiom", "by", "cofix", "CoFixpoint", "Definition", "else", "end", "exists",
      "exists2", "fix", "Fixpoint", "for", "forall", "fun", "Hypothesis", "if", "IF", "in", "let",
      "match", "mod", "optimization", "Parameter", "Prop", "return", "Set", "SProp", "then",
      "Theorem", "Type", "using", "Variable", "where", "with", "Eval", "Inline",
      // Every unqualified constant that printer.cpp prints.
      "bigprod", "bigsum", "expCone", "feasible", "INR", "le_dec", "lt_dec", "matmat", "Matrix",
      "matrix", "matvec", "maximize", "minimize", "nat", "PI", "posDef", "posOrthCone",
      "posSemidef", "powCone", "Problem", "psdCone", "R", "Rabs", "Rle", "Ropp", "rotatedSoCone",
      "rpow", "soCone", "symmetric", "True", "tt", "unit", "vecmat", "Vector", "vector", "vecvec",
      "zeroCone", "point", "point_map", "equivalence", "reduction", "relaxation", "solution",
      "infeasible", "strong_equivalence", "equivalence_where"};
  return words;
}

}  // namespace

std::string coq_identifier(std::string_view name) {
  std::string identifier;
  for (std::size_t k = 0; k < name.size();) {
    std::size_t length = 1;
    while (k + length < name.size() && !starts_character(name[k + length])) ++length;
    const std::string_view letter = name.substr(k, length);
    const bool is_greek = (letter >= "α" && letter <= "ω") || (letter >= "Α" && letter <= "Ρ") ||
                          (letter >= "Σ" && letter <= "Ω");
    if (is_greek || (length == 1 &&
                     (std::isalnum(static_cast<unsigned char>(letter[0])) != 0 || letter == "'"))) {
      identifier += letter;
    } else if (letter >= "₀" && letter <= "₉") {
      identifier += static_cast<char>('0' + (letter[2] & 0xF));
    } else {
      identifier +=
          length == 1 ? "_" : fmt::format("u{:x}", static_cast<unsigned char>(letter.back()));
    }
    k += length;
  }
  const bool starts_badly = identifier.empty() || identifier[0] == '\'' ||
                            std::isdigit(static_cast<unsigned char>(identifier[0])) != 0;
  return starts_badly ? "x" + identifier : identifier;
}

Names::Names() : taken_(reserved_words()) {}

// The library comes first, so that its names are the same in every file.
Names::Names(const Environment& environment)
    : library_(environment.library() != nullptr ? of_library(environment.library()->catalog())
                                                : std::make_shared<const Names>(Names())) {
  for (const Declaration& declaration : environment.own_declarations()) {
    std::visit(
        [&](const auto& item) {
          names_[item.get()] = {name_declaration(item->name + item->site.overload,
                                                 std::holds_alternative<AtomPtr>(declaration))};
        },
        declaration);
  }
}

std::shared_ptr<const Names> Names::of_library(const std::shared_ptr<const Catalog>& catalog) {
  if (!catalog) throw InternalError("a proof needs the library's index");
  static std::mutex mutex;
  static std::shared_ptr<const Names> known;
  const std::lock_guard lock(mutex);
  if (!known || known->catalog_ != catalog) {
    Names names;
    names.catalog_ = catalog;
    for (const auto& [kind, name, overload] : catalog->entries())
      names.by_position_.push_back(
          names.name_declaration(name + overload, kind == Catalog::Kind::Atom));
    known = std::make_shared<const Names>(std::move(names));
  }
  return known;
}

// An atom only lends its name to its lemmas.
std::string Names::name_declaration(const std::string& stem, bool is_atom) {
  return global(is_atom ? stem + "_graph" : stem);
}

std::string Names::global(std::string_view hint) {
  const std::string stem = coq_identifier(hint);
  std::string name = stem;
  const std::size_t inherited = library_ ? library_->taken_.size() : 0;
  for (std::size_t k = 0;
       (library_ && library_->taken_.contains(name)) || !taken_.insert(name).second; ++k) {
    name =
        k == 0 ? stem + "_" : fmt::format("{}_{}", stem, k < 3 ? k : inherited + taken_.size() + k);
  }
  return name;
}

std::string Names::bind(const void* key, std::string_view hint) {
  bound_.push_back(key);
  return names_[key].emplace_back(global(hint));
}

void Names::alias(const void* key, std::string text) {
  bound_.push_back(key);
  // The brackets keep it from freeing the name that it stands for.
  names_[key].push_back(text.starts_with('(') ? std::move(text) : "(" + text + ")");
}

std::size_t Names::count(const void* key) const {
  if (catalog_) return catalog_->position_of(key) ? 1 : 0;
  const auto found = names_.find(key);
  return (found == names_.end() ? 0 : found->second.size()) + (library_ ? library_->count(key) : 0);
}

const std::string& Names::of(const void* key) const {
  const auto found = names_.find(key);
  if (named_ != nullptr) named_->push_back(key);
  if (found != names_.end() && !found->second.empty()) return found->second.back();
  if (const auto position = catalog_ ? catalog_->position_of(key) : std::nullopt)
    return by_position_[*position];
  if (!library_) throw InternalError("a proof names something out of scope");
  return library_->of(key);
}

std::vector<const void*> Names::named_by(const std::function<void()>& write) {
  std::vector<const void*> named;
  named_ = &named;
  write();
  named_ = nullptr;
  std::unordered_set<const void*> seen;
  std::erase_if(named, [&seen](const void* key) { return !seen.insert(key).second; });
  return named;
}

Names::Nest::~Nest() {
  for (; names_.bound_.size() > depth_; names_.bound_.pop_back()) {
    auto& stack = names_.names_[names_.bound_.back()];
    names_.taken_.erase(stack.back());
    stack.pop_back();
  }
}

}  // namespace vericone::coq
