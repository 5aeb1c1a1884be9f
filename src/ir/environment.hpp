// Everything declared so far. A model's environment stands on the library's, and shadows it.
#pragma once

#include <limits>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "base/warning.hpp"
#include "ir/catalog.hpp"
#include "ir/declarations.hpp"

namespace vericone {
inline namespace ir {

/// An imported `.v` file: one of Vericone's theories, or a user's file.
struct CoqImport {
  std::string theory;  ///< `Convex.Powers`; empty for a user's file
  SourcePtr file;      ///< null for a theory
  DeclarationSite site;
};

class Environment {
 public:
  explicit Environment(std::shared_ptr<const Environment> library = nullptr)
      : library_(std::move(library)) {}

  /// The library. A declaration of it is elaborated in one of these, with those before it revealed.
  explicit Environment(std::shared_ptr<const Catalog> catalog) : catalog_(std::move(catalog)) {}
  /// Only so many of the catalog's entries can be used, and the next is the one to be declared.
  void reveal(std::size_t count) { revealed_ = count; }

  /// Stores `function`, as an overload if its name is taken by another signature.
  FunctionPtr declare(Function function);
  void declare(Atom atom);
  void declare(Lemma lemma);
  void declare(Problem problem);
  /// Steps are elaborated as they are run, since each changes the names that the next may use.
  void declare(syntax::Derivation derivation);
  void declare(CoqImport import) { coq_imports_.push_back(std::move(import)); }
  void record(SourcePtr source) { sources_.push_back(std::move(source)); }
  void warn(Warning warning) { warnings_.push_back(std::move(warning)); }
  /// That the library file `module` imports the library file `imported`.
  void declare_use(const std::string& module, const std::string& imported);

  /// The overloads of `name`; the library's only if the model has none, or for `Library.name`.
  std::vector<FunctionPtr> functions(const std::string& name) const;
  /// The last function of that name that this environment itself declares, or null.
  Function* own_function(const std::string& name);
  std::vector<std::string> function_names() const;
  /// Of the functions and lemmas that the model itself declares.
  std::set<std::string> own_names() const;

  /// The model's own first, then the library's.
  std::vector<AtomPtr> atoms() const;
  std::vector<LemmaPtr> lemmas() const;
  /// The same, but of a catalog only those that are filed under `key`.
  std::vector<AtomPtr> atoms(const std::string& key) const;
  std::vector<LemmaPtr> lemmas(const std::string& key) const;
  /// Null if there is none.
  LemmaPtr lemma(const std::string& name) const;

  /// With all of its catalog, if it has one.
  std::vector<Declaration> declarations() const;
  const std::vector<Declaration>& own_declarations() const { return declarations_; }
  const std::vector<Problem>& problems() const { return problems_; }
  const std::vector<syntax::Derivation>& derivations() const { return derivations_; }
  const std::vector<CoqImport>& coq_imports() const { return coq_imports_; }
  /// Every file that was read, starting with the model's own.
  const std::vector<SourcePtr>& sources() const { return sources_; }
  const Warnings& warnings() const { return warnings_; }
  const std::multimap<std::string, std::string>& uses() const { return uses_; }
  const Environment* library() const { return library_.get(); }
  const std::shared_ptr<const Catalog>& catalog() const { return catalog_; }

 private:
  void name_problem(const std::string& name, const Span& span);
  /// `positions` gives those to take from a catalog.
  template <class Pointer, class Choose>
  std::vector<Pointer> all(const Choose& positions) const;
  void take_overload(DeclarationSite& site) const;

  std::shared_ptr<const Environment> library_;
  std::shared_ptr<const Catalog> catalog_;
  std::size_t revealed_ = std::numeric_limits<std::size_t>::max();
  std::map<std::string, std::vector<std::shared_ptr<Function>>> functions_;
  std::vector<Declaration> declarations_;
  std::vector<Problem> problems_;
  std::vector<syntax::Derivation> derivations_;
  std::map<std::string, Span> problem_names_;
  std::vector<CoqImport> coq_imports_;
  std::vector<SourcePtr> sources_;
  Warnings warnings_;
  std::multimap<std::string, std::string> uses_;
};

}  // namespace ir
}  // namespace vericone
