#include "passes/conditions/fact_index.hpp"

#include <algorithm>

#include "ir/print.hpp"

namespace vericone::passes {
namespace {

constexpr std::size_t kFew = 64;
constexpr std::size_t kNearest = 12;

}  // namespace

bool FactIndex::has_many() const { return size() > kFew; }

void FactIndex::find_cells(const Node& e, Cells& cells) {
  if (e.is_constant()) return;
  const auto is_literal = [](const Expr& index) { return index->value.has_value(); };
  if (e.op == Op::Ref) {
    cells.emplace_back(e.symbol.get(), "");
  } else if (e.op == Op::Index && e.args[0]->op == Op::Ref && e.rank() == 0 &&
             std::all_of(e.args.begin() + 1, e.args.end(), is_literal)) {
    std::string subscripts;
    for (std::size_t k = 1; k < e.args.size(); ++k) subscripts += e.args[k]->value->get_str() + ",";
    cells.emplace_back(e.args[0]->symbol.get(), subscripts);
  } else {
    for (const Expr& arg : e.args) find_cells(*arg, cells);
  }
}

FactIndex::Cells FactIndex::cells_of(const Expr& statement) {
  Cells cells;
  find_cells(*statement, cells);
  std::ranges::sort(cells, {}, [](const Cell& c) { return std::tie(c.first->serial, c.second); });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

std::vector<FactIndex::Bucket*> FactIndex::buckets_of(std::size_t position) {
  std::vector<Bucket*> buckets{&by_text_[to_text(facts_[position]->statement)]};
  for (const Cell& cell : cells_[position])
    buckets.insert(buckets.end(), {&by_cell_[cell], &by_variable_[cell.first]});
  return buckets;
}

void FactIndex::resize(std::size_t count) {
  for (; cells_.size() > count; cells_.pop_back()) {
    const std::size_t last = cells_.size() - 1;
    for (Bucket* bucket : buckets_of(last)) bucket->erase({cells_[last].size(), last});
  }
  facts_.resize(count);
}

std::vector<std::size_t> FactIndex::nearest(const Expr& statement) {
  for (std::size_t k = cells_.size(); k < size(); ++k) {
    cells_.push_back(cells_of(facts_[k]->statement));
    for (Bucket* bucket : buckets_of(k)) bucket->emplace(cells_[k].size(), k);
  }
  std::vector<std::size_t> found;
  const auto take = [&found](const Bucket& bucket, std::size_t limit) {
    for (auto item = bucket.begin(); item != bucket.end() && found.size() < limit; ++item) {
      if (std::ranges::count(found, item->second) == 0) found.push_back(item->second);
    }
  };
  take(by_text_[to_text(statement)], kNearest);
  // Each of the statement's own cells gets a share, however crowded the others are.
  const Cells own = cells_of(statement);
  const auto take_around = [&](const Cell& cell, std::size_t more) {
    if (!cell.second.empty()) take(by_cell_[{cell.first, ""}], found.size() + (more + 1) / 2);
    take(cell.second.empty() ? by_variable_[cell.first] : by_cell_[cell], found.size() + more);
  };
  for (const Cell& cell : own) take_around(cell, std::max<std::size_t>(2, kNearest / own.size()));
  for (std::size_t k = 0; k < found.size() && found.size() < kNearest; ++k) {
    for (const Cell& cell : cells_[found[k]]) {
      if (found.size() < kNearest) take_around(cell, kNearest - found.size());
    }
  }
  return found;
}

Facts FactIndex::near(const Expr& statement) {
  if (!has_many()) return facts_;
  Facts facts;
  for (const std::size_t k : nearest(statement)) facts.push_back(facts_[k]);
  return facts;
}

Facts FactIndex::alike(const Expr& statement) {
  if (!has_many()) return facts_;
  const Cells own = cells_of(statement);
  Facts facts;
  for (const std::size_t k : nearest(statement)) {
    if (cells_[k] == own) facts.push_back(facts_[k]);
  }
  return facts;
}

}  // namespace vericone::passes
