#include "ir/op.hpp"

#include <fmt/format.h>

#include "base/internal_error.hpp"

namespace vericone {
inline namespace ir {

std::string_view enumerator_of(Op op) {
#define VERICONE_OPERATOR_TEXT(op, ...) #op,
  constexpr std::array kNames{VERICONE_TERM_OPERATORS(VERICONE_OPERATOR_TEXT)
                                  VERICONE_STATEMENT_OPERATORS(VERICONE_OPERATOR_TEXT)};
#undef VERICONE_OPERATOR_TEXT
  return kNames.at(static_cast<std::size_t>(op));
}

void fail_unexpected(Op op, std::string_view place) {
  throw InternalError(
      fmt::format("the operator {} has no meaning in {}", enumerator_of(op), place));
}

}  // namespace ir
}  // namespace vericone
