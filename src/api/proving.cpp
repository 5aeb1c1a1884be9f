// What the user is told about a reduction and its proof.
#include <fmt/format.h>

#include "api/contents.hpp"
#include "base/text.hpp"
#include "model/print.hpp"

namespace vericone {

std::vector<std::string> notes_on(const Reduction& reduction) {
  std::vector<std::string> notes;
  const auto note = [&notes](const Constraint& c, const char* kind) {
    if (c.origin != Origin::Added && (c.origin != Origin::Literal || !c.statement->free.empty()))
      return;
    const std::string needed_by =
        c.span.is_users() ? fmt::format(", which line {} needs", c.span.place().line) : "";
    notes.push_back(
        fmt::format("added the {} {} : {}{}", kind, c.name, to_text(c.statement), needed_by));
  };
  for (const Constraint& c : reduction.source.hypotheses) note(c, "hypothesis");
  for (const Constraint& c : reduction.source.constraints) note(c, "constraint");
  return notes;
}

std::string claim_of(const Reduction& reduction) {
  const Problem& source = reduction.source;
  std::string claim = fmt::format("{} is equivalent to its conic form", source.name);
  if (!source.parameters.empty())
    claim +=
        source.hypotheses.empty() ? ", for all data" : ", for all data that meet its hypotheses";
  std::vector<std::string> strict;
  for (const std::size_t k : reduction.closed) {
    if (strict.empty() || strict.back() != source.constraints[k].name)
      strict.push_back(source.constraints[k].name);
  }
  if (!strict.empty())
    claim += fmt::format(", wherever {} {} strictly", join(strict, ", "),
                         strict.size() == 1 ? "holds" : "hold");
  return claim;
}

Proof finish_proof(ProofCheck& check, const Options& options, Seconds& seconds) {
  report(options, "checking the proof with Coq");
  const Checked checked = check.wait();
  seconds.proof += checked.seconds;
  if (options.strict && !checked.trusted.empty()) {
    throw Error(ErrorKind::NotReducible,
                "--strict trusts nothing, but this rests on " + join(checked.trusted, ", "), {},
                {"replace `by trust` with a proof"});
  }
  return {checked.trusted.empty() ? ProofState::Checked : ProofState::Conditional, checked.cached,
          checked.trusted};
}

}  // namespace vericone
