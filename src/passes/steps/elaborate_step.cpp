// A written step to a command. Each is read as its turn comes, since the steps before it change
// the names that it may use.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "base/internal_error.hpp"
#include "base/text.hpp"
#include "elaborate/declarations.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "passes/steps/command.hpp"
#include "passes/steps/step.hpp"

namespace vericone::passes {
namespace {

using syntax::StepKind;

std::string first_line(const std::string& text) {
  return text.find('\n') == std::string::npos ? text : text.substr(0, text.find('\n')) + " …";
}

class StepElaborator {
 public:
  StepElaborator(const syntax::Step& written, const Problem& problem,
                 const Environment& environment)
      : written_(written), problem_(problem), environment_(environment) {}

  Action action() const {
    const syntax::Name& subject = written_.subject;
    switch (written_.kind) {
      case StepKind::Rewrite:
        return rewrite();
      case StepKind::MapObjective:
        return map_objective();
      case StepKind::ChangeVariables:
        return change_variables();
      case StepKind::AddConstraint:
        return AddConstraint{unused(subject).text, statement()};
      case StepKind::RemoveConstraint:
        return RemoveConstraint{constraint(subject), written_.flag};
      case StepKind::Eliminate:
        return Eliminate{variable(subject), constraint(written_.other)};
      case StepKind::AddSlack:
        return AddSlack{unused(subject), constraint(written_.other)};
      case StepKind::Epigraph:
        return Epigraph{unused(subject)};
      case StepKind::Rename:
        return rename();
      case StepKind::Relax:
        return Relax{constraint(subject), written_.term ? statement() : nullptr};
      case StepKind::Into:
        return into();
      case StepKind::Dcp:
        return Dcp{};
      case StepKind::Convexify:
        break;
    }
    throw InternalError("convexify was read as a single step");
  }

 private:
  Action rewrite() const {
    const bool is_objective = written_.subject.text == "objective";
    const Part part = is_objective ? Part(kObjective) : constraint(written_.subject);
    if (!written_.term) return RewriteUsing{part, identity(written_.other), written_.flag};
    if (!is_objective) return RewriteInto{part, statement()};
    return RewriteInto{part,
                       checked(with(problem_.variables).scalar(*written_.term, "the objective"))};
  }

  MapObjective map_objective() const {
    const SymbolPtr t = new_symbol({.name = written_.subject.text});
    return {t, checked(with({t}).scalar(*written_.term, "the map"))};
  }

  ChangeVariables change_variables() const {
    Symbols in_scope = problem_.variables;
    for (const syntax::Statement& item : written_.backward)
      std::erase(in_scope, variable(item.name));
    elaborate::Elaborator names = with(in_scope);
    const Symbols added = elaborate::elaborate_variables(written_.problem.variables, names);
    in_scope.insert(in_scope.end(), added.begin(), added.end());
    return {added, map(written_.backward, problem_.variables, in_scope),
            map(written_.forward, added, problem_.variables)};
  }

  Action rename() const {
    const std::string to = unused(written_.other).text;
    if (std::ranges::count(problem_.variables, written_.subject.text, &Symbol::name) == 0)
      return RenameConstraint{constraint(written_.subject), to};
    return RenameVariable{variable(written_.subject), to};
  }

  Into into() const {
    Problem after = problem_;
    elaborate::Elaborator names = with({});
    names.record_definedness();
    elaborate::elaborate_optimization(written_.problem, names, after);
    std::ranges::move(names.take_definedness(), std::back_inserter(after.definedness));
    checked(after.objective);
    for (const Constraint& c : after.constraints) checked(c.statement);
    return {after, map(written_.backward, problem_.variables, after.variables),
            map(written_.forward, after.variables, problem_.variables)};
  }

  // With the parameters and `variables` in scope.
  elaborate::Elaborator with(const Symbols& variables) const {
    elaborate::Elaborator names(environment_);
    for (const Symbols* symbols : {&problem_.parameters, &variables}) {
      for (const SymbolPtr& symbol : *symbols) {
        if (!symbol->literal) names.reveal(symbol);
      }
    }
    return names;
  }

