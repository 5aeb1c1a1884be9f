#include "numeric/evaluate/running_totals.hpp"

#include <utility>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

bool Evaluator::fold_running(Formula& f) {
  constexpr std::int64_t kFewTerms = 16;
  constexpr std::int64_t kMostStored = 10'000'000;
  if (f.running == nullptr || f.support) return false;
  const std::int64_t count = natural(*f.parts[0]);
  if (count <= kFewTerms || count > kMostStored) return false;
  if (!f.sizes.empty()) {
    // Each entry may compute the whole of a term.
    if (count <= count_entries(sizes(f.node->shape), f.node->span)) return false;
    take_value_of(*f.running, f);
    return true;
  }

  Formula& term = *f.running;
  const auto [place, is_new] = running_.try_emplace(&f);
  RunningTotals& known = place->second;
  if (is_new) {
    known.indices = indices_in(*term.node);
    std::erase(known.indices, f.index);
  }
  if (known.stored > kMostStored) known = {std::move(known.indices)};
  Sizes key;
  for (const std::int64_t* index : known.indices) key.push_back(*index);
  RunningTotals::Series& series = known.by_indices[key];

  const Loop loop(*this, *f.node->symbol, count);
  for (std::int64_t k = std::ssize(series.totals) - 1; k < count; ++k) {
    *f.index = k;
    tick();
    series.last.add(is_watched(f) ? estimate(term) : Estimate{scalar(term)});
    series.totals.push_back(series.last.estimate());
    ++known.stored;
  }
  make_room(f)[0] = series.totals[count].value;
  if (is_watched(f)) {
    make_room_for_errors(f)[0] = series.totals[count].error;
    settle_entries(f);
  }
  return true;
}

}  // namespace vericone::numeric
