#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>

namespace vericone::cli {
namespace {

constexpr const char* kFooter = R"(Examples:
  vericone solve examples/so1.cvx
  vericone solve lasso.cvx --data A=features.csv --data b=targets.csv --set λ=0.1

Exit codes: 0 an answer; 1 the solver or the environment failed; 2 bad usage, syntax,
shape or data; 3 not reducible, or a proof was rejected; 4 not certified.)";

CLI::App* add_command(CLI::App& app, Arguments& arguments, const std::string& name,
                      const std::string& purpose) {
  CLI::App* command = app.add_subcommand(name, purpose)->footer("");
  command->callback([&arguments, name] { arguments.command = name; });
  command->add_flag("--json")->description(
      "Write one JSON object to standard output, on errors too");
  return command;
}

CLI::App* add_model_command(CLI::App& app, Arguments& arguments, const std::string& name,
                            const std::string& purpose) {
  CLI::App* command = add_command(app, arguments, name, purpose);
  command->add_option("FILE", arguments.file, "The model")->required();
  command->add_option("PROBLEM", arguments.options.problem,
                      "Which of its problems; by default the last");
  command->add_flag("--strict", arguments.options.strict,
                    "Add no domain or hypothesis, and trust nothing");
  command->add_flag_callback(
      "--no-proof", [&arguments] { arguments.options.prove = false; }, "Skip Coq, and say so");
  command->add_flag_callback(
      "--no-convexify", [&arguments] { arguments.options.convexify = false; },
      "Refuse a problem that is not DCP as written");
  command->add_option("--set", arguments.values, "A parameter's value: a number or a JSON array")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  command
      ->add_option("--data", arguments.data,
                   "A parameter from a CSV, TSV, JSON, .npy or Matrix Market file, as in "
                   "A=x.csv[age,bmi]; or all that a JSON or .npz file names")
      ->type_name("[NAME=]FILE")
      ->allow_extra_args(false);
  return command;
}

void add_solver_flags(CLI::App& command, SolverOptions& solver) {
  command.add_option("--solver", solver.name, "auto (the default), clarabel, highs, csdp or mosek")
      ->type_name("NAME");
  command.add_option("--tolerance", solver.tolerance,
                     "For the residuals and the gap; by default 1e-9");
  command.add_option("--max-iterations", solver.max_iterations, "Stop the solver after this many");
  command.add_option("--time-limit", solver.time_limit, "Stop the solver after this long")
      ->type_name("SECONDS");
  command.add_flag("--verbose", solver.verbose, "Write the solver's log to standard error");
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  CLI::App app("Convex optimization whose every reduction is proved.", "vericone");
  app.footer(kFooter)->require_subcommand(0, 1)->set_version_flag("--version",
                                                                  "vericone " + version());
  app.add_flag("--json")->description("Write one JSON object to standard output, on errors too");

  CLI::App* solve = add_model_command(app, arguments, "solve",
                                      "Reduce a problem to conic form, prove the reduction, and "
                                      "solve it; or solve an MPS, LP, SDPA or CBF file");
  add_solver_flags(*solve, arguments.options.solver);
  solve->add_option("--output", arguments.output, "Also write the result: .json, .csv or .npz")
      ->type_name("FILE");
  CLI::App* certify = add_model_command(
      app, arguments, "certify", "Have Coq prove bounds on the optimal value, or infeasibility");
  certify
      ->add_option("--bound", arguments.bound,
                   "Prove that every feasible point is strictly worse than this")
      ->type_name("B");
  certify->add_option("--to", arguments.target, "Write the proof as a Coq file that stands alone")
      ->type_name("OUT.v");
  add_solver_flags(*certify, arguments.options.solver);
  CLI::App* check =
      add_model_command(app, arguments, "check", "Have Coq check every declaration; needs no data");
  check->add_flag("--goals", arguments.goals, "Print every open obligation");
  check->add_flag("--watch", arguments.watch, "Check again whenever a file is saved");
  add_model_command(app, arguments, "show", "Print the statement and its conic form")
      ->add_flag("--tree", arguments.tree, "Add the atom trees, with their roles");
  add_model_command(app, arguments, "export",
                    "Write the proof as a Coq file that stands alone, or the problem as CBF or MPS")
      ->add_option("--to", arguments.target, "The file to write")
      ->type_name("OUT.v|OUT.cbf|OUT.mps")
      ->required();
  add_command(app, arguments, "atoms", "Print the reference of atoms and functions")
      ->add_option("NAME", arguments.file, "Only this one");
  add_command(app, arguments, "coq-flags",
              "Print the arguments that let coqc find Vericone's library")
      ->add_flag("--with-coqc", arguments.with_coqc, "Put the coqc that Vericone uses before them");
  add_command(app, arguments, "doctor", "Check this installation, and say how to mend it");

  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    if (arguments.command.empty()) throw CLI::RequiredError("A command");
  } catch (const CLI::CallForHelp&) {
    arguments.text = app.help();
  } catch (const CLI::CallForVersion& version) {
    arguments.text = std::string(version.what()) + "\n";
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw Error(ErrorKind::Input, error.what(), {},
                {chosen.empty() ? "the commands are solve, certify, check, show, export, atoms, "
                                  "coq-flags and doctor; see `vericone --help`"
                                : "see `vericone " + chosen[0]->get_name() + " --help`"});
  }
  return arguments;
}

}  // namespace vericone::cli
