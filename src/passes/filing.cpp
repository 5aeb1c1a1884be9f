#include "passes/filing.hpp"

#include "passes/conditions/lemma_index.hpp"

namespace vericone::passes {

std::string atom_key(Op op, const FunctionPtr& function) {
  return "atom:" + head_name(op, function);
}

std::vector<std::string> keys_of(const Declaration& declaration) {
  if (const auto* lemma = std::get_if<LemmaPtr>(&declaration)) return LemmaIndex::keys_of(*lemma);
  std::vector<std::string> keys;
  if (const auto* atom = std::get_if<AtomPtr>(&declaration)) {
    for (const Expr& pattern : {(*atom)->value, (*atom)->expression})
      keys.push_back(atom_key(pattern->op, pattern->function));
    if (keys[0] == keys[1]) keys.pop_back();
  }
  return keys;
}

}  // namespace vericone::passes
