// The deletion filter: a constraint is left out for good if the rest still conflict without it.
#include <algorithm>
#include <set>

#include "answer/answer.hpp"
#include "answer/running/running_sums.hpp"

namespace vericone::answer {
namespace {

using NameSet = std::set<std::string>;

class ConflictSearch {
 public:
  ConflictSearch(const passes::Canonicalization& canonical, const numeric::Values& parameters,
                 solver::ConeSolver& solver, bool is_strict)
      : canonical_(canonical),
        solver_(solver),
        is_strict_(is_strict),
        evaluator_(parameters),
        assembly_(numeric::assemble(canonical.target, evaluator_)) {
    std::ranges::fill(assembly_.program.c, 0);
  }

  /// If the named constraints conflict: those among them that the solver's certificate uses.
  std::optional<NameSet> conflict_within(const NameSet& names) {
    std::vector<bool> kept;
    for (std::size_t k = 0; k < canonical_.provenance.size(); ++k)
      kept.push_back(names.contains(owner(k)));
    const numeric::Selection selection = numeric::select_rows(assembly_, kept);
    const solver::ConeSolution solution = solve(selection);
    if (solution.outcome != solver::Outcome::Infeasible) return std::nullopt;
    if (!solution.accurate) return names;
    NameSet used;
    for (std::size_t k = 0; k < selection.rows.size(); ++k) {
      const auto after = std::ranges::upper_bound(assembly_.first_rows, selection.rows[k]);
      if (solution.z[k] != 0) used.insert(owner(after - assembly_.first_rows.begin() - 1));
    }
    return used;
  }

  bool is_feasible() {
    std::vector<bool> kept;
    for (const passes::Provenance& from : canonical_.provenance)
      kept.push_back(from.constraint.has_value());
    const solver::ConeSolution found = solve(numeric::select_rows(assembly_, kept));
    return found.outcome == solver::Outcome::Optimal && found.accurate;
  }

  /// If a limit has left one of these questions open: which.
  const std::optional<std::string>& limit() const { return limit_; }

 private:
  solver::ConeSolution solve(const numeric::Selection& selection) {
    // Only a clean certificate shows which constraints have no part in it.
    solver::ConeSolution solution = solver_.solve(
        selection.program, {.strict = is_strict_ ? strict_rows(canonical_, assembly_, selection)
                                                 : std::vector<bool>{}});
    if (solution.outcome == solver::Outcome::Limit && solution.cut_short) limit_ = solution.detail;
    return solution;
  }

  std::string owner(std::size_t cone) const {
    const auto constraint = canonical_.provenance[cone].constraint;
    return constraint ? canonical_.source.constraints[*constraint].name : "";
  }

  const passes::Canonicalization& canonical_;
  solver::ConeSolver& solver_;
  bool is_strict_;
  numeric::Evaluator evaluator_;
  numeric::Assembly assembly_;
  std::optional<std::string> limit_;
};

}  // namespace

void find_conflict(const Problem& statement, const Environment& environment,
                   const numeric::Values& parameters, solver::ConeSolver& solver, bool is_strict,
                   Result& result) {
  // Every constraint needs rows of its own here, even one that the objective's graph would imply.
  const auto canonical = passes::reduce_to_conic(statement, environment, {.keep_implied = true});
  const RunningSums sums(*canonical, parameters, RunningSums::Sharing::Forbidden);
  ConflictSearch search(sums.checked(parameters), parameters, solver, is_strict);
  std::vector<std::string> names;
  for (const Constraint& c : canonical->source.constraints) {
    if (c.origin != Origin::Type && (names.empty() || names.back() != c.name))
      names.push_back(c.name);
  }
  std::optional<NameSet> conflict = search.conflict_within({names.begin(), names.end()});
  if (!conflict && !result.accurate && search.is_feasible()) {
    throw Error(ErrorKind::Environment,
                "the solver failed: the constraints can be met, but it found no point at which the "
                "objective can be computed",
                statement.objective->span.place(),
                {"its value is probably huge: divide it by a constant, or optimize its logarithm"});
  }
  // From the last, so that an added domain goes before a written constraint does.
  for (auto name = names.rbegin(); conflict && !search.limit() && name != names.rend(); ++name) {
    NameSet fewer = *conflict;
    if (fewer.erase(*name) == 0) continue;
    if (auto smaller = search.conflict_within(fewer)) conflict = std::move(smaller);
  }
  if (const auto& limit = search.limit()) {
    result.notes.push_back(*limit + " while looking for the constraints that conflict");
    return;
  }
  if (!conflict) {
    result.notes.emplace_back(
        "the problem is so nearly feasible that no conflicting set could be confirmed");
    return;
  }
  std::erase_if(names, [&conflict](const std::string& name) { return !conflict->contains(name); });
  result.conflict = std::move(names);
}

}  // namespace vericone::answer
