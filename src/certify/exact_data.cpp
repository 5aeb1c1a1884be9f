#include "certify/exact_data.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::certify {

Decimal shortest_decimal(double value) {
  std::array<char, 32> room{};
  const std::string text(room.data(), std::to_chars(room.data(), room.data() + room.size(),
                                                    std::abs(value), std::chars_format::scientific)
                                          .ptr);
  const std::size_t mark = text.find('e');
  std::string digits = text.substr(0, mark);
  std::erase(digits, '.');
  return {(value < 0 ? -1 : 1) * std::stoll(digits),
          std::stoi(text.substr(mark + 1)) + 1 - static_cast<int>(digits.size())};
}

Rational exact_entry(const Symbol& parameter, std::span<const std::int64_t> indices,
                     const numeric::Values& values) {
  if (const Node* part = parameter.literal.get()) {
    for (const std::int64_t index : indices) part = part->args[index].get();
    return *part->value;
  }
  const Value& given = values.at(&parameter);
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < indices.size(); ++axis)
    offset = offset * given.shape()[axis] + indices[axis];
  const auto [digits, exponent] =
      shortest_decimal(given.is_sparse() ? numeric::stored_entry(given, indices[0], indices[1])
                                         : given.values()[offset]);
  const Rational scale = power(10, std::abs(exponent));
  return exponent < 0 ? Rational(digits / scale) : Rational(digits * scale);
}

}  // namespace vericone::certify
