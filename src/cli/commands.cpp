#include "cli/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <csignal>
#include <map>
#include <thread>

#include "cli/arguments.hpp"
#include "cli/gather_data.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/result_file.hpp"
#include "vericone/output.hpp"

namespace vericone::cli {
namespace {

namespace fs = std::filesystem;

volatile std::sig_atomic_t interrupted = 0;

// The first signal asks the work to stop and tidy up; the second has its usual effect.
void on_signal(int signal) {
  interrupted = 1;
  interrupt();
  std::signal(signal, SIG_DFL);
}

struct Output {
  std::string text;
  int exit_code = 0;
};

bool ends_in(const std::string& file, std::string_view lower_case) {
  return file.size() >= lower_case.size() &&
         std::ranges::equal(file.substr(file.size() - lower_case.size()), lower_case, {},
                            [](unsigned char byte) { return std::tolower(byte); });
}

// A problem file has numbers and cones, but no parameters or reduction.
void check_file_usage(const Arguments& arguments) {
  const auto refuse = [&](const std::string& what) {
    throw Error(ErrorKind::Input,
                fmt::format("{} needs a model, and `{}` is a problem file", what, arguments.file),
                {},
                {"such a file holds one problem with all its numbers; `vericone solve` solves "
                 "it as it stands"});
  };
  if (arguments.command != "solve") refuse("`" + arguments.command + "`");
  if (!arguments.options.problem.empty())
    refuse("the problem name `" + arguments.options.problem + "`");
  if (!arguments.values.empty()) refuse("--set");
  if (!arguments.data.empty()) refuse("--data");
  if (arguments.options.strict) refuse("--strict");
  if (!arguments.options.convexify) refuse("--no-convexify");
}

/// What `work` reports for the data that the arguments name.
template <class Work>
auto with_data(const Model& model, const Arguments& arguments, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  std::vector<std::string> notes;
  const Data data = gather_data(arguments, model.parameters(arguments.options), notes);
  const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start;
  try {
    auto report = work(data);
    report.seconds.read += reading.count();
    report.notes.insert(report.notes.end(), notes.begin(), notes.end());
    return report;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::Input) throw;
    // A row that was set aside may be why the shapes differ.
    notes.insert(notes.begin(), error.hints().begin(), error.hints().end());
    throw Error(error.kind(), error.what(), error.place(), notes);
  }
}

bool names_mps(const std::string& file) { return ends_in(file, ".mps") || ends_in(file, ".qps"); }

CheckReport export_file(const Model& model, const Arguments& arguments) {
  if (arguments.target.ends_with(".v"))
    return model.export_proof(arguments.target, arguments.options);
  return with_data(model, arguments, [&](const Data& data) {
    return names_mps(arguments.target)
               ? model.export_mps(arguments.target, data, arguments.options)
               : model.export_cbf(arguments.target, data, arguments.options);
  });
}

std::string for_a_shell(const std::string& word) {
  const auto is_plain = [](unsigned char byte) {
    return byte > 127 || std::isalnum(byte) != 0 ||
           std::string_view("/._-+").find(static_cast<char>(byte)) != std::string_view::npos;
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? R"('\'')" : std::string(1, byte);
  return quoted + "'";
}

std::string coq_words(bool with_coqc) {
  std::vector<std::string> words = coq_flags();
  if (with_coqc) {
    words.insert(words.begin(), coqc_program().string());
    for (std::string& word : words) word = for_a_shell(word);
  }
  return fmt::format("{}\n", fmt::join(words, " "));
}

class Command {
 public:
  explicit Command(bool as_json) : as_json_(as_json) {}

  Output run(Arguments arguments) {
    Progress progress(!arguments.options.solver.verbose);
    arguments.options.progress = [&progress](const std::string& activity) {
      progress.set(activity);
    };
    if (arguments.text) return {text(*arguments.text)};
    if (arguments.command == "atoms") return {text(atom_reference(arguments.file))};
    if (arguments.command == "coq-flags") return {text(coq_words(arguments.with_coqc))};
    if (arguments.command == "doctor") {
      const std::vector<Finding> findings = diagnose();
      return {as_json_ ? to_json(findings) : plain(findings),
              is_working(findings) ? 0 : static_cast<int>(ErrorKind::Environment)};
    }
    const bool is_file = is_problem_file(arguments.file);
    if (is_file) check_file_usage(arguments);
    if (arguments.command == "export" && !arguments.target.ends_with(".v") &&
        !ends_in(arguments.target, ".cbf") && !names_mps(arguments.target)) {
      throw Error(
          ErrorKind::Input, fmt::format("cannot export to `{}`", arguments.target), {},
          {"the name must end in .v, for a Coq proof, or in .cbf or .mps, for the problem"});
    }
    check_output(arguments, {arguments.file});
    if (is_file) return deliver(solve_file(arguments.file, arguments.options), arguments);
    files_.emplace_back(arguments.file);
    const Model model = Model::load(arguments.file);
    files_ = model.files();
    warnings_ = model.warnings();
    for (const std::string& warning : warnings_) std::fputs((warning + "\n").c_str(), stderr);
    check_output(arguments, files_);
    if (arguments.command == "show") return {text(model.show(arguments.options, arguments.tree))};
    if (arguments.command == "solve") {
      const auto solve = [&](const Data& data) { return model.solve(data, arguments.options); };
      return deliver(with_data(model, arguments, solve), arguments);
    }
    if (arguments.command == "certify") return certify(model, arguments);
    if (arguments.command == "export") {
      return {format(export_file(model, arguments)) +
              (as_json_ ? "" : fmt::format("{:<10}{}\n", "wrote", arguments.target))};
    }
    const CheckReport report = model.check(arguments.options, arguments.goals);
    return {format(report), report.goals.empty() ? 0 : static_cast<int>(ErrorKind::NotReducible)};
  }

  /// Prints what `work` gives, or the error that it throws.
  template <class Work>
  int print(const Work& work) const {
    Output output;
    const auto fail = [&](const Error& error) {
      std::fputs(error.render().c_str(), stderr);
      output = {as_json_ ? to_json(error) : "", static_cast<int>(error.kind())};
    };
    try {
      output = work();
    } catch (const Error& error) {
      fail(error);
    } catch (const std::bad_alloc&) {
      fail({ErrorKind::Environment, "out of memory"});
    } catch (const std::exception& error) {
      fail({ErrorKind::Environment,
            std::string("internal error: ") + error.what(),
            {},
            {"that is a fault in Vericone; please report it with the model"}});
    }
    if (std::fputs(output.text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0)
      return output.exit_code;
    std::perror("error: cannot write the output");
    return static_cast<int>(ErrorKind::Environment);
  }

  /// When the model's files were last saved, and their neighbours: an import may have failed.
  std::map<fs::path, fs::file_time_type> save_times() const {
    std::map<fs::path, fs::file_time_type> times;
    std::error_code ignored;
    for (const fs::path& file : files_) {
      for (const auto& other : fs::directory_iterator(fs::absolute(file).parent_path(), ignored)) {
        if (other.path().extension() == ".v" || other.path().extension() == file.extension())
          times[other] = other.last_write_time(ignored);
      }
    }
    return times;
  }

 private:
  std::string text(const std::string& content) const {
    return as_json_ ? to_json(content) : content;
  }

  // Standard error has shown the warnings already.
  template <class Report, class... Style>
  std::string format(Report report, Style... style) const {
    if (as_json_) return to_json(report);
    std::erase_if(report.notes, [this](const std::string& note) {
      return std::ranges::count(warnings_, note) > 0;
    });
    return plain(report, style...);
  }

  Output deliver(Result result, const Arguments& arguments) const {
    if (!save_output(arguments, result))
      return {format(std::move(result), true), static_cast<int>(ErrorKind::Environment)};
    const int exit_code =
        result.status == Status::Limit ? static_cast<int>(ErrorKind::Environment) : 0;
    return {format(std::move(result)), exit_code};
  }

  Output certify(const Model& model, const Arguments& arguments) const {
    const Certificate certificate = with_data(model, arguments, [&](const Data& data) {
      return model.certify(data, arguments.options, {arguments.bound, arguments.target});
    });
    return {format(certificate),
            certificate.is_certified() ? 0 : static_cast<int>(ErrorKind::NotCertified)};
  }

  bool as_json_;
  std::vector<fs::path> files_;
  std::vector<std::string> warnings_;
};

void watch(Command& command, const Arguments& arguments) {
  using namespace std::chrono_literals;
  while (interrupted == 0) {
    const auto started = fs::file_time_type::clock::now();
    command.print([&] { return command.run(arguments); });
    std::fputs(interrupted == 0 ? "watching for changes; Ctrl-C stops\n" : "", stderr);
    const auto seen = command.save_times();
    const bool saved_meanwhile = std::ranges::any_of(seen, [&](const auto& file) {
      return file.second > started && file.second < fs::file_time_type::clock::now();
    });
    while (interrupted == 0 && !saved_meanwhile && command.save_times() == seen)
      std::this_thread::sleep_for(200ms);
  }
}

}  // namespace

int run(const std::vector<std::string>& words) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, on_signal) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  // Waiting for Coq needs its exit status, which a parent that ignores this signal would discard.
  std::signal(SIGCHLD, SIG_DFL);
  Command command(std::ranges::count(words, "--json") > 0);
  return command.print([&] {
    const Arguments arguments = parse_arguments(words);
    if (!arguments.watch || arguments.text) return command.run(arguments);
    watch(command, arguments);
    return Output{};
  });
}

}  // namespace vericone::cli
