#include "ir/environment.hpp"

#include <fmt/format.h>

#include <utility>

namespace vericone {
inline namespace ir {
namespace {

// One letter an argument: natural, scalar, vector or matrix.
std::string signature_code(const std::vector<Formal>& formals) {
  std::string code;
  for (const Formal& formal : formals) {
    if (formal.implicit) continue;
    code += formal.symbol->sort == Sort::Nat ? 'n' : "svm"[formal.symbol->shape.size()];
  }
  return code;
}

[[noreturn]] void fail_twice(const std::string& name, const Span& again, const Span& first) {
  const Place place = first.place();
  fail_at(again, fmt::format("`{}` is declared twice", name),
          {fmt::format("the first is at {}:{}", place.file, place.line)});
}

}  // namespace

const DeclarationSite& site_of(const Declaration& declaration) {
  return std::visit([](const auto& pointer) -> const DeclarationSite& { return pointer->site; },
                    declaration);
}

FunctionPtr Environment::declare(Function function) {
  auto& overloads = functions_[function.name];
  const std::string code = signature_code(function.formals);
  for (const auto& other : overloads) {
    if (signature_code(other->formals) == code || code.empty() || other->formals.empty()) {
      fail_twice(function.name, function.site.span, other->site.span);
    }
  }
  if (!overloads.empty()) function.site.overload = "_" + code;
  overloads.push_back(std::make_shared<Function>(std::move(function)));
  declarations_.emplace_back(FunctionPtr(overloads.back()));
  return overloads.back();
}

void Environment::declare(Atom atom) {
  for (const Declaration& declaration : declarations_) {
    const auto* other = std::get_if<AtomPtr>(&declaration);
    if (!other || (*other)->name != atom.name) continue;
    atom.site.overload = "_" + signature_code(atom.formals);
    if (signature_code((*other)->formals) == signature_code(atom.formals)) {
      fail_twice(atom.name, atom.site.span, (*other)->site.span);
    }
  }
  declarations_.emplace_back(std::make_shared<const Atom>(std::move(atom)));
}

void Environment::declare(Lemma lemma) {
  for (const Declaration& declaration : declarations_) {
    const auto* other = std::get_if<LemmaPtr>(&declaration);
    if (other && (*other)->name == lemma.name)
      fail_twice(lemma.name, lemma.site.span, (*other)->site.span);
  }
  declarations_.emplace_back(std::make_shared<const Lemma>(std::move(lemma)));
}

void Environment::name_problem(const std::string& name, const Span& span) {
  const auto [first, is_new] = problem_names_.emplace(name, span);
  if (!is_new) fail_twice(name, span, first->second);
}

void Environment::declare(Problem problem) {
  name_problem(problem.name, problem.span);
  problems_.push_back(std::move(problem));
}

void Environment::declare(syntax::Derivation derivation) {
  if (!problem_names_.contains(derivation.source.text)) {
    fail_at(derivation.source.span,
            fmt::format("no problem `{}` is declared above", derivation.source.text));
  }
  name_problem(derivation.name.text, derivation.name.span);
  derivations_.push_back(std::move(derivation));
}

void Environment::declare_use(const std::string& module, const std::string& imported) {
  uses_.emplace(module, imported);
}

std::vector<FunctionPtr> Environment::functions(const std::string& name) const {
  if (name.starts_with(syntax::kLibrary))
    return (library_ ? *library_ : *this).functions(syntax::unqualified(name));
  if (const auto own = functions_.find(name); own != functions_.end()) {
    return {own->second.begin(), own->second.end()};
  }
  return library_ ? library_->functions(name) : std::vector<FunctionPtr>{};
}

Function* Environment::own_function(const std::string& name) {
  const auto own = functions_.find(name);
  return own == functions_.end() ? nullptr : own->second.back().get();
}

std::vector<std::string> Environment::function_names() const {
  std::vector<std::string> names =
      library_ ? library_->function_names() : std::vector<std::string>{};
  for (const auto& [name, overloads] : functions_) {
    if (!name.starts_with('_')) names.push_back(name);
  }
  return names;
}

std::set<std::string> Environment::own_names() const {
  std::set<std::string> names;
  for (const auto& [name, overloads] : functions_) names.insert(name);
  for (const Declaration& declaration : declarations_) {
    if (const auto* lemma = std::get_if<LemmaPtr>(&declaration)) names.insert((*lemma)->name);
  }
  return names;
}

template <class Pointer>
std::vector<Pointer> Environment::all() const {
  std::vector<Pointer> found;
  for (const Environment* level = this; level != nullptr; level = level->library()) {
    for (const Declaration& declaration : level->declarations_) {
      if (const auto* pointer = std::get_if<Pointer>(&declaration)) found.push_back(*pointer);
    }
  }
  return found;
}

std::vector<AtomPtr> Environment::atoms() const { return all<AtomPtr>(); }
std::vector<LemmaPtr> Environment::lemmas() const { return all<LemmaPtr>(); }

}  // namespace ir
}  // namespace vericone
