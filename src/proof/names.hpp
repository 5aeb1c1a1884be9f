// Coq identifiers for a model's names. No name is ever taken as Coq text, and no bound name can
// hide a constant that a statement uses.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "model/environment.hpp"

namespace vericone {

/// `name` in the letters that Coq accepts.
std::string coq_identifier(std::string_view name);

class Names {
 public:
  /// Names everything that `environment` declares.
  explicit Names(const Environment& environment);

  /// A new top-level name near `hint`.
  std::string global(std::string_view hint);

  /// Gives `thing` a top-level name for good.
  void declare(const void* thing, std::string_view hint) { names_[thing] = {global(hint)}; }

  /// Names `thing` until the innermost Nest ends.
  std::string bind(const void* thing, std::string_view hint);
  /// Likewise, but `thing` stands for the term `text`.
  void alias(const void* thing, std::string text);
  const std::string& of(const void* thing) const;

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
  void name_declarations(const Environment& environment);

  std::unordered_set<std::string> taken_;
  std::unordered_map<const void*, std::vector<std::string>> names_;
  std::vector<const void*> bound_;
};

}  // namespace vericone