  Expr checked(const Expr& e) const {
    elaborate::refuse_float_functions(e);
    for (const Symbol* symbol : e->free) {
      if (!symbol->literal || std::ranges::count(problem_.parameters, symbol, &SymbolPtr::get) > 0)
        continue;
      fail_at(symbol->span, "a step cannot bring in a literal this large",
              {"name it with `def`, and use that name in the problem too"});
    }
    return e;
  }

  Expr statement() const { return checked(with(problem_.variables).statement(*written_.term)); }

  VariableMap map(const std::vector<syntax::Statement>& written, const Symbols& of,
                  const Symbols& in_terms_of) const {
    VariableMap values;
    for (const auto& [name, term] : written) {
      const auto symbol = std::ranges::find(of, name.text, &Symbol::name);
      if (symbol == of.end())
        fail_at(name.span, fmt::format("`{}` is not one of {}", name.text, groups_text(of)));
      const Expr value = checked(with(in_terms_of).real(term));
      if (!same_shape(value->shape, (*symbol)->shape))
        fail_at(term.span, fmt::format("`{}` is {}, but {}", name.text, type_text(**symbol),
                                       elaborate::described(value)));
      if (std::ranges::count(values, *symbol, &VariableMap::value_type::first) > 0)
        fail_at(name.span, fmt::format("`{}` is mapped twice", name.text));
      values.emplace_back(*symbol, value);
    }
    return values;
  }

  std::string constraint(const syntax::Name& name) const {
    const std::vector<std::string> names = constraint_names(problem_);
    if (std::ranges::count(names, name.text) > 0) return name.text;
    fail_at(name.span, fmt::format("there is no constraint `{}` at this step", name.text),
            {names.empty() ? "there are none" : "the constraints are " + join(names, ", ")});
  }

  SymbolPtr variable(const syntax::Name& name) const {
    const Symbols& all = problem_.variables;
    const auto found = std::ranges::find(all, name.text, &Symbol::name);
    if (found != all.end()) return *found;
    fail_at(name.span, fmt::format("there is no variable `{}` at this step", name.text),
            {"the variables are " + groups_text(all)});
  }

  syntax::Name unused(const syntax::Name& name) const {
    const auto is_named = [&name](const SymbolPtr& symbol) {
      return symbol->name == name.text && !symbol->literal;
    };
    if (std::ranges::any_of(problem_.variables, is_named) ||
        std::ranges::any_of(problem_.parameters, is_named) ||
        unused_name(name.text, problem_.constraints) != name.text) {
      fail_at(name.span, fmt::format("the name `{}` is taken", name.text));
    }
    return name;
  }

  LemmaPtr identity(const syntax::Name& name) const {
    const std::string bare = syntax::unqualified(name.text);
    const Environment& known = bare == name.text ? environment_ : *environment_.library();
    if (LemmaPtr lemma = known.lemma(bare)) {
      if (lemma->role != LemmaRole::Property) return lemma;
      fail_at(name.span, fmt::format("`{}` is neither an equation nor an equivalence", name.text));
    }
    std::vector<std::string> names;
    for (const LemmaPtr& lemma : known.lemmas()) {
      if (lemma->role != LemmaRole::Property) names.push_back(lemma->name);
    }
    const auto near = similar_names(name.text, names);
    fail_at(name.span, fmt::format("unknown lemma `{}`", name.text),
            {near.empty() ? "`vericone atoms identities` lists the library's"
                          : fmt::format("did you mean `{}`?", join(near, "` or `"))});
  }

  const syntax::Step& written_;
  const Problem& problem_;
  const Environment& environment_;
};

}  // namespace

Command elaborate_step(const syntax::Step& written, const Problem& problem,
                       const Environment& environment) {
  return {StepElaborator(written, problem, environment).action(), first_line(written.span.text()),
          written.span, written.proofs};
}

}  // namespace vericone::passes
