// The library as a list of names, each elaborated when it is first asked for. A process then pays
// only for what its models use.
//
// A function is found by its name. An atom or a lemma is filed under keys that say where a search
// could want it (passes/filing.hpp): `0 < exp(x)` is read only once a bound on some exp is sought.
#pragma once

#include <cstddef>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "ir/declarations.hpp"

namespace vericone {
inline namespace ir {

using Declaration = std::variant<FunctionPtr, AtomPtr, LemmaPtr>;

const DeclarationSite& site_of(const Declaration& declaration);

/// Safe to use from several threads.
class Catalog {
 public:
  enum class Kind { Function, Atom, Lemma };
  struct Entry {
    Kind kind;
    std::string name;
    std::string overload;  ///< as in its site
  };
  /// Rising, among the entries.
  using Positions = std::vector<std::size_t>;

  explicit Catalog(std::string listing) : listing_(std::move(listing)) {}
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;
  virtual ~Catalog() = default;

  /// Of the library's files, as `list_sources` gives it.
  const std::string& listing() const { return listing_; }
  /// In the order of their declaration.
  const std::vector<Entry>& entries() const { return entries_; }
  std::span<const std::size_t> functions(const std::string& name) const;
  std::vector<std::string> function_names() const;
  std::span<const std::size_t> filed_under(const std::string& key) const;

  Declaration at(std::size_t position) const;
  /// Of the function, atom or lemma at that address, if `at` gave it.
  std::optional<std::size_t> position_of(const void* declaration) const;

 protected:
  void add(Entry entry, std::span<const std::string_view> keys);
  /// Must `store` that entry, and may ask for others.
  virtual void elaborate_entry(std::size_t position) const = 0;
  /// False if the entry was there already.
  bool store(std::size_t position, const Declaration& declaration) const;

 private:
  std::string listing_;
  std::vector<Entry> entries_;
  std::map<std::string, Positions> functions_;
  std::map<std::string, Positions, std::less<>> filed_;
  mutable std::recursive_mutex mutex_;
  mutable std::vector<std::optional<Declaration>> elaborated_;
  mutable std::unordered_map<const void*, std::size_t> positions_;
};

}  // namespace ir
}  // namespace vericone
