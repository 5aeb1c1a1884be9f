#include "ir/catalog.hpp"

#include <utility>

namespace vericone {
inline namespace ir {

const DeclarationSite& site_of(const Declaration& declaration) {
  return std::visit([](const auto& pointer) -> const DeclarationSite& { return pointer->site; },
                    declaration);
}

void Catalog::add(Entry entry, std::span<const std::string_view> keys) {
  if (entry.kind == Kind::Function) functions_[entry.name].push_back(entries_.size());
  for (const std::string_view key : keys) filed_[std::string(key)].push_back(entries_.size());
  entries_.push_back(std::move(entry));
  elaborated_.emplace_back();
}

std::span<const std::size_t> Catalog::functions(const std::string& name) const {
  const auto found = functions_.find(name);
  return found == functions_.end() ? std::span<const std::size_t>() : found->second;
}

std::vector<std::string> Catalog::function_names() const {
  std::vector<std::string> names;
  names.reserve(functions_.size());
  for (const auto& [name, positions] : functions_) names.push_back(name);
  return names;
}

std::span<const std::size_t> Catalog::filed_under(const std::string& key) const {
  const auto found = filed_.find(key);
  return found == filed_.end() ? std::span<const std::size_t>() : found->second;
}

Declaration Catalog::at(std::size_t position) const {
  const std::lock_guard lock(mutex_);
  if (!elaborated_[position]) elaborate_entry(position);
  return elaborated_[position].value();
}

bool Catalog::store(std::size_t position, const Declaration& declaration) const {
  if (elaborated_[position]) return false;
  positions_[std::visit([](const auto& item) -> const void* { return item.get(); }, declaration)] =
      position;
  elaborated_[position] = declaration;
  return true;
}

std::optional<std::size_t> Catalog::position_of(const void* declaration) const {
  const std::lock_guard lock(mutex_);
  const auto found = positions_.find(declaration);
  return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace ir
}  // namespace vericone
