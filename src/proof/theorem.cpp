#include "proof/theorem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/build.hpp"
#include "proof/declaration_writer.hpp"
#include "proof/tree_writer.hpp"

namespace vericone {
namespace {

class TheoremWriter {
 public:
  TheoremWriter(const Reduction& reduction, Writer& writer)
      : reduction_(reduction), source_(reduction.source), target_(reduction.target), writer_(writer), names_(writer.names), print_(writer.print) {
    strict_ = {.parameters = source_.parameters, .variables = source_.variables, .objective = number(0)};
    for (const std::size_t k : reduction.closed) strict_.constraints.push_back(source_.constraints[k]);
    for (const char* suffix : {"_correct", "", "_conic", "_strict", "_forward", "_backward", "_relaxes", "_recovers"}) {
      globals_[suffix] = names_.global(source_.name + suffix);
    }
  }

  std::string write(Document& out) {
    out.add("(** The problem as stated. *)\n" + print_.definition(globals_[""], source_));
    out.add("(** The problem that is solved. *)\n" + print_.definition(globals_["_conic"], target_));
    if (has_check()) out.add("(** The strict constraints, which are checked at the solver's point. *)\n" + print_.definition(globals_["_strict"], strict_));

    const Names::Nest nest(names_);
    parameters_ = print_.binders(source_.parameters);
    arguments_ = print_.atoms(refs(source_.parameters));
    std::string all_arguments = arguments_;
    for (const FactPtr& fact : reduction_.hypotheses) {
      hypotheses_ += hypothesis(fact.get(), fact->name, fact->statement);
      all_arguments += " " + names_.of(fact.get());
    }
    const std::string forward = forward_half();
    const std::string backward = backward_half();
    out.add(std::exchange(writer_.side_lemmas, {}));
    out.add(forward + backward);
    const std::string relation = has_check() ? fmt::format("equivalence_where Rle (feasible {})", applied("_strict")) : "strong_equivalence Rle";
    out.add(fmt::format("Theorem {}{}{} :\n  {} {} {} {} {}.\nProof.\n  split.\n"
                        "  - apply Problems.relaxes_by. exact_no_check ({}{}).\n  - apply Problems.relaxes{}_by. exact_no_check ({}{}).\nQed.\n\n",
                        globals_["_correct"], parameters_, hypotheses_, relation, applied(""), applied("_conic"), applied("_forward"), globals_["_backward"],
                        globals_["_relaxes"], all_arguments, has_check() ? "_where" : "", globals_["_recovers"], all_arguments));
    return globals_["_correct"];
  }

 private:
  bool has_check() const { return !strict_.constraints.empty(); }

  std::string applied(const char* suffix) { return arguments_.empty() ? globals_[suffix] : "(" + globals_[suffix] + arguments_ + ")"; }

  std::string hypothesis(const void* thing, const std::string& name, const Expr& statement) {
    const std::string text = print_.term(statement);
    return fmt::format("\n    ({} : {})", names_.bind(thing, name), text);
  }

  std::string own_constraint(std::size_t k) {
    const FactPtr& fact = reduction_.witness.components[k].fact;
    return hypothesis(fact.get(), fact->name, source_.constraints[k].statement);
  }

  // Each new variable's value is a constant of its own, of the names that it mentions.
  std::string witnesses() {
    std::string text;
    std::map<const Symbol*, std::vector<const Symbol*>> inputs;
    for (const auto& [variable, value] : reduction_.forward) {
      std::vector<const Symbol*>& own = inputs[variable.get()];
      for (const Symbol* symbol : value->free) {
        const auto inner = inputs.find(symbol);
        for (const Symbol* input : inner == inputs.end() ? std::vector{symbol} : inner->second) {
          if (std::ranges::count(own, input) == 0) own.push_back(input);
        }
      }
      const std::string name = names_.global(variable->name + "_value");
      std::string binders;
      std::string arguments;
      for (const Symbol* input : own) {
        binders += fmt::format(" ({} : {})", names_.of(input), coq_type(*input));
        arguments += " " + names_.of(input);
      }
      text += fmt::format("Definition {}{} : {} := {}.\n", name, binders, coq_type(*variable), print_.term(value));
      names_.alias(variable.get(), "(" + name + arguments + ")");
    }
    return text + "\n";
  }

  std::string map(const std::string& head, const Problem& from, const std::string& variables, const Problem& to) {
    return fmt::format("Definition {0} :=\n  point_map {1} {2} (fun{3} =>\n    point {2}{4}).\n\n", head, coq_types(from.variables), coq_types(to.variables), variables, print_.atoms(refs(to.variables)));
  }

  static Expr minimized(const Problem& problem) { return problem.maximize ? operation(Op::Neg, {problem.objective}) : problem.objective; }

  // The head of a lemma that ends in `no_worse`: its conclusion is passed to `finish`.
  std::string lemma(const char* suffix, const std::string& context, const Problem& from, const Problem& to) {
    std::string needs;
    for (const Constraint& c : to.constraints) needs += print_.atom(c.statement) + " ->\n      ";
    needs += print_.term(le(minimized(to), minimized(from)));
    const std::string goal = names_.bind(&from, "G");
    return fmt::format("Lemma {0}{1}{2}{3} ({4} : Prop)\n    ({5} : {6} -> {4}) : {4}.\n", globals_[suffix], parameters_, hypotheses_, context, goal, names_.bind(this, "finish"), needs);
  }

  std::string objective_proof(TreeWriter& trees, Role role) {
    std::string proof = trees.term(reduction_.witness.objective);
    if (!source_.maximize) return proof;
    return fmt::format("(Trees.neg_node {}{} {})", coq_slope(role), print_.atoms({source_.objective, target_.objective}), proof);
  }

  std::string forward_half() {
    const Names::Nest nest(names_);
    std::string context = print_.binders(source_.variables);
    std::string text = witnesses();
    text += map(globals_["_forward"] + parameters_, source_, context, target_);
    for (std::size_t k = 0; k < source_.constraints.size(); ++k) context += own_constraint(k);
    text += lemma("_relaxes", context, source_, target_);
    TreeWriter trees(writer_, true);
    trees.block(reduction_.witness, {});
    std::string cones;
    for (const Component* cone : reduction_.cones) cones += " " + names_.of(cone);
    return text + fmt::format("Proof. exact_no_check (\n{}    {}{}\n      (Trees.exactly Trees.Concave{} {})).\nQed.\n\n", trees.lets(), names_.of(this), cones,
                              print_.atoms({minimized(source_), minimized(target_)}), objective_proof(trees, Role::Affine));
  }

  std::string backward_half() {
    const Names::Nest nest(names_);
    std::string context = print_.binders(target_.variables);
    std::string text = map(globals_["_backward"], target_, context, source_);
    for (std::size_t k = 0; k < reduction_.cones.size(); ++k) {
      context += hypothesis(reduction_.cones[k], target_.constraints[k].name, target_.constraints[k].statement);
    }
    for (const std::size_t k : reduction_.closed) context += own_constraint(k);
    text += lemma("_recovers", context, target_, source_);
    TreeWriter trees(writer_, false);
    trees.block(reduction_.witness, {});
    std::string facts;
    for (const Component& c : reduction_.witness.components) facts += " " + names_.of(c.fact.get());
    return text + fmt::format("Proof. exact_no_check (\n{}    {}{}\n      {}).\nQed.\n\n", trees.lets(), names_.of(this), facts, objective_proof(trees, Role::Convex));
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

std::string write_theorem(const Reduction& reduction, Writer& writer, Document& out) { return TheoremWriter(reduction, writer).write(out); }

}  // namespace vericone
