// Expressions and problems as Coq text. This printer is trusted: it decides what a theorem says.
// So it sees only what it prints, and searches for nothing.
//
// A problem is a function of its parameters, and an array a function of its indices:
//
//   (n : ℕ) (x : ℝ[n])   ∀ i < n, 0 ≤ x[i]      forall i, (i < n)%nat -> 0 <= x i
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "coq/statement/names.hpp"

namespace vericone::coq {

class StatementPrinter {
 public:
  explicit StatementPrinter(Names& names) : names_(names) {}

  std::string term(const Expr& e) { return at(kBinder, e); }
  /// Fit to be an argument.
  std::string atom(const Expr& e) { return at(kAtom, e); }
  /// Each after a space.
  std::string atoms(const Exprs& es);
  /// The decision procedure for a comparison of naturals.
  std::string decision(const Expr& test);

  /// ` (x y : R) (A : Matrix)`; the symbols stay named until the caller's Nest ends.
  std::string binders(const Symbols& symbols);
  /// `Definition name parameters := optimization …`. A large problem's task is defined before it.
  std::string definition(const std::string& name, const Problem& problem);
  /// `Definition NAME_task parameters := fun variables => minimize …`, unless that was printed.
  std::string task_definition(const std::string& name, const Problem& problem);
  const std::string& task_of(const std::string& name) const { return tasks_.at(name); }

  /// The functions that have been printed.
  const std::set<const Function*>& functions() const { return functions_; }

 private:
  // Coq's levels.
  enum Level {
    kAtom = 0,
    kApplication = 10,
    kPower = 30,
    kSign = 35,
    kProduct = 40,
    kBig = 45,
    kSum = 50,
    kRelation = 70,
    kNot = 75,
    kAnd = 80,
    kOr = 85,
    kBinder = 200
  };
  struct Text {
    std::string text;
    int level = kAtom;
  };

  std::string at(int level, const Expr& e);
  Text print(const Expr& given);
  Text natural(const Expr& e);
  Text array(const Expr& e);
  Text named(const Expr& e, const Exprs& indices);
  Text binder(const Expr& e);
  Text infix(const Node& e, const char* symbol, int level, int left, int right);
  std::string task(const Problem& problem);

  Names& names_;
  std::map<std::string, std::string> tasks_;
  std::set<const Function*> functions_;
};

std::string coq_type(const Symbol& symbol);
std::string coq_type(std::size_t rank);
/// `[R; Vector]`.
std::string coq_types(const Symbols& variables);

}  // namespace vericone::coq
