// What follows the reduction's proof. Each tree is tied to its problem for all data, by conversion.
// Only then does the data come in, and from there on Coq computes.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "certify/findings.hpp"
#include "coq/proofs/link.hpp"

namespace vericone::certify {

/// The constructor in Syntax.v.
const char* sign_name(const ObjectiveMap& map);

class CertificateWriter {
 public:
  CertificateWriter(const Findings& findings, const std::vector<coq::Link>& links,
                    coq::Writer& writer, coq::Document& out)
      : findings_(findings),
        problem_(findings.route.statement),
        links_(links),
        writer_(writer),
        names_(writer.names),
        out_(out),
        row_(names_.global("row")),
        column_(names_.global("column")) {}

  void write(const numeric::Values& parameters);

 private:
  struct MapNames {
    const ObjectiveMap& map;
    std::string objective;
    std::string sign;
    std::string tree;
    std::string reflects;
  };

  std::string named(const std::string& suffix) {
    return names_.global(problem_.name + "_" + suffix);
  }

  std::string as_real(const Symbol& parameter, const std::string& name) const;
  /// From here on, these are what definitions and theorems are applied to.
  void take_parameters(const std::vector<std::string>& names);
  std::string exact(const std::string& name) const { return "(" + name + rationals_ + ")"; }
  std::string at(const std::string& name, std::size_t hypotheses = 0) const;

  // script_trees.cpp: for all data.
  void write_sign(const coq::Link& link);
  void write_trees();
  void write_map_trees(const std::string& binders);

  // script.cpp: for this data.
  void write_numbers(const numeric::Values& parameters);
  void add_check(std::string text, std::string subject);
  void write_hypothesis(const std::string& lemma);
  /// The name of a proof that `test` gives true.
  std::string computed(const std::string& test, const char* subject);
  /// What the checker's theorem `side`_by gives for the conic problem.
  std::string checked(const char* side, const std::string& arguments, const char* subject);
  std::string carried_back(bool is_lower);
  std::string conclude(const std::string& suffix, const std::string& statement, const char* meaning,
                       const std::string& proof);
  void write_infeasibility();
  void write_lower();

  const Findings& findings_;
  const Problem& problem_;
  const std::vector<coq::Link>& links_;
  coq::Writer& writer_;
  coq::Names& names_;
  coq::Document& out_;
  std::string row_;
  std::string column_;
  std::string rationals_;
  std::string reals_;
  std::string ranks_;
  std::string tree_;
  std::string reflects_;
  std::string instance_;
  std::string dual_point_;
  std::string feasible_point_;
  std::list<MapNames> maps_;             ///< the first first
  std::vector<std::string> hypotheses_;  ///< the lemmas that take a check to a hypothesis
  std::vector<std::string> proved_;      ///< the hypotheses, at the data
};

}  // namespace vericone::certify
