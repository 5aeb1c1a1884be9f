#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace vericone::cli {
namespace {

using Json = nlohmann::ordered_json;

Json nested(const Array& array, std::size_t axis, std::size_t& next) {
  if (axis == array.shape.size()) return array.values[next++];
  Json rows = Json::array();
  for (std::int64_t k = 0; k < array.shape[axis]; ++k)
    rows.push_back(nested(array, axis + 1, next));
  return rows;
}

Json nested(const Array& array) {
  std::size_t next = 0;
  return nested(array, 0, next);
}

Json or_null(const std::optional<double>& value) { return value ? Json(*value) : Json(); }

// A path or a name may hold bytes that are not UTF-8.
std::string dump(const Json& object) {
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class Report>
std::string finish(Json object, const Report& report) {
  const Proof& proof = report.proof;
  const char* state = proof.state == ProofState::Checked       ? "checked"
                      : proof.state == ProofState::Conditional ? "conditional"
                                                               : "skipped";
  object["proof"] = {{"state", state}, {"cached", proof.cached}, {"assumed", proof.assumed}};
  object["notes"] = report.notes;
  const Seconds& seconds = report.seconds;
  object["seconds"] = {{"read", seconds.read},
                       {"compile", seconds.compile},
                       {"proof", seconds.proof},
                       {"solve", seconds.solve}};
  return dump(object);
}

}  // namespace

std::string status_name(const Result& result) {
  if (result.status == Status::Limit) return "limit";
  const std::string name = result.status == Status::Optimal      ? "optimal"
                           : result.status == Status::Infeasible ? "infeasible"
                                                                 : "unbounded";
  return result.accurate ? name : name + "_inaccurate";
}

std::string json(const Result& result) {
  Json variables = Json::object();
  for (const Variable& variable : result.variables)
    variables[variable.name] = nested(variable.value);
  Json duals = Json::object();
  for (const Dual& dual : result.duals) {
    Json links = Json::array();
    for (const Array& link : dual.links) links.push_back(nested(link));
    duals[dual.name] = links.size() == 1 ? links[0] : links;
  }
  Json object = {{"status", status_name(result)},
                 {"problem", result.problem},
                 {"value", or_null(result.value)},
                 {"variables", variables},
                 {"duals", duals},
                 {"max_violation", or_null(result.max_violation)}};
  if (result.status == Status::Infeasible) object["conflict"] = result.conflict;
  if (!result.relaxes.empty()) object["relaxes"] = result.relaxes;
  return finish(object, result);
}

std::string json(const CheckReport& report) {
  Json object = {{"declarations", report.declarations}, {"goals", Json::array()}};
  for (const Goal& goal : report.goals)
    object["goals"].push_back({{"name", goal.name}, {"text", goal.text}});
  if (!report.goals.empty()) {
    object["status"] = "error";
    object["error"] = {
        {"message", report.goals[0].name + " is not proved"}, {"file", nullptr}, {"line", nullptr}};
  }
  return finish(object, report);
}

std::string json(const Error& error) {
  const Place& place = error.place();
  const auto known = [](int number) { return number > 0 ? Json(number) : Json(); };
  return dump({{"status", "error"},
               {"error",
                {{"message", error.what()},
                 {"file", place.file.empty() ? Json() : Json(place.file)},
                 {"line", known(place.line)},
                 {"column", known(place.column)},
                 {"hints", error.hints()}}}});
}

std::string json(const std::string& text) { return dump({{"text", text}}); }

}  // namespace vericone::cli
