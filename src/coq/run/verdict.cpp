#include "coq/run/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <sstream>

#include "coq/proofs/user_text.hpp"

namespace vericone::coq {
namespace {

constexpr std::size_t kMaxShownLines = 40;

void append_lines(std::vector<std::string>& hints, const std::string& text,
                  const std::string& indent) {
  std::istringstream lines(text);
  std::size_t count = 0;
  for (std::string line; std::getline(lines, line) && count < kMaxShownLines;) {
    if (line.find_first_not_of(' ') == std::string::npos) continue;
    hints.push_back(indent + line);
    ++count;
  }
}

struct Complaint {
  Document::Position position;
  std::size_t width;
  std::string message;
};

std::optional<Complaint> read_complaint(const std::string& output, const Document& document) {
  const std::string marker = fmt::format("File \"./{}.v\", line ", document.name);
  const std::size_t at = output.rfind(marker);
  const std::size_t message = output.find("Error:", at == std::string::npos ? 0 : at);
  if (message == std::string::npos) return std::nullopt;
  std::size_t line = 0;
  std::size_t from = 0;
  std::size_t to = 0;
  if (at != std::string::npos) {
    std::istringstream place(output.substr(at + marker.size()));
    place.imbue(std::locale::classic());  // The host's may read a comma as part of a number.
    std::string word;
    char separator = 0;
    place >> line >> separator >> word >> from >> separator >> to;
  } else if (document.pieces.size() > 1) {
    return std::nullopt;
  }
  return Complaint{document.locate(std::max<std::size_t>(line, 1), from), to > from ? to - from : 1,
                   output.substr(message + std::string_view("Error:").size())};
}

// Runs the proof up to the sentence that failed, and asks Coq what is left.
std::string goal_before(const Document& document, const Document::Position& position,
                        CoqProcess& process) {
  Document shortened{document.name,
                     {document.pieces.begin(), document.pieces.begin() + position.piece}};
  const std::string& text = document.pieces[position.piece].text;
  shortened.add(text.substr(0, sentence_start(text, position.offset)) +
                "\nRedirect \"goal\" Show.\n");
  process.start(shortened.name, shortened.text());
  process.wait();
  return process.read("goal.out");
}

[[noreturn]] void blame_user(const Document& document, const Complaint& complaint,
                             CoqProcess& process) {
  const Piece& piece = document.pieces[complaint.position.piece];
  Span span = piece.span;
  span.begin = std::min(span.begin + complaint.position.offset, span.end);
  span.end = std::min(span.begin + complaint.width, span.end);
  std::vector<std::string> hints;
  const bool is_unfinished = piece.text.starts_with("Qed");
  append_lines(hints, is_unfinished ? "the proof ends with goals unproved" : complaint.message, "");
  if (!piece.obligation)
    throw Error(ErrorKind::NotReducible, "Coq rejects " + piece.subject, span.place(), hints);
  hints.emplace_back("the goal at that point:");
  append_lines(hints, goal_before(document, complaint.position, process), "  ");
  throw OpenObligation(
      {ErrorKind::NotReducible, "Coq rejects the proof of " + piece.subject, span.place(), hints},
      piece);
}

}  // namespace

void explain_failure(const Document& document, const CoqProcess::Outcome& outcome,
                     CoqProcess& process) {
  if (outcome.timed_out) {
    throw Error(ErrorKind::Environment,
                fmt::format("Coq did not finish in {:g} seconds", coq_time_limit()), {},
                {"write similar constraints as one, with ∀; or raise VERICONE_COQ_SECONDS"});
  }
  const auto complaint = read_complaint(outcome.output, document);
  const Piece* piece = complaint ? &document.pieces[complaint->position.piece] : nullptr;
  if ((piece == nullptr || piece->author == Author::Compiler) &&
      outcome.output.find("Stack overflow") != std::string::npos) {
    throw Error(ErrorKind::Environment, "the model is written out at too great a length for Coq",
                {},
                {"write long sums with ∑, similar constraints as one with ∀, and numbers as data",
                 "--no-proof solves without Coq, and says so"});
  }
  if (piece != nullptr && piece->author == Author::Imports && piece->span.is_users())
    fail_at(piece->span, "Vericone has no such theory");
  if (piece == nullptr || piece->author == Author::Imports) {
    std::vector<std::string> hints{
        "Vericone needs the coqc that compiled its library: set VERICONE_COQC to it, "
        "or build Vericone again with this one",
        "--no-proof solves without Coq, and says so"};
    append_lines(
        hints,
        outcome.output.substr(0, outcome.output.find('\n', outcome.output.find("Error") + 8)),
        "coqc: ");
    throw Error(
        ErrorKind::Environment,
        fmt::format("{} failed before it could check the proof", process.coq().program.string()),
        {}, hints);
  }
  if (piece->author == Author::Certificate) throw FailedCheck(*piece);
  if (piece->author == Author::User) blame_user(document, *complaint, process);
  if (piece->author == Author::Automation) {
    std::vector<std::string> hints;
    append_lines(hints, piece->obligation->to_text(), "  ");
    throw OpenObligation({ErrorKind::NotReducible, "the automation cannot prove " + piece->subject,
                          piece->span.place(), hints},
                         *piece);
  }
  throw Error(ErrorKind::NotReducible, "Coq rejects the proof that Vericone wrote for this model",
              {},
              {"that is a fault in Vericone, not in the model; please report it with the model",
               "`vericone export --no-proof --to FILE.v` writes the rejected proof"});
}

std::vector<std::string> audit_assumptions(const std::string& printed, const ProofScript& script) {
  static const std::set<std::string> standard = {
      "ClassicalDedekindReals.sig_forall_dec",
      "ClassicalDedekindReals.sig_not_dec",
      "FunctionalExtensionality.functional_extensionality_dep",
      "Classical_Prop.classic",
      "ClassicalEpsilon.constructive_indefinite_description",
      "IndefiniteDescription.constructive_indefinite_description",
      "Description.constructive_definite_description",
      "Epsilon.epsilon_statement"};
  std::vector<std::string> assumed;
  if (printed.starts_with("Closed under the global context")) return assumed;
  if (printed.empty())
    throw Error(ErrorKind::Environment, "Coq did not list what the proof assumes");
  std::istringstream lines(printed);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line[0] == ' ' || line == "Axioms:") continue;
    const std::string name = line.substr(0, line.find(' '));
    const bool is_of_integers = name.starts_with("PrimInt63.") || name.starts_with("Uint63.");
    if (script.trusted.contains(name)) {
      assumed.push_back(script.trusted.at(name));
    } else if (!standard.contains(name) && !(script.computes_with_integers && is_of_integers)) {
      throw Error(
          ErrorKind::NotReducible,
          fmt::format("the proof is rejected: it rests on `{}`, which is not proved", name), {},
          {"an imported file may not use Admitted or Axiom, nor switch off one of Coq's checks",
           "to assume an obligation openly, write `by trust`"});
    }
  }
  std::ranges::sort(assumed);
  return assumed;
}

}  // namespace vericone::coq
