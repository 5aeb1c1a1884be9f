#include "ir/environment.hpp"

#include <fmt/format.h>

#include <algorithm>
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

// All of that kind, or those of that name.
auto listed_as(Catalog::Kind kind, const std::string* name = nullptr) {
  return [kind, name](const Catalog& catalog) {
    Catalog::Positions positions;
    for (std::size_t k = 0; k < catalog.entries().size(); ++k) {
      const Catalog::Entry& entry = catalog.entries()[k];
      if (entry.kind == kind && (name == nullptr || entry.name == *name)) positions.push_back(k);
    }
    return positions;
  };
}

}  // namespace

void Environment::take_overload(DeclarationSite& site) const {
  if (catalog_) site.overload = catalog_->entries().at(revealed_ + declarations_.size()).overload;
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
  take_overload(function.site);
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
  take_overload(atom.site);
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
  if (catalog_) {
    std::vector<FunctionPtr> overloads;
    for (const std::size_t position : catalog_->functions(name)) {
      if (position < revealed_) overloads.push_back(std::get<FunctionPtr>(catalog_->at(position)));
    }
    return overloads;
  }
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
  std::vector<std::string> names = library_   ? library_->function_names()
                                   : catalog_ ? catalog_->function_names()
                                              : std::vector<std::string>{};
  for (const auto& [name, overloads] : functions_) names.push_back(name);
  std::erase_if(names, [](const std::string& name) { return name.starts_with('_'); });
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

template <class Pointer, class Choose>
std::vector<Pointer> Environment::all(const Choose& positions) const {
  std::vector<Pointer> found;
  for (const Environment* level = this; level != nullptr; level = level->library()) {
    for (const Declaration& declaration : level->declarations_) {
      if (const auto* pointer = std::get_if<Pointer>(&declaration)) found.push_back(*pointer);
    }
    if (!level->catalog_) continue;
    for (const std::size_t position : positions(*level->catalog_))
      found.push_back(std::get<Pointer>(level->catalog_->at(position)));
  }
  return found;
}

std::vector<AtomPtr> Environment::atoms() const {
  return all<AtomPtr>(listed_as(Catalog::Kind::Atom));
}

std::vector<LemmaPtr> Environment::lemmas() const {
  return all<LemmaPtr>(listed_as(Catalog::Kind::Lemma));
}

std::vector<AtomPtr> Environment::atoms(const std::string& key) const {
  return all<AtomPtr>([&key](const Catalog& catalog) { return catalog.filed_under(key); });
}

std::vector<LemmaPtr> Environment::lemmas(const std::string& key) const {
  return all<LemmaPtr>([&key](const Catalog& catalog) { return catalog.filed_under(key); });
}

LemmaPtr Environment::lemma(const std::string& name) const {
  const std::vector<LemmaPtr> lemmas = all<LemmaPtr>(listed_as(Catalog::Kind::Lemma, &name));
  const auto found = std::ranges::find(lemmas, name, &Lemma::name);
  return found == lemmas.end() ? nullptr : *found;
}

std::vector<Declaration> Environment::declarations() const {
  std::vector<Declaration> declarations = declarations_;
  for (std::size_t k = 0; catalog_ && k < catalog_->entries().size(); ++k)
    declarations.push_back(catalog_->at(k));
  return declarations;
}

}  // namespace ir
}  // namespace vericone
