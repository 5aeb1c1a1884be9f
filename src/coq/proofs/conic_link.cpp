// The maps and the theorem of the conic pass. Its proof is a plan; see plan.hpp.
#include <fmt/format.h>

#include <map>

#include "coq/proofs/link.hpp"
#include "coq/proofs/plan_writer.hpp"
#include "ir/build.hpp"

namespace vericone::coq {
namespace {

class ConicWriter {
 public:
  ConicWriter(const passes::Canonicalization& canonical, Writer& writer, Document& out)
      : canonical_(canonical),
        writer_(writer),
        names_(writer.names),
        out_(out),
        link_(writer, canonical.source.parameters, canonical.hypotheses),
        variables_(writer.print.binders(canonical.source.variables)) {}

  void write(const Link& link, const std::string& stem) {
    const Symbols& all = canonical_.target.variables;
    const std::string every_variable =
        variables_ +
        writer_.print.binders({all.begin() + std::ssize(canonical_.source.variables), all.end()});
    PlanWriter planner(canonical_, writer_, out_);
    const std::string steps = planner.write();
    const std::string from = types(stem + "_types", canonical_.source);
    const std::string to = types(link.target + "_types", canonical_.target);
    out_.add(map(link.forward, from, variables_, to, all, planner.values()));
    out_.add(map(link.backward, to, every_variable, from, canonical_.source.variables, {}));
    const std::string plan = names_.global(stem + "_plan");
    out_.add(link_.function(plan, link_.hypotheses(), "fun" + every_variable + " =>" + steps));

    const std::string script = link_.applied(plan, canonical_.hypotheses.size());
    const auto task = [this](const std::string& name) {
      return link_.applied(writer_.print.task_of(name));
    };
    const std::string proof = fmt::format(
        "  split.\n"
        "  - simple refine (Rules.relaxes_by {0} {1} {2} {3} {4}\n"
        "      (Rules.forward {0} {1} {6} {4}) _).\n    Rules.by_conversion.\n"
        "  - simple refine (Rules.{7} {1} {0} {3} {2} {5}\n"
        "      (Rules.backward {1} {6}){8} _).\n    Rules.by_conversion.\n",
        from, to, task(link.source), task(link.target), link_.applied(link.forward),
        link_.applied(link.backward), script,
        link.check.empty() ? "relaxes_by" : "relaxes_where_by",
        link.check.empty() ? "" : " " + task(link.check));
    out_.add(link_.theorem(link.theorem, link_.statement(link), proof));
  }

 private:
  std::string types(const std::string& hint, const Problem& problem) {
    std::string name = names_.global(hint);
    out_.add(fmt::format("Definition {} : Datatypes.list Set := {}.\n\n", name,
                         coq_types(problem.variables)));
    return name;
  }

  // Behind a `let`, the function is read before its type is compared with the one expected.
  std::string map(const std::string& name, const std::string& from, const std::string& binders,
                  const std::string& to, const Symbols& results,
                  const std::map<const Symbol*, std::string>& values) {
    std::string list;
    for (const SymbolPtr& result : results) {
      const auto value = values.find(result.get());
      list += fmt::format("\n    (Rules.Value ({}) {}", coq_type(*result),
                          value == values.end() ? names_.of(result.get()) : value->second);
    }
    return link_.function(
        name, "",
        fmt::format("point_map {0} {1} (let {2} := fun{3} => (Rules.point_of{4} Rules.Last{5}\n"
                    "    : Problems.tuple {1}) in {2})",
                    from, to, names_.global(name + "_function"), binders, list,
                    std::string(results.size(), ')')));
  }

  const passes::Canonicalization& canonical_;
  Writer& writer_;
  Names& names_;
  Document& out_;
  LinkWriter link_;
  std::string variables_;  ///< the source's, as binders
};

}  // namespace

Link write_conic_link(const passes::Canonicalization& canonical, Link link, const std::string& stem,
                      Writer& writer, Document& out) {
  out.add("(** The conic form. *)\n" + writer.print.definition(link.target, canonical.target));
  if (!canonical.closed.empty() && !canonical.carries_strict) {
    Problem strict{.parameters = canonical.source.parameters,
                   .variables = canonical.source.variables,
                   .objective = number(0)};
    for (const std::size_t k : canonical.closed)
      strict.constraints.push_back(canonical.source.constraints[k]);
    link.check = writer.names.global(stem + "_strict");
    out.add("(** The strict constraints, which are checked at the solver's point. *)\n" +
            writer.print.definition(link.check, strict));
    out.add(writer.print.task_definition(link.check, strict));
  }
  link.forward = writer.names.global(stem + "_forward");
  link.backward = writer.names.global(stem + "_backward");
  link.hypotheses = canonical.hypotheses.size();
  writer.theories.insert("Rules");
  out.add(writer.print.task_definition(link.source, canonical.source));
  out.add(writer.print.task_definition(link.target, canonical.target));
  ConicWriter(canonical, writer, out).write(link, stem);
  return link;
}

}  // namespace vericone::coq
