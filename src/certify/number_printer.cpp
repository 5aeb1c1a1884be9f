#include "certify/number_printer.hpp"

#include <fmt/format.h>

#include "exact/decimal.hpp"
#include "ir/build.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::certify {
namespace {

constexpr std::int64_t kChunk = 100;

template <class Item>
std::string list_text(std::int64_t from, std::int64_t to, const char* separator, const Item& item) {
  std::string text = "[";
  for (std::int64_t k = from; k < to; ++k) text += (k > from ? separator : "") + item(k);
  return text + "]";
}

template <class Item>
std::string chunks_text(std::int64_t count, const char* separator, const Item& item) {
  return list_text(0, (count + kChunk - 1) / kChunk, ";\n", [&](std::int64_t chunk) {
    return list_text(chunk * kChunk, std::min(count, (chunk + 1) * kChunk), separator, item);
  });
}

std::string decimal_text(double value) {
  const auto signed_text = [](std::int64_t n) {
    return n < 0 ? fmt::format("({})", n) : std::to_string(n);
  };
  const auto [digits, exponent] = exact::shortest_decimal(value);
  return fmt::format("decimal {} {}", signed_text(digits), signed_text(exponent));
}

std::string sparse_text(const Value& matrix) {
  return "stored " + chunks_text(matrix.shape()[0], ";\n", [&](std::int64_t i) {
           return list_text(matrix.row_starts()[i], matrix.row_starts()[i + 1], "; ",
                            [&](std::int64_t k) {
                              return fmt::format("({}%N, {})", matrix.column_indices()[k],
                                                 decimal_text(matrix.values()[k]));
                            });
         });
}

// Coq reads a machine integer far faster than a numeral of the same length.
std::string limbs_text(const mpz_class& number) {
  constexpr std::int64_t kDigits = 18;
  std::string digits = mpz_class(abs(number)).get_str();
  digits.insert(0, (kDigits - std::ssize(digits) % kDigits) % kDigits, '0');
  return list_text(0, std::ssize(digits) / kDigits, "; ", [&](std::int64_t k) {
    return std::to_string(std::stoll(digits.substr(k * kDigits, kDigits)));
  });
}

std::string key_text(const Key& key) { return fmt::format("[{}]%N", fmt::join(key, "; ")); }

std::string table_text(std::span<const std::pair<Key, Rational>> sorted) {
  if (sorted.empty()) return "Leaf";
  const std::size_t middle = sorted.size() / 2;
  const auto& [key, value] = sorted[middle];
  return fmt::format("(Node {} {} (ratio {} {} {})\n{})", table_text(sorted.first(middle)),
                     key_text(key), value < 0, limbs_text(value.get_num()),
                     limbs_text(value.get_den()), table_text(sorted.subspan(middle + 1)));
}

}  // namespace

std::string rational_text(const Rational& value) {
  return fmt::format("(QArith_base.Qmake ({}) {})", value.get_num().get_str(),
                     value.get_den().get_str());
}

std::string data_text(const Symbol& parameter, numeric::Evaluator& evaluator) {
  const numeric::Values& values = evaluator.values();
  if (parameter.sort == Sort::Nat) {
    const auto size = static_cast<std::int64_t>(values.at(&parameter).values()[0]);
    return size <= kSmallNat ? fmt::format("{}%nat", size) : fmt::format("Z.to_nat {}", size);
  }
  if (!parameter.literal && values.at(&parameter).is_sparse())
    return sparse_text(values.at(&parameter));
  const numeric::Sizes shape = evaluator.sizes(parameter.shape);
  const auto entry = [&](const numeric::Sizes& indices) {
    if (parameter.literal) return rational_text(numeric::exact_entry(parameter, indices, values));
    const std::int64_t offset = indices.empty()       ? 0
                                : indices.size() == 1 ? indices[0]
                                                      : indices[0] * shape[1] + indices[1];
    return decimal_text(values.at(&parameter).values()[offset]);
  };
  if (shape.empty()) return entry({});
  if (shape.size() == 1)
    return "entry1 " + chunks_text(shape[0], "; ", [&](std::int64_t i) { return entry({i}); });
  return "entry2 " + chunks_text(shape[0], ";\n", [&](std::int64_t i) {
           return list_text(0, shape[1], "; ", [&](std::int64_t j) { return entry({i, j}); });
         });
}

std::string witness_text(const Witness& witness) {
  const std::vector<std::pair<Key, Rational>> sorted(witness.values.begin(), witness.values.end());
  const std::string pivots = list_text(0, std::ssize(witness.pivots), "; ", [&](std::int64_t k) {
    return fmt::format("({}, {})", key_text(witness.pivots[k].first),
                       key_text(witness.pivots[k].second));
  });
  return fmt::format("Certificate {}\n{}", table_text(sorted), pivots);
}

}  // namespace vericone::certify
