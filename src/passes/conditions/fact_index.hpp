// A stack of facts that can name the few which lie nearest to a statement. Among thousands of
// constraints, a search that is shown them all takes time in proportion, and most searches fail.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "passes/conditions/evidence.hpp"

namespace vericone::passes {

class FactIndex {
 public:
  FactIndex() = default;
  explicit FactIndex(Facts facts) : facts_(std::move(facts)) {}

  void push_back(FactPtr fact) { facts_.push_back(std::move(fact)); }
  /// Takes back all but the first `count`.
  void resize(std::size_t count);

  std::size_t size() const { return facts_.size(); }
  const Facts& all() const { return facts_; }
  /// If not, `near` and `alike` return them all.
  bool has_many() const;

  /// Those that read like `statement`, then those that share a variable or an entry with it, then
  /// their neighbours, up to a limit. Simpler facts come first.
  Facts near(const Expr& statement);
  /// Of these, just those about the very same variables and entries.
  Facts alike(const Expr& statement);

 private:
  /// A variable, with the literal subscripts of an entry, if any.
  using Cell = std::pair<const Symbol*, std::string>;
  using Cells = std::vector<Cell>;
  /// Each fact's number of cells, and its position.
  using Bucket = std::set<std::pair<std::size_t, std::size_t>>;

  static void find_cells(const Node& e, Cells& cells);
  static Cells cells_of(const Expr& statement);
  std::vector<Bucket*> buckets_of(std::size_t position);
  std::vector<std::size_t> nearest(const Expr& statement);

  Facts facts_;
  std::vector<Cells> cells_;  ///< of the facts that have been filed
  std::map<Cell, Bucket> by_cell_;
  std::map<const Symbol*, Bucket> by_variable_;
  std::map<std::string, Bucket> by_text_;
};

}  // namespace vericone::passes
