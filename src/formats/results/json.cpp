#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "formats/results/table.hpp"
#include "vericone/output.hpp"

namespace vericone {
namespace {

using Json = nlohmann::ordered_json;

// Arrays go straight to text: a tree would cost several times their memory and time.
void append_number(std::string& text, double value) {
  std::array<char, 32> digits{};
  const std::string_view number(digits.data(),
                                fmt::format_to(digits.data(), FMT_COMPILE("{}"), value));
  text += std::isfinite(value) ? number : "null";
  // Readers that tell integers from floats should see one type.
  if (std::isfinite(value) && value == std::floor(value) &&
      number.find('e') == std::string_view::npos)
    text += ".0";
}

void append_nested(std::string& text, const Array& array, std::size_t axis, std::size_t& next) {
  if (axis == array.shape.size()) return append_number(text, array.values[next++]);
  text += '[';
  for (std::int64_t k = 0; k < array.shape[axis]; ++k) {
    if (k > 0) text += ',';
    append_nested(text, array, axis + 1, next);
  }
  text += ']';
}

void append_array(std::string& text, const Array& array) {
  std::size_t next = 0;
  append_nested(text, array, 0, next);
}

void append_links(std::string& text, const std::vector<Array>& links) {
  if (links.size() == 1) return append_array(text, links[0]);
  text += '[';
  for (const Array& link : links) {
    if (&link != links.data()) text += ',';
    append_array(text, link);
  }
  text += ']';
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

// A path or a name may hold bytes that are not UTF-8.
std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string dump(const Json& object) { return text_of(object) + "\n"; }

void append_key(std::string& text, const std::string& name) {
  if (!text.ends_with('{')) text += ',';
  text += text_of(name) + ':';
}

void append_variables(std::string& text, const std::vector<Variable>& variables) {
  text += '{';
  for (const Variable& variable : variables) {
    append_key(text, variable.name);
    append_array(text, variable.value);
  }
  text += '}';
}

template <class Report>
std::string finish(Json object, const Report& report) {
  const Proof& proof = report.proof;
  object["proof"] = {{"state", formats::proof_state_name(proof)},
                     {"cached", proof.cached},
                     {"assumed", proof.assumed}};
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

std::string to_json(const Result& result) {
  std::string text = text_of({{"status", status_name(result)},
                              {"problem", result.problem},
                              {"value", or_null(result.value)}});
  text.back() = ',';
  text += R"("variables":)";
  append_variables(text, result.variables);
  if (!result.direction.empty()) {
    append_key(text, "direction");
    append_variables(text, result.direction);
  }
  text += R"(,"duals":{)";
  for (const Dual& dual : result.duals) {
    append_key(text, dual.name);
    append_links(text, dual.links);
  }
  Json rest = {{"max_violation", or_null(result.max_violation)},
               {"gap", or_null(result.gap)},
               {"solver", result.solver.empty() ? Json() : Json(result.solver)}};
  if (result.status == Status::Infeasible) rest["conflict"] = result.conflict;
  if (!result.relaxes.empty()) rest["relaxes"] = result.relaxes;
  text += "}," + finish(rest, result).substr(1);
  return text;
}

std::string to_json(const CheckReport& report) {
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

std::string status_name(const Certificate& certificate) {
  return status_name(Result{.status = certificate.status, .accurate = certificate.is_complete});
}

std::string to_json(const Certificate& certificate) {
  Json object = {
      {"status", status_name(certificate)},
      {"problem", certificate.problem},
      {"bounds", {{"lower", or_null(certificate.lower)}, {"upper", or_null(certificate.upper)}}}};
  if (certificate.bound_holds) object["bound_holds"] = *certificate.bound_holds;
  return finish(object, certificate);
}

std::string health_name(Health health) {
  return health == Health::Working ? "working" : health == Health::Absent ? "absent" : "broken";
}

std::string to_json(const std::vector<Finding>& findings) {
  const auto known = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json parts = Json::object();
  for (const Finding& finding : findings) {
    parts[finding.part] = {{"health", health_name(finding.health)},
                           {"version", known(finding.version)},
                           {"place", known(finding.place)},
                           {"remark", known(finding.remark)},
                           {"remedies", finding.remedies}};
  }
  return dump({{"status", health_name(is_working(findings) ? Health::Working : Health::Broken)},
               {"parts", parts}});
}

std::string to_json(const Error& error) {
  const Place& place = error.place();
  const auto known = [](int number) { return number > 0 ? Json(number) : Json(); };
  Json object = {{"status", "error"},
                 {"error",
                  {{"message", error.what()},
                   {"file", place.file.empty() ? Json() : Json(place.file)},
                   {"line", known(place.line)},
                   {"column", known(place.column)},
                   {"hints", error.hints()}}}};
  if (const auto* open = dynamic_cast<const NotAttained*>(&error)) {
    object["value"] = open->value();
    object["notes"] = Json::array({error.what()});
  }
  return dump(object);
}

std::string to_json(const std::string& text) { return dump({{"text", text}}); }

}  // namespace vericone
