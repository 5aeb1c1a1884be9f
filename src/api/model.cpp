#include "vericone/model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/contents.hpp"
#include "api/proving.hpp"
#include "api/session.hpp"
#include "api/standard_library.hpp"
#include "base/home.hpp"
#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "elaborate/load.hpp"
#include "report/reference.hpp"
#include "report/show.hpp"

namespace vericone {

Model Model::load(const std::filesystem::path& file) {
  return parse(read_text_file(file), file.string());
}

Model Model::parse(std::string text, std::string name) {
  Stopwatch stopwatch;
  auto environment = elaborate::load_model(
      std::make_shared<const Source>(Source{name, std::move(text)}), api::standard_library());
  return Model(
      std::make_shared<const Contents>(std::move(name), std::move(environment), stopwatch.lap()));
}

std::string Model::Contents::chosen(const Options& options) const {
  std::string last;
  std::vector<std::string> names;
  for (const Problem& problem : environment->problems()) {
    names.push_back(problem.name);
    if (problem.span.source->name == name) last = problem.name;
  }
  for (const syntax::Derivation& derivation : environment->derivations())
    names.push_back(derivation.name.text);
  if (std::string wanted = options.problem.empty() ? last : options.problem;
      std::ranges::count(names, wanted) > 0)
    return wanted;
  throw Error(
      ErrorKind::Input,
      options.problem.empty() ? "this file has no problem"
                              : fmt::format("this file has no problem `{}`", options.problem),
      {name},
      {names.empty() ? "a model starts with `problem name := optimization (x : ℝ) minimize …`"
                     : "name one of: " + join(names, ", ")});
}

api::Session& Model::Contents::session(const Options& options, const Data& data) const {
  api::Session& usual = planned(options, false);
  return usual.shortcuts_hold(data) ? usual : planned(options, true);
}

api::Session& Model::Contents::planned(const Options& options, bool is_general) const {
  const Key key{chosen(options), options.strict, options.convexify, is_general};
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = sessions_.find(key); known != sessions_.end()) return *known->second;
  }
  // Planning may take long, and must not hold up the other problems.
  auto fresh = std::make_shared<api::Session>(
      api::plan_route(std::get<0>(key), *environment, options, is_general));
  const std::lock_guard lock(mutex_);
  return *sessions_.try_emplace(key, std::move(fresh)).first->second;
}

std::vector<std::string> Model::parameters(const Options& options) const {
  std::vector<std::string> names;
  const Environment& environment = *contents_->environment;
  std::string root = contents_->chosen(options);
  for (auto step = environment.derivations().rbegin(); step != environment.derivations().rend();
       ++step) {
    if (step->name.text == root) root = step->source.text;
  }
  for (const SymbolPtr& parameter :
       std::ranges::find(environment.problems(), root, &Problem::name)->parameters) {
    if (!parameter->literal) names.push_back(parameter->name);
  }
  return names;
}

std::string Model::show(const Options& options, bool trees) const {
  const StopWhen stop(options.should_stop);
  passes::Router router(*contents_->environment,
                        {.strict = options.strict, .convexify = options.convexify});
  return report::show(router, contents_->chosen(options), trees);
}

std::string atom_reference(const std::string& name) {
  return report::reference(*api::standard_library(), name);
}

std::vector<std::string> coq_flags() { return coq::coq_flags(home_folder()); }

std::filesystem::path coqc_program() { return coq::Coq::find(home_folder()).program; }

void interrupt() { request_interrupt(); }

std::string version() { return VERICONE_VERSION; }

}  // namespace vericone
