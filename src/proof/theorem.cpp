#include "proof/theorem.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "base/text.hpp"
#include "model/build.hpp"
#include "proof/declaration_writer.hpp"
#include "proof/tree_writer.hpp"

namespace vericone {
namespace {

class TheoremWriter {
 public:
  TheoremWriter(const Reduction& reduction, Writer& writer)
      : reduction_(reduction),
        source_(reduction.source),
        target_(reduction.target),
        writer_(writer),
        names_(writer.names),
        print_(writer.print) {
    strict_ = {
        .parameters = source_.parameters, .variables = source_.variables, .objective = number(0)};
    for (const std::size_t k : reduction.closed)
      strict_.constraints.push_back(source_.constraints[k]);
    for (const char* suffix :
         {"_correct", "", "_conic", "_strict", "_forward", "_backward", "_relaxes", "_recovers"}) {
      globals_[suffix] = names_.global(source_.name + suffix);
    }
  }

  std::string write(Document& out) {
    out.add("(** The problem as stated. *)\n" + print_.definition(globals_[""], source_));
    out.add("(** The problem that is solved. *)\n" +
            print_.definition(globals_["_conic"], target_));
    if (has_check())
      out.add("(** The strict constraints, which are checked at the solver's point. *)\n" +
              print_.definition(globals_["_strict"], strict_));

    const Names::Nest nest(names_);
    parameters_ = print_.binders(source_.parameters);
    arguments_ = print_.atoms(refs(source_.parameters));
    std::string all_arguments = arguments_;
    for (const FactPtr& fact : reduction_.hypotheses) {
      const std::string statement = print_.term(fact->statement);
      all_arguments += " " + names_.bind(fact.get(), fact->name);
      hypotheses_ += fmt::format("\n    ({} : {})", names_.of(fact.get()), statement);
    }
    write_maps(out);
    const std::string lemmas = forward_lemma() + backward_lemma();
    out.add(std::exchange(writer_.side_lemmas, {}));
    out.add(lemmas);
    out.add(theorem(all_arguments));
    return globals_["_correct"];
  }

 private:
  bool has_check() const { return !strict_.constraints.empty(); }

  std::string applied(const char* suffix) {
    return arguments_.empty() ? globals_[suffix] : "(" + globals_[suffix] + arguments_ + ")";
  }

  // `(x, (y, tt))`, its type, or the pattern that takes it apart.
  static std::string tuple(const Symbols& variables, const char* open, const char* separator,
                           const char* last, char close,
                           const std::function<std::string(const Symbol&)>& item) {
    std::string text;
    for (const SymbolPtr& variable : variables) text += open + item(*variable) + separator;
    return text + last + std::string(variables.size(), close);
  }
  std::string point(const Symbols& variables) {
    return tuple(variables, "(", ", ", "tt", ')', [&](const Symbol& s) { return names_.of(&s); });
  }
  std::string pattern(const Symbols& variables) {
    return tuple(variables, "[", " ", "[]", ']', [&](const Symbol& s) { return names_.of(&s); });
  }
  static std::string point_type(const Symbols& variables) {
    return tuple(variables, "(", " * ", "unit", ')', [](const Symbol& s) {
      return s.shape.size() > 2 ? "(" + coq_type(s) + ")" : coq_type(s);
    });
  }

  std::string witness_lets() {
    std::string text;
    for (const auto& [variable, value] : reduction_.forward) {
      const std::string term = print_.term(value);
      text += fmt::format("  let {} : {} := {} in\n", names_.bind(variable.get(), variable->name),
                          coq_type(*variable), term);
    }
    return text;
  }

  void write_maps(Document& out) {
    const Names::Nest nest(names_);
    const std::string rest = names_.bind(this, "point");
    std::string unpack;
    for (const SymbolPtr& x : source_.variables)
      unpack += fmt::format("  let ({0}, {1}) := {1} in\n", names_.bind(x.get(), x->name), rest);
    const std::string lets = witness_lets();
    out.add(fmt::format("Definition {}{} ({} : {}) :=\n{}{}  {}.\n\n", globals_["_forward"],
                        parameters_, rest, point_type(source_.variables), unpack, lets,
                        point(target_.variables)));
    out.add(fmt::format("Definition {} ({} : {}) :=\n{}  {}.\n\n", globals_["_backward"], rest,
                        point_type(target_.variables), unpack, point(source_.variables)));
  }

  // Names a proof of each part of a conjunction.
  std::string conjunction_pattern(const std::vector<std::pair<const void*, std::string>>& parts) {
    std::vector<std::string> names;
    for (const auto& [thing, hint] : parts) names.push_back(names_.bind(thing, hint));
    return parts.empty() ? "_" : nest(names, [](const auto& run) {
      return run.size() == 1 ? run[0] : "(" + join(run, " & ") + ")";
    });
  }

