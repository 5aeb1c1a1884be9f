#include "numeric/assemble/assembly.hpp"

#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "numeric/assemble/assembler.hpp"

namespace vericone::numeric {
namespace {

bool says_nothing(const cones::ConeProgram& program, const cones::Cone& cone, std::int64_t row) {
  return cone.kind == cones::ConeKind::Zero && program.g.starts[row] == program.g.starts[row + 1] &&
         program.h[row] == 0;
}

}  // namespace

Assembly assemble(const Problem& conic, Evaluator& evaluator) {
  return Assembler(conic, evaluator).run();
}

// The rows that go have no entries, so those stay where they are.
Selection take_all_rows(Assembly& assembly) {
  Selection selection{std::move(assembly.program), {}};
  cones::ConeProgram& program = selection.program;
  selection.rows = zeros<std::int32_t>(program.h.size());
  std::int64_t row = 0;
  std::int64_t kept = 0;
  for (cones::Cone& cone : program.cones) {
    const std::int64_t first = kept;
    const std::int64_t end = row + cone.rows;
    if (kept == row && cone.kind != cones::ConeKind::Zero) {
      std::iota(selection.rows.begin() + row, selection.rows.begin() + end,
                static_cast<std::int32_t>(row));
      kept = row = end;
    }
    for (; row < end; ++row) {
      const bool stays = !says_nothing(program, cone, row);
      program.h[kept] = program.h[row];
      program.g.starts[kept + 1] = program.g.starts[row + 1];
      selection.rows[kept] = static_cast<std::int32_t>(row);
      kept += stays ? 1 : 0;
    }
    cone.rows = kept - first;
  }
  selection.rows.resize(kept);
  program.h.resize(kept);
  program.g.starts.resize(kept + 1);
  std::erase_if(program.cones, [](const cones::Cone& cone) { return cone.rows == 0; });
  return selection;
}

Selection select_rows(const Assembly& assembly, const std::vector<bool>& kept) {
  const cones::ConeProgram& whole = assembly.program;
  Selection selection{{.c = whole.c, .offset = whole.offset}, {}};
  cones::SparseRows& g = selection.program.g;
  std::int64_t row = 0;
  std::size_t constraint = 0;
  for (cones::Cone cone : whole.cones) {
    while (assembly.first_rows[constraint + 1] <= row) ++constraint;
    const std::int64_t end = row + std::exchange(cone.rows, 0);
    for (; row < end; ++row) {
      const std::int64_t from = whole.g.starts[row];
      const std::int64_t to = whole.g.starts[row + 1];
      if (!kept[constraint] || says_nothing(whole, cone, row)) continue;
      g.columns.insert(g.columns.end(), whole.g.columns.begin() + from,
                       whole.g.columns.begin() + to);
      g.values.insert(g.values.end(), whole.g.values.begin() + from, whole.g.values.begin() + to);
      g.starts.push_back(std::ssize(g.values));
      selection.program.h.push_back(whole.h[row]);
      selection.rows.push_back(row);
      ++cone.rows;
    }
    if (cone.rows > 0) selection.program.cones.push_back(cone);
  }
  return selection;
}

}  // namespace vericone::numeric
