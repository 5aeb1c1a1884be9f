// `export` to CBF or MPS: reduce, bind the data, prove, and write what `solve` would give the
// solver.
#include <fmt/format.h>

#include <algorithm>

#include "api/contents.hpp"
#include "api/counterparts.hpp"
#include "api/proving.hpp"
#include "api/session.hpp"
#include "base/files.hpp"
#include "base/home.hpp"
#include "base/interrupt.hpp"
#include "coq/proofs/script.hpp"
#include "formats/problems/cbf/write.hpp"
#include "formats/problems/mps/write.hpp"
#include "ir/print.hpp"
#include "report/cbf_legend.hpp"
#include "report/claim.hpp"
#include "report/mps_names.hpp"

namespace vericone {
namespace {

/// Where the file says less than the statement, or something else.
void note_differences(const passes::Route& route, std::vector<std::string>& notes) {
  const std::string& name = route.statement.name;
  if (route.relation() != passes::Relation::Strong) {
    notes.push_back(fmt::format(
        "an optimum of the file gives one of {}, but the steps need not keep the value: the "
        "file's is that of {}",
        name, to_text(route.conic->source.objective)));
  }
  if (const passes::DerivationPtr relaxation = route.relaxation()) {
    notes.push_back(fmt::format("{} is a relaxation of {}, and only bounds its value", name,
                                relaxation->source->problem.name));
  }
  for (const std::size_t k : route.conic->closed) {
    const Constraint& c = route.conic->source.constraints[k];
    notes.push_back(fmt::format("the file allows the boundary of {} : {}; check it at a solution",
                                c.name, to_text(c.statement)));
  }
}

std::vector<std::string> opening_comments(const std::string& problem, const CheckReport& report) {
  const Proof& proof = report.proof;
  std::vector<std::string> lines{
      fmt::format("The conic form of {}, written by Vericone {}.", problem, version()),
      proof.state == ProofState::Skipped ? "Coq has not checked the reduction."
                                         : fmt::format("Coq checked that {}.", proof.claim)};
  for (const std::string& assumption : proof.assumed) lines.push_back("Assumed: " + assumption);
  for (const std::string& note : report.notes) lines.push_back("Note: " + note);
  lines.emplace_back();
  return lines;
}

/// What is written, in any format.
struct Exported {
  const passes::Route& route;
  const numeric::Assembly& assembly;
  const numeric::Selection& written;
  bool maximize = false;
};

std::string cbf_text(const Exported& exported, std::vector<std::string> comments) {
  const auto& [route, assembly, written, maximize] = exported;
  std::ranges::move(report::legend(route, assembly, written), std::back_inserter(comments));
  return formats::cbf::write(written.program, {maximize, std::move(comments)});
}

std::string mps_text(const Exported& exported, std::vector<std::string> comments) {
  const auto& [route, assembly, written, maximize] = exported;
  formats::NamedProgram program = formats::fold_squares(
      written.program, report::origins_in_model(*route.conic, assembly, written), maximize);
  program.heading.name = route.statement.name;
  if (!program.quadratic.empty())
    comments.emplace_back("Its cones only state squares, which stand in the objective here.");
  report::add_backward_maps(route, comments);
  return formats::mps::write(program, comments);
}

template <class Contents>
CheckReport export_as(std::string (*text_of)(const Exported&, std::vector<std::string>),
                      const Contents& contents, const std::filesystem::path& file, const Data& data,
                      const Options& options) {
  const StopWhen stop(options.should_stop);
  const Environment& environment = *contents.environment;
  CheckReport result{.seconds = {.read = contents.seconds_to_read}};
  Stopwatch stopwatch;
  api::Session& session = contents.session(options, data);
  const passes::Route& route = session.route();
  const Problem& conic = route.conic->target;
  const auto counterparts = api::assumed_counterparts(environment, &route, options);
  const auto workspace = session.workspace_for(data);
  result.declarations = {"problem " + route.statement.name};
  result.notes = report::notes_on(route.statement);
  note_differences(route, result.notes);
  result.seconds.compile = stopwatch.lap();

  if (options.prove) {
    coq::ProofCheck check(coq::write_script(environment, {.routes = {route}}), home_folder());
    result.proof = api::finish_proof(check, environment, options, result.seconds);
    result.proof.claim = report::claim_of(route);
    report::list_float_hypotheses(route.statement, result.proof);
    stopwatch.lap();
  }

  api::add_assumed(counterparts, result.proof);

  api::announce(options, "assembling the matrices");
  numeric::Assembly assembly = workspace->assemble();
  const numeric::Selection written = numeric::take_all_rows(assembly);
  numeric::cross_check(assembly, written, conic, workspace->evaluator());
  workspace->list_assumptions(result.proof);
  workspace->add_notes(result.notes);
  // A strong equivalence keeps the cost, even where a step turned the sense round.
  const bool maximize =
      (route.relation() == passes::Relation::Strong ? route.statement : route.conic->source)
          .maximize;
  write_atomically(file, text_of({route, assembly, written, maximize},
                                 opening_comments(route.statement.name, result)));
  result.seconds.compile += stopwatch.lap();
  return contents.with_warnings(std::move(result));
}

}  // namespace

CheckReport Model::export_cbf(const std::filesystem::path& file, const Data& data,
                              const Options& options) const {
  return export_as(cbf_text, *contents_, file, data, options);
}

CheckReport Model::export_mps(const std::filesystem::path& file, const Data& data,
                              const Options& options) const {
  return export_as(mps_text, *contents_, file, data, options);
}

}  // namespace vericone
