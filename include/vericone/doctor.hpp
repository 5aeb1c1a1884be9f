// Whether this installation works, part by part.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace vericone {

enum class Health {
  Working,
  Absent,  ///< Vericone can do without it
  Broken
};

struct Finding {
  std::string part;  ///< `library`, `coq`, a solver, `cache` or `trial`
  Health health = Health::Working;
  std::string version;
  std::string place;
  std::string remark;  ///< what is wrong, if anything is
  std::vector<std::string> remedies;
};

/// Runs Coq and every solver, and proves and solves a small model. It takes a few seconds.
std::vector<Finding> diagnose();

inline bool is_working(const std::vector<Finding>& findings) {
  return std::ranges::count(findings, Health::Broken, &Finding::health) == 0;
}

}  // namespace vericone
#pragma GCC visibility pop
