// The files behind a model, so that it can be stored or sent and made again without them.
#include <set>

#include "api/contents.hpp"
#include "api/standard_library.hpp"
#include "elaborate/load.hpp"

namespace vericone {

Model Model::from_sources(Sources sources) {
  Stopwatch stopwatch;
  auto environment = elaborate::load_model(
      std::make_shared<const Source>(Source{sources.name, std::move(sources.text)}),
      api::standard_library(), &sources.imports);
  return Model(std::make_shared<const Contents>(std::move(sources.name), std::move(environment),
                                                stopwatch.lap()));
}

Sources Model::sources() const {
  const std::vector<SourcePtr>& all = contents_->environment->sources();
  Sources sources{.name = all[0]->name, .text = all[0]->text};
  for (std::size_t k = 1; k < all.size(); ++k) sources.imports.emplace(all[k]->name, all[k]->text);
  return sources;
}

std::vector<std::string> Model::warnings() const { return contents_->warnings; }

std::vector<std::filesystem::path> Model::files() const {
  std::set<std::filesystem::path> paths;
  for (const SourcePtr& source : contents_->environment->sources()) paths.insert(source->name);
  return {paths.begin(), paths.end()};
}

}  // namespace vericone
