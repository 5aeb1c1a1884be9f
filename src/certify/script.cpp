#include "certify/script.hpp"

#include <fmt/format.h>

#include <utility>

#include "certify/number_printer.hpp"
#include "coq/proofs/script.hpp"
#include "ir/print.hpp"

namespace vericone::certify {
namespace {

constexpr const char* kByComputing =
    "Proof. vm_cast_no_check (Logic.eq_refl Datatypes.true). Qed.\n";

std::string real(const Rational& value) {
  return fmt::format(" (Rdefinitions.Q2R {})", rational_text(value));
}

}  // namespace

void CertificateWriter::write(const numeric::Values& parameters) {
  writer_.theories.insert({"Certify.Data", "Certify.Checker"});
  out_.add(
      "(** The conic problem and the hypotheses as trees. *)\n"
      "Local Strategy 1000 [bigsum bigprod].\n\n");
  for (const coq::Link& link : links_) {
    if (link.relation == passes::Relation::Equivalence) write_sign(link);
  }
  write_trees();
  write_numbers(parameters);
  for (const std::string& hypothesis : hypotheses_) write_hypothesis(hypothesis);
  if (findings_.lower.witness) write_lower();
  if (findings_.upper.witness) {
    conclude("attains", "Bounds.attains " + instance_ + real(findings_.upper.bounds.back()),
             "Some feasible point costs at most this.", carried_back(false));
  }
}

// In a module, so that its imports hide no name of the model.
void CertificateWriter::write_numbers(const numeric::Values& parameters) {
  numeric::Evaluator evaluator(parameters);
  const std::string module = named("numbers");
  std::string text = fmt::format(
      "(** The data, exactly; then the witnesses. *)\nModule {}.\nImport Certify.Data "
      "Certify.Certificates.\n\n",
      module);
  const auto define = [&](const std::string& hint, const std::string& value) {
    const std::string name = names_.global(hint);
    text += fmt::format("Definition {} := {}.\n\n", name, value);
    return module + "." + name;
  };
  std::vector<std::string> data;
  for (const SymbolPtr& parameter : problem_.parameters)
    data.push_back(define(parameter->name + "_data", data_text(*parameter, evaluator)));
  if (const auto& witness = findings_.lower.witness)
    dual_point_ = define("dual_point", witness_text(*witness));
  if (const auto& witness = findings_.upper.witness)
    feasible_point_ = define("feasible_point", witness_text(*witness));
  take_parameters(data);
  instance_ = named("instance");
  out_.add(
      text +
      fmt::format(
          "End {}.\n\n(** The problem as stated, with its data.{} *)\nDefinition {} := {}.\n\n",
          module, problem_.maximize ? " Its cost is the negative of what it maximizes." : "",
          instance_, at(links_.front().source)));
}

void CertificateWriter::add_check(std::string text, std::string subject) {
  out_.pieces.push_back({std::move(text), coq::Author::Certificate, {}, std::move(subject)});
}

void CertificateWriter::write_hypothesis(const std::string& lemma) {
  const Constraint& hypothesis = problem_.hypotheses[proved_.size()];
  add_check(fmt::format("Definition {} := {}{} ltac:(vm_compute; reflexivity).\n\n",
                        proved_.emplace_back(named(hypothesis.name)), lemma, rationals_),
            fmt::format("the hypothesis {} : {}", hypothesis.name, to_text(hypothesis.statement)));
}

std::string CertificateWriter::computed(const std::string& test, const char* subject) {
  std::string name = named("checks");
  add_check(fmt::format("Lemma {} :\n  {} = Datatypes.true.\n{}\n", name, test, kByComputing),
            subject);
  return name;
}

std::string CertificateWriter::checked(const char* side, const std::string& arguments,
                                       const char* subject) {
  const std::string test =
      computed(fmt::format("Checker.check_{} {} {}", side, exact(tree_), arguments), subject);
  return fmt::format("(Checker.{}_by {} {} {} {} {} {})", side, ranks_, at(links_.back().target),
                     exact(tree_), arguments, exact(reflects_), test);
}

std::string CertificateWriter::carried_back(bool is_lower) {
  const char* side = is_lower ? "lower" : "upper";
  const char* subject = is_lower ? kLowerSubject : kUpperSubject;
  auto bound = (is_lower ? findings_.lower : findings_.upper).bounds.begin();
  std::string proof = checked(
      side, (is_lower ? dual_point_ : feasible_point_) + " " + rational_text(*bound), subject);
  auto own = maps_.rbegin();
  for (auto link = links_.rbegin(); link != links_.rend(); ++link) {
    const std::string source = at(link->source);
    const std::string target = at(link->target);
    const std::string theorem = at(link->theorem, link->hypotheses);
    if (link->relation == passes::Relation::Strong) {
      proof = is_lower
                  ? fmt::format(
                        "(Minimization.relaxation_lower_bound Rle {} {} {} _ (Logic.proj1 {})\n  "
                        "  {})",
                        source, target, at(link->forward), theorem, proof)
                  : fmt::format("(Bounds.relaxation_attains {} {} {} _ (Logic.proj2 {})\n    {})",
                                target, source, at(link->backward), theorem, proof);
      continue;
    }
    const std::string arguments =
        fmt::format("Datatypes.{} {} {} {} {}", own->map.maximize, exact(own->tree),
                    sign_name(own->map), rational_text(bound[0]), rational_text(bound[1]));
    proof = fmt::format(
        "(Unmap.{}_unmapped _ {} {} {} {} {} {} {}\n    {})", side, source, target,
        at(own->objective), arguments, exact(own->reflects),
        at(own->sign, own->map.hypotheses.size()),
        computed(fmt::format("Unmap.check_{}_unmapped {}", side, arguments), subject), proof);
    ++own;
    ++bound;
  }
  return proof;
}

std::string CertificateWriter::conclude(const std::string& suffix, const std::string& statement,
                                        const char* meaning, const std::string& proof) {
  std::string name = named(suffix);
  out_.add(fmt::format("(** {} *)\n", meaning) +
           writer_.theorem(name, "", statement, "  exact " + proof + ".\n"));
  return name;
}

void CertificateWriter::write_infeasibility() {
  std::string proof = checked("infeasible", dual_point_, kLowerSubject);
  for (auto link = links_.rbegin(); link != links_.rend(); ++link) {
    const std::string theorem = at(link->theorem, link->hypotheses);
    proof =
        link->relation == passes::Relation::Strong
            ? fmt::format(
                  "(Minimization.relaxation_infeasible Rle {} {} {} (Logic.proj1 {})\n    {})",
                  at(link->source), at(link->target), at(link->forward), theorem, proof)
            : fmt::format("(Logic.proj2 (Logic.proj2 (Logic.proj2 {}))\n    {})", theorem, proof);
  }
  conclude("infeasible", "infeasible " + instance_, "No point is feasible.", proof);
}

void CertificateWriter::write_lower() {
  if (findings_.outcome == solver::Outcome::Infeasible) return write_infeasibility();
  const Rational& bound = findings_.lower.bounds.back();
  const std::string lower =
      conclude("lower_bound", "Minimization.lower_bound Rle " + instance_ + real(bound),
               "Every feasible point costs at least this.", carried_back(true));
  const auto& exceeded = findings_.exceeded;
  if (!exceeded || *exceeded >= bound) return;
  conclude(
      "bound", fmt::format("infeasible (Bounds.bounding_problem {}{})", instance_, real(*exceeded)),
      "No feasible point costs this or less.",
      fmt::format("(Bounds.bounding_infeasible _ _ _ {} (Bounds.Qlt_check {} {} Logic.eq_refl))",
                  lower, rational_text(*exceeded), rational_text(bound)));
}

coq::ProofScript write_certificate(const Findings& findings, const Environment& environment,
                                   const numeric::Values& parameters) {
  const auto sequel = [&](const std::vector<coq::Link>& links, coq::Writer& writer,
                          coq::Document& out) {
    CertificateWriter(findings, links, writer, out).write(parameters);
  };
  coq::ProofScript script =
      coq::write_script(environment, {.routes = {findings.route}}, {.sequel = sequel});
  script.computes_with_integers = true;
  return script;
}

}  // namespace vericone::certify
