#include "report/claim.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "ir/print.hpp"

namespace vericone::report {

std::vector<std::string> notes_on(const Problem& statement) {
  std::vector<std::string> notes;
  const auto note = [&notes](const Constraint& c, const char* kind) {
    if (c.origin != Origin::Added && (c.origin != Origin::Literal || !c.statement->free.empty()))
      return;
    const std::string needed_by =
        c.span.is_users() ? fmt::format(", which line {} needs", c.span.place().line) : "";
    notes.push_back(
        fmt::format("added the {} {} : {}{}", kind, c.name, to_text(c.statement), needed_by));
  };
  for (const Constraint& c : statement.hypotheses) note(c, "hypothesis");
  for (const Constraint& c : statement.constraints) note(c, "constraint");
  return notes;
}

std::vector<std::string> notes_on_definedness(const Problem& statement) {
  std::vector<std::string> notes;
  for (const Constraint& c : statement.hypotheses) {
    if (c.origin != Origin::Definedness && c.origin != Origin::Shortcut) continue;
    notes.push_back(fmt::format(
        "added the hypothesis {} : {}, {}", c.name, to_text(c.statement),
        c.origin == Origin::Shortcut
            ? "which makes the statement plainer; other data get a theorem of their own"
            : fmt::format("without which line {} has no meaning", c.span.place().line)));
  }
  return notes;
}

std::vector<std::string> notes_on_divisors(const passes::Route& route) {
  constexpr std::size_t kMostShown = 3;
  std::vector<std::string> notes;
  for (const Expr& divisor : route.unsigned_divisors) {
    if (notes.size() == kMostShown) break;
    notes.push_back(
        fmt::format("line {} divides by `{}`, which the constraints are not known to keep from 0; "
                    "a point where "
                    "it is 0 is no answer",
                    divisor->span.place().line, to_text(divisor)));
  }
  return notes;
}

std::string claim_of(const passes::Route& route) {
  const Problem& source = route.conic->source;
  const passes::Relation relation = route.relation();
  std::string claim =
      fmt::format("{} {} its conic form", route.statement.name,
                  relation == passes::Relation::Strong        ? "is equivalent to"
                  : relation == passes::Relation::Equivalence ? "has the same solutions as"
                                                              : "reduces to");
  std::vector<std::string> through;
  for (const passes::DerivationPtr& derivation : route.derivations)
    through.push_back(derivation->is_automatic ? "convexify" : derivation->theorem);
  if (!through.empty()) claim += ", through " + join(through, ", ");
  if (!source.parameters.empty())
    claim +=
        source.hypotheses.empty() ? ", for all data" : ", for all data that meet its hypotheses";
  std::vector<std::string> strict;
  for (const std::size_t k : route.conic->closed) {
    if (strict.empty() || strict.back() != source.constraints[k].name)
      strict.push_back(source.constraints[k].name);
  }
  if (!strict.empty())
    claim += fmt::format(", wherever {} {} strictly", join(strict, ", "),
                         strict.size() == 1 ? "holds" : "hold");
  return claim;
}

std::string warning_of_contradiction(const Problem& problem, const Constraints& hypotheses) {
  std::vector<std::string> texts;
  bool may_be_empty = false;
  for (const Constraint& c : hypotheses) {
    texts.push_back(fmt::format("{} : {}{}", c.name, to_text(c.statement),
                                c.origin == Origin::Written ? "" : " (added)"));
    may_be_empty = may_be_empty || !open_clause(c.statement).scope.empty() ||
                   is_matrix_property(c.statement->op);
  }
  return fmt::format(
      "warning: the hypotheses of {} contradict each other, so no data {}meet them and its theorem "
      "says nothing: {}",
      problem.name, may_be_empty ? "with entries " : "", join(texts, "; "));
}

// The other hypotheses compare the data's own numbers; these need its eigenvalues.
void list_float_hypotheses(const Problem& problem, Proof& proof) {
  for (const Constraint& hypothesis : problem.hypotheses) {
    const Op op = open_clause(hypothesis.statement).statement->op;
    if (!is_matrix_property(op) || op == Op::Symmetric) continue;
    proof.assumed.push_back(fmt::format("{} : {}, checked in floating point", hypothesis.name,
                                        to_text(hypothesis.statement)));
  }
}

}  // namespace vericone::report
