#include "report/open_obligation.hpp"

#include <sstream>

#include "coq/proofs/obligation.hpp"
#include "ir/print.hpp"
#include "numeric/check/counterexample.hpp"
#include "passes/conditions/domain.hpp"

namespace vericone::report {

coq::OpenObligation with_context(const coq::OpenObligation& open, const Environment& environment) {
  const coq::Obligation& obligation = *open.obligation;
  Symbols symbols = obligation.variables;
  symbols.insert(symbols.end(), obligation.others.begin(), obligation.others.end());
  Exprs premises;
  for (const Constraint& hypothesis : obligation.hypotheses)
    premises.push_back(hypothesis.statement);
  premises.insert(premises.end(), obligation.premises.begin(), obligation.premises.end());
  // Outside a domain, floating point and Coq make up different values.
  Exprs everything = premises;
  everything.push_back(obligation.goal);
  const Exprs domains =
      passes::domains_of(everything, environment, passes::LemmaIndex(environment));
  premises.insert(premises.begin(), domains.begin(), domains.end());

  std::vector<std::string> hints = open.hints();
  if (const auto found = numeric::find_counterexample(symbols, premises, {{"", obligation.goal}})) {
    hints.push_back(symbols.empty()
                        ? "the goal is false"
                        : "the goal is false at " + numeric::point_text(symbols, found->point));
  } else if (!obligation.proof.tactics) {
    hints.emplace_back(
        "sampling found no counterexample; if the goal is true, prove it with `by { … }`");
  }
  if (obligation.before) {
    hints.emplace_back("the problem so far:");
    std::istringstream lines(to_text(*obligation.before));
    for (std::string line; std::getline(lines, line);) hints.push_back("  " + line);
  }
  return {{open.kind(), open.what(), open.place(), hints},
          {.subject = open.subject, .obligation = open.obligation}};
}

}  // namespace vericone::report
