#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/output.hpp"
#include "vericone/output.hpp"

namespace vericone::cli {
namespace {

constexpr std::int64_t kShownEntries = 12;
// A problem file may have a million, each with a name.
constexpr std::int64_t kShownVariables = 100;

// The solver's noise, around 1e-9 of the largest entry, would only hide which entries are zero.
std::string number_text(double value, double largest) {
  return fmt::format("{:.7g}", std::abs(value) < 1e-9 * largest ? 0 : value + 0.0);
}

// The first and the last few of `count` items, `most` in all.
template <class Item>
std::string abridged(std::int64_t count, std::int64_t most, const std::string& separator,
                     const Item& item) {
  std::string text;
  for (std::int64_t k = 0; k < count; ++k) {
    if (k > 0) text += separator;
    if (count > most && k == most / 2) {
      text += "…" + separator;
      k = count - most / 2;
    }
    text += item(k);
  }
  return "[" + text + "]";
}

std::string array_text(const Array& array, std::size_t indent, bool whole) {
  const std::int64_t most = whole ? INT64_MAX : kShownEntries;
  double largest = 0;
  for (const double value : array.values) largest = std::max(largest, std::abs(value));
  if (array.shape.empty()) return number_text(array.values[0], largest);
  const std::int64_t columns = array.shape.back();
  const auto row = [&](std::int64_t i) {
    return abridged(columns, most, ", ", [&](std::int64_t j) {
      return number_text(array.values[i * columns + j], largest);
    });
  };
  std::string text = array.shape.size() == 1 ? row(0)
                                             : abridged(array.shape[0], most,
                                                        ",\n" + std::string(indent + 1, ' '), row);
  if (std::ranges::max(array.shape) <= most) return text;
  return fmt::format("{}   ({} entries; --json and --output have them all)", text,
                     fmt::join(array.shape, " × "));
}

std::string line(const std::string& label, const std::string& text) {
  return fmt::format("{:<10}{}\n", label, text);
}

std::string variable_lines(const std::vector<Variable>& variables, bool whole) {
  if (variables.empty()) return "";
  std::string text = "\n";
  for (const Variable& variable : variables) {
    if (!whole && &variable - variables.data() == kShownVariables) {
      text += fmt::format("  …   ({} variables; --json and --output have them all)\n",
                          variables.size());
      break;
    }
    const std::string lead = fmt::format("  {} = ", variable.name);
    const auto width = std::ranges::count_if(lead, [](char byte) { return (byte & 0xC0) != 0x80; });
    text += lead + array_text(variable.value, width, whole) + "\n";
  }
  return text + "\n";
}

std::string proof_lines(const Proof& proof, const std::vector<std::string>& notes) {
  const std::string state = proof.state == ProofState::Checked
                                ? "checked by Coq"
                                : "conditional on what is assumed below";
  std::string text = line("proof", proof.state == ProofState::Skipped
                                       ? "skipped: Coq has not checked this"
                                       : state + (proof.cached ? " (cached)" : "") +
                                             (proof.claim.empty() ? "" : ": " + proof.claim));
  for (const std::string& assumption : proof.assumed) text += line("assumed", assumption);
  for (const std::string& note : notes) text += line("note", note);
  return text;
}

}  // namespace

std::string plain(const Result& result, bool whole) {
  std::string text = line("status", status_name(result));
  if (result.value)
    text += line(result.relaxes.empty() ? "value" : "bound", fmt::format("{:.7g}", *result.value));
  if (!result.conflict.empty()) {
    text += line("conflict", fmt::format("{} cannot hold{}", fmt::join(result.conflict, ", "),
                                         result.conflict.size() > 1 ? " together" : ""));
  }
  text += variable_lines(result.variables, whole);
  if (!result.direction.empty()) {
    text += line("direction", "the objective improves without limit along this ray") +
            variable_lines(result.direction, whole);
  }
  if (result.max_violation)
    text += line("violation",
                 fmt::format("{:.2g} at most, in the original constraints", *result.max_violation));
  if (result.gap)
    text += line("gap", fmt::format("about {:.2g} at most, from the optimal value", *result.gap));
  return text + proof_lines(result.proof, result.notes);
}

std::string plain(const Certificate& certificate) {
  std::string text = line("status", status_name(certificate));
  if (certificate.status != Status::Infeasible) {
    text += line("lower", certificate.lower.value_or("not proved"));
    text += line("upper", certificate.upper.value_or("not proved"));
  }
  if (certificate.bound_holds)
    text += line("bound", *certificate.bound_holds ? "holds: every feasible point is strictly worse"
                                                   : "not proved");
  return text + proof_lines(certificate.proof, certificate.notes);
}

std::string plain(const CheckReport& report) {
  std::string text;
  for (const Goal& goal : report.goals)
    text += fmt::format("open: {}\n{}\n\n", goal.name, goal.text);
  if (!text.empty())
    return text + fmt::format("{} open {}\n", report.goals.size(),
                              report.goals.size() == 1 ? "obligation" : "obligations");
  return line("declared", report.declarations.empty()
                              ? "nothing to prove"
                              : fmt::format("{}", fmt::join(report.declarations, ", "))) +
         proof_lines(report.proof, report.notes);
}

std::string plain(const std::vector<Finding>& findings) {
  std::string text;
  for (const Finding& finding : findings) {
    std::vector<std::string> facts{finding.version, finding.place};
    std::erase(facts, "");
    std::vector<std::string> lines{fmt::format("{}", fmt::join(facts, ", ")), finding.remark};
    lines.insert(lines.end(), finding.remedies.begin(), finding.remedies.end());
    std::erase(lines, "");
    text += line(finding.part, fmt::format("{:<9}{}", health_name(finding.health),
                                           fmt::join(lines, "\n" + std::string(19, ' '))));
  }
  return text;
}

}  // namespace vericone::cli
