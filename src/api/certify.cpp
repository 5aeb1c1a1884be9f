// `certify`: find witnesses, have Coq check them, and report only what it accepted.
#include <fmt/format.h>

#include <regex>

#include "api/contents.hpp"
#include "api/proving.hpp"
#include "api/session.hpp"
#include "base/home.hpp"
#include "certify/findings.hpp"
#include "coq/run/verdict.hpp"

namespace vericone {
namespace {

Rational parse_bound(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  const std::string_view numeral = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
  static const std::regex decimal(R"((\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?)");
  constexpr std::size_t kLongest = 400;
  const bool is_decimal =
      numeral.size() <= kLongest && std::regex_match(numeral.begin(), numeral.end(), decimal);
  if (const auto size = is_decimal ? exact::parse_rational(numeral) : std::nullopt)
    return is_negative ? Rational(-*size) : *size;
  throw Error(ErrorKind::Input,
              fmt::format("the bound must be a decimal number, but it is `{}`", text));
}

void check_request(const CertifyOptions& request, const Options& options) {
  if (!options.prove)
    throw Error(ErrorKind::Input, "a certificate is a proof, so Coq cannot be skipped");
  const std::filesystem::path& file = request.proof_file;
  if (!file.empty() && file.extension() != ".v")
    throw Error(ErrorKind::Input, fmt::format("cannot write the proof to `{}`", file.string()), {},
                {"the name must end in .v"});
}

// A witness that Coq does not accept is withdrawn, and the rest is checked again.
std::optional<coq::ProofScript> have_checked(certify::Findings& findings,
                                             const Environment& environment,
                                             const numeric::Values& parameters,
                                             const Options& options, Certificate& result) {
  while (findings.lower.witness || findings.upper.witness) {
    coq::ProofScript script = certify::write_certificate(findings, environment, parameters);
    try {
      coq::ProofCheck check(script, home_folder());
      result.proof = api::finish_proof(check, environment, options, result.seconds);
      return script;
    } catch (const coq::FailedCheck& failed) {
      const std::string subject = failed.what();
      const certify::Side withdrawn{.obstacle = "Coq could not confirm " + subject};
      if (subject != certify::kUpperSubject) findings.lower = withdrawn;
      if (subject != certify::kLowerSubject) findings.upper = withdrawn;
    }
  }
  return std::nullopt;
}

void report_bounds(const certify::Findings& findings, Certificate& result) {
  const bool maximize = findings.route.statement.maximize;
  for (const bool is_lower : {true, false}) {
    const certify::Side& side = is_lower != maximize ? findings.lower : findings.upper;
    if (side.witness) {
      (is_lower ? result.lower : result.upper) =
          to_text(maximize ? Rational(-side.bounds.back()) : side.bounds.back());
    } else {
      result.notes.push_back(
          fmt::format("no {} bound: {}", is_lower ? "lower" : "upper", side.obstacle));
    }
  }
  result.is_complete = result.lower && result.upper;
  if (!findings.exceeded) return;
  result.bound_holds = findings.lower.witness && *findings.exceeded < findings.lower.bounds.back();
  if (findings.upper.witness && findings.upper.bounds.back() <= *findings.exceeded) {
    result.notes.emplace_back("the bound does not hold: some feasible point is at least as good");
  } else if (!*result.bound_holds && findings.lower.witness) {
    result.notes.emplace_back("the bound is not proved: the proved one is not strictly beyond it");
  }
}

void report_infeasibility(const certify::Findings& findings, Certificate& result) {
  result.status = Status::Infeasible;
  result.is_complete = findings.lower.witness.has_value();
  if (findings.exceeded) result.bound_holds = result.is_complete;
  if (!result.is_complete)
    result.notes.push_back("infeasibility is not proved: " + findings.lower.obstacle);
}

}  // namespace

Certificate Model::certify(const Data& data, const Options& options,
                           const CertifyOptions& request) const {
  const StopWhen stop(options.should_stop);
  check_request(request, options);
  const auto bound = request.bound ? std::optional(parse_bound(*request.bound)) : std::nullopt;
  solver::ConeSolver solver(options.solver);
  const Environment& environment = *contents_->environment;
  Certificate result{.problem = contents_->chosen(options),
                     .seconds = {.read = contents_->seconds_to_read}};
  Stopwatch stopwatch;

  api::Session& session = contents_->session(options, data);
  const auto workspace = session.workspace_for(data);
  const numeric::Values parameters = workspace->evaluator().values();
  // It refuses bad data as `solve` does.
  workspace->assemble();
  result.notes = session.notes();
  // Coq takes the data exactly and assumes nothing, so these only say why it may refuse.
  Proof forgiven;
  workspace->list_assumptions(forgiven);
  for (const std::string& hypothesis : forgiven.assumed)
    result.notes.push_back("the data miss " + hypothesis);
  result.seconds.compile = stopwatch.lap();

  api::announce(options, "looking for a certificate");
  certify::Findings findings =
      certify::find_certificates(session.route(), environment, workspace->evaluator(), solver);
  if (bound) findings.exceeded = session.route().statement.maximize ? Rational(-*bound) : *bound;
  result.seconds.solve = stopwatch.lap();

  const std::optional<coq::ProofScript> script =
      have_checked(findings, environment, parameters, options, result);
  if (findings.outcome == solver::Outcome::Infeasible) {
    report_infeasibility(findings, result);
  } else {
    report_bounds(findings, result);
    if (findings.outcome == solver::Outcome::Unbounded) result.status = Status::Unbounded;
    const bool gave_up =
        findings.outcome == solver::Outcome::Limit || findings.outcome == solver::Outcome::Failed;
    if (gave_up && !result.is_complete) result.status = Status::Limit;
  }
  if (script) {
    result.proof.claim =
        result.status == Status::Infeasible
            ? result.problem + " has no feasible point, for this data"
            : "these bounds hold for " + result.problem + ", with its data taken exactly";
    if (!request.proof_file.empty()) api::write_standalone(*script, request.proof_file);
  } else if (!request.proof_file.empty()) {
    result.notes.push_back(request.proof_file.string() +
                           " was not written, since nothing is proved");
  }
  return contents_->with_warnings(std::move(result));
}

}  // namespace vericone
