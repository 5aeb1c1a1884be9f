// Runs every model under tests/cases as its own header says:
//
//     -- run: solve {} --set a=2      the arguments; {} is the file, {dir} its folder
//     -- expect: exit 3               by default exit 0, and a checked proof after `solve`
//     -- expect: status = "optimal"   a field of the JSON output, exactly
//     -- expect: value ~ 2.101003     to 1e-5 for the value and 2e-3 for the rest, times 1 + |it|
//     -- expect: mentions c2          text in either output
#include <algorithm>
#include <cmath>
#include <sstream>

#include "base/text.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

struct CaseRun {
  std::string arguments;
  std::vector<std::string> expectations;
};

std::vector<CaseRun> runs_of(const fs::path& file) {
  std::vector<CaseRun> runs;
  std::istringstream lines(read_text_file(file));
  for (std::string line; std::getline(lines, line);) {
    const std::string rest = line.substr(std::min(line.size(), line.find(": ") + 2));
    if (line.starts_with("-- run:")) runs.push_back({rest, {}});
    if (!line.starts_with("-- expect:")) continue;
    if (runs.empty()) runs.push_back({"solve {}", {}});
    runs.back().expectations.push_back(rest);
  }
  return runs;
}

std::vector<std::string> words_of(const std::string& arguments, const fs::path& file) {
  std::vector<std::string> words(1);
  char quote = 0;
  for (const char c : arguments) {
    if (quote != 0 ? c == quote : c == '\'' || c == '"') {
      quote = quote != 0 ? '\0' : c;
    } else if (c != ' ' || quote != 0) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  for (std::string& word : words) {
    if (word == "{}") word = file.string();
    if (const auto at = word.find("{dir}"); at != std::string::npos)
      word.replace(at, 5, file.parent_path().string());
  }
  words.emplace_back("--json");
  return words;
}

bool is_close(const Json& got, const Json& wanted, double tolerance) {
  if (wanted.is_array()) {
    const auto close = [tolerance](const Json& a, const Json& b) {
      return is_close(a, b, tolerance);
    };
    return got.is_array() &&
           std::equal(got.begin(), got.end(), wanted.begin(), wanted.end(), close);
  }
  const double value = wanted.get<double>();
  return got.is_number() &&
         std::abs(got.get<double>() - value) <= tolerance * (1 + std::abs(value));
}

bool is_met(const std::string& expectation, const Finished& run) {
  const std::size_t space = expectation.find(' ');
  std::string head = expectation.substr(0, space);
  const std::string rest = expectation.substr(space + 1);
  if (head == "exit") return run.exit_code == std::stoi(rest);
  if (head == "mentions") return contains(run.err + run.out, rest);
  if (head == "omits") return !contains(run.err + run.out, rest);
  std::ranges::replace(head, '.', '/');
  const Json got = run.json().value(Json::json_pointer("/" + head), Json());
  const Json wanted = Json::parse(rest.substr(1));
  return rest[0] == '=' ? got == wanted : is_close(got, wanted, head == "value" ? 1e-5 : 2e-3);
}

std::vector<std::string> case_files() {
  const fs::path root = fs::path(VERICONE_PROJECT) / "tests" / "cases";
  std::vector<std::string> files;
  for (const auto& file : fs::recursive_directory_iterator(root)) {
    if (file.path().extension() == ".cvx" && !runs_of(file).empty())
      files.push_back(file.path().lexically_relative(root).replace_extension().string());
  }
  std::ranges::sort(files);
  return files;
}

class Case : public Program, public testing::WithParamInterface<std::string> {};

TEST_P(Case, MeetsItsHeader) {
  const fs::path file = fs::path(VERICONE_PROJECT) / "tests" / "cases" / (GetParam() + ".cvx");
  for (auto [arguments, expectations] : runs_of(file)) {
    const auto states = [&stated = expectations](const char* head) {
      return std::ranges::any_of(stated,
                                 [head](const std::string& e) { return e.starts_with(head); });
    };
    if (!states("exit ")) {
      if (arguments.starts_with("solve") && !states("proof.state"))
        expectations.emplace_back(R"(proof.state = "checked")");
      expectations.emplace_back("exit 0");
    }
    const Finished run = vericone(words_of(arguments, file));
    for (const std::string& expectation : expectations) {
      EXPECT_TRUE(is_met(expectation, run)) << arguments << ": expected " << expectation << "\n"
                                            << run.err << run.out;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Models, Case, testing::ValuesIn(case_files()), [](const auto& item) {
  std::string name = item.param;
  std::ranges::replace(name, '/', '_');
  return name;
});

}  // namespace
}  // namespace vericone