  std::string fact_pattern(const std::vector<std::size_t>& components) {
    std::vector<std::pair<const void*, std::string>> parts;
    for (const std::size_t k : components)
      parts.emplace_back(reduction_.witness.components[k].fact.get(), source_.constraints[k].name);
    return conjunction_pattern(parts);
  }

  Expr minimized(const Problem& problem) const {
    return problem.maximize ? operation(Op::Neg, {problem.objective}) : problem.objective;
  }

  std::string objective_proof(TreeWriter& trees, Role role) {
    std::string proof = trees.term(reduction_.witness.objective);
    if (!source_.maximize) return proof;
    return fmt::format("(Trees.neg_node {}{} {})", coq_slope(role),
                       print_.atoms({source_.objective, target_.objective}), proof);
  }

  std::string forward_lemma() {
    const Names::Nest nest(names_);
    const std::string variables = print_.binders(source_.variables);
    const std::string given = print_.conjunction(source_.constraints, "  ");
    const std::string lets = witness_lets();
    const std::string goal = print_.conjunction(target_.constraints, "  ") + " /\\\n  " +
                             print_.term(le(minimized(target_), minimized(source_)));
    std::vector<std::size_t> all(source_.constraints.size());
    std::iota(all.begin(), all.end(), 0);
    std::string intros = fact_pattern(all);
    for (const auto& [variable, value] : reduction_.forward)
      intros += " " + names_.of(variable.get());
    TreeWriter trees(writer_, true);
    trees.block(reduction_.witness, {});
    std::vector<std::string> cones;
    for (const Component* cone : reduction_.cones) cones.push_back(names_.of(cone));
    return fmt::format(
        "Lemma {}{}{}{} :\n  {} ->\n{}  {}.\nProof.\n  intros {}.\n  exact (\n{}    Logic.conj "
        "{}\n      (Trees.exactly Trees.Concave{} {})).\nQed.\n\n",
        globals_["_relaxes"], parameters_, hypotheses_, variables, given, lets, goal, intros,
        trees.lets(), conjunction_proof(cones),
        print_.atoms({minimized(source_), minimized(target_)}),
        objective_proof(trees, Role::Affine));
  }

  std::string backward_lemma() {
    const Names::Nest nest(names_);
    const std::string variables = print_.binders(target_.variables);
    std::string statement = print_.conjunction(target_.constraints, "  ") + " ->\n  ";
    if (has_check()) statement += print_.conjunction(strict_.constraints, "  ") + " ->\n  ";
    statement += print_.conjunction(source_.constraints, "  ") + " /\\\n  " +
                 print_.term(le(minimized(source_), minimized(target_)));
    std::vector<std::pair<const void*, std::string>> cones;
    for (std::size_t k = 0; k < reduction_.cones.size(); ++k)
      cones.emplace_back(reduction_.cones[k], target_.constraints[k].name);
    std::string intros = conjunction_pattern(cones);
    if (has_check()) intros += " " + fact_pattern(reduction_.closed);
    TreeWriter trees(writer_, false);
    trees.block(reduction_.witness, {});
    std::vector<std::string> facts;
    for (const Component& c : reduction_.witness.components)
      facts.push_back(names_.of(c.fact.get()));
    return fmt::format(
        "Lemma {}{}{}{} :\n  {}.\nProof.\n  intros {}.\n  exact (\n{}    Logic.conj {}\n      "
        "{}).\nQed.\n\n",
        globals_["_recovers"], parameters_, hypotheses_, variables, statement, intros, trees.lets(),
        conjunction_proof(facts), objective_proof(trees, Role::Convex));
  }

  std::string theorem(const std::string& all_arguments) {
    const Names::Nest nest(names_);
    print_.binders(target_.variables);
    const std::string relation =
        has_check() ? fmt::format("equivalence_where Rle (feasible {})", applied("_strict"))
                    : "strong_equivalence Rle";
    const auto half = [&](const char* lemma, const Problem& from) {
      return fmt::format("  - intros {}. exact ({}{}{}).\n", pattern(from.variables),
                         globals_[lemma], all_arguments, print_.atoms(refs(from.variables)));
    };
    return fmt::format("Theorem {}{}{} :\n  {} {} {} {} {}.\nProof.\n  split.\n{}{}Qed.\n\n",
                       globals_["_correct"], parameters_, hypotheses_, relation, applied(""),
                       applied("_conic"), applied("_forward"), globals_["_backward"],
                       half("_relaxes", source_), half("_recovers", target_));
  }

  const Reduction& reduction_;
  const Problem& source_;
  const Problem& target_;
  Problem strict_;
  Writer& writer_;
  Names& names_;
  StatementPrinter& print_;
  std::map<std::string, std::string> globals_;
  std::string parameters_;
  std::string arguments_;
  std::string hypotheses_;
};

}  // namespace

std::string write_theorem(const Reduction& reduction, Writer& writer, Document& out) {
  return TheoremWriter(reduction, writer).write(out);
}

}  // namespace vericone
