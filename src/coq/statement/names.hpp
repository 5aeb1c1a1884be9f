// Coq identifiers for a model's names. No name is ever taken as Coq text, and no bound name can
// hide a constant that a statement uses.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "ir/environment.hpp"

namespace vericone::coq {

/// `name` in the letters that Coq accepts.
std::string coq_identifier(std::string_view name);

class Names {
 public:
  /// Names everything that `environment` declares.
  explicit Names(const Environment& environment);

  /// A new top-level name near `hint`.
  std::string global(std::string_view hint);

  /// Gives `key` a top-level name for good.
  void declare(const void* key, std::string_view hint) { names_[key] = {global(hint)}; }

  /// Names `key` until the innermost Nest ends.
  std::string bind(const void* key, std::string_view hint);
  /// Likewise, but `key` stands for the term `text`.
  void alias(const void* key, std::string text);
  const std::string& of(const void* key) const;
  bool has(const void* key) const { return count(key) > 0; }
  /// Whether its name hides an earlier one.
  bool is_rebound(const void* key) const { return count(key) > 1; }

  /// Runs `write`, and lists the keys that it named, each once.
  std::vector<const void*> named_by(const std::function<void()>& write);

  /// The extent of a binder.
  class Nest {
   public:
    explicit Nest(Names& names) : names_(names), depth_(names.bound_.size()) {}
    Nest(const Nest&) = delete;
    Nest& operator=(const Nest&) = delete;
    ~Nest();

   private:
    Names& names_;
    std::size_t depth_;
  };

 private:
  Names();
  /// Naming the library takes longer than the rest of a small proof, so it is done once.
  static std::shared_ptr<const Names> of_library(const std::shared_ptr<const Catalog>& catalog);
  std::size_t count(const void* key) const;
  std::string name_declaration(const std::string& stem, bool is_atom);

  std::shared_ptr<const Names> library_;
  /// Of the library itself, whose declarations have no address until they are used.
  std::shared_ptr<const Catalog> catalog_;
  std::vector<std::string> by_position_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<const void*, std::vector<std::string>> names_;
  std::vector<const void*> bound_;
  std::vector<const void*>* named_ = nullptr;
};

}  // namespace vericone::coq
