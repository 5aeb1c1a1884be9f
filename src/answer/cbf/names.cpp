#include "answer/cbf/names.hpp"

#include <fmt/format.h>

#include "cones/geometry.hpp"

namespace vericone::answer {
namespace {

struct Part {
  std::string name;
  int line = 0;
};

Part part_at(const std::vector<formats::cbf::Block>& blocks, std::int64_t entry,
             std::string_view keyword) {
  std::int64_t scalars = 0;
  std::int64_t matrices = 0;
  for (const formats::cbf::Block& block : blocks) {
    const bool is_matrix = block.kind == formats::cbf::Kind::Semidefinite;
    if (const std::int64_t offset = entry - block.first; 0 <= offset && offset < block.size) {
      if (!is_matrix) return {fmt::format("{} {}", keyword, scalars + offset), block.line};
      std::int64_t i = 0;
      while (cones::triangle_index(i + 1, 0) <= offset) ++i;
      return {fmt::format("PSD{} {} at [{}, {}]", keyword, matrices, i,
                          offset - cones::triangle_index(i, 0)),
              block.line};
    }
    matrices += is_matrix ? 1 : 0;
    scalars += is_matrix ? 0 : block.size;
  }
  return {"a part of a power cone"};
}

}  // namespace

solver::ProgramNames names_in_file(const formats::cbf::Instance& instance,
                                   const formats::cbf::Lowered& lowered, const std::string& file) {
  const auto row = [&instance, &lowered](std::int64_t i) {
    const std::int64_t entry = lowered.combinations.columns[lowered.combinations.starts[i]];
    const std::int64_t rows = std::ssize(instance.h);
    return entry < rows ? part_at(instance.constraints, entry, "CON")
                        : part_at(instance.variables, entry - rows, "VAR");
  };
  return {[row](std::int64_t i) { return row(i).name; },
          [&instance](std::int64_t j) { return part_at(instance.variables, j, "VAR").name; },
          [row, file](std::int64_t i) { return Place{.file = file, .line = row(i).line}; }};
}

}  // namespace vericone::answer
