// What a Model holds.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/stopwatch.hpp"
#include "ir/environment.hpp"
#include "vericone/model.hpp"

namespace vericone {

namespace api {
class Session;
}

struct Model::Contents {
  Contents(std::string file, std::shared_ptr<const Environment> declared, double seconds)
      : name(std::move(file)),
        environment(std::move(declared)),
        warnings(render(environment->warnings())),
        seconds_to_read(seconds) {}

  std::string name;
  std::shared_ptr<const Environment> environment;
  std::vector<std::string> warnings;
  double seconds_to_read = 0;

  template <class Report>
  Report with_warnings(Report report) const {
    report.notes.insert(report.notes.begin(), warnings.begin(), warnings.end());
    return report;
  }

  /// The name of the problem that `options` asks for.
  std::string chosen(const Options& options) const;
  /// For that problem, on a route that suits the data; planned the first time.
  api::Session& session(const Options& options, const Data& data) const;

 private:
  using Key = std::tuple<std::string, bool, bool, bool>;

  api::Session& planned(const Options& options, bool is_general) const;
  mutable std::mutex mutex_;
  mutable std::map<Key, std::shared_ptr<api::Session>> sessions_;
};

}  // namespace vericone
