#include "formats/numpy/npy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>

namespace vericone::formats {
namespace {

struct Float16 {
  std::uint16_t bits;
};

struct Flag {
  std::uint8_t byte;
};

/// Where the entry at `index` by rows stands, for a person.
std::string position(const Dimensions& shape, std::int64_t index) {
  if (shape.size() == 2)
    return fmt::format("row {}, column {}", index / shape[1] + 1, index % shape[1] + 1);
  return fmt::format("entry {}", index + 1);
}

double widened(Flag flag) { return flag.byte == 0 ? 0 : 1; }

double widened(Float16 half) {
  const int exponent = (half.bits >> 10) & 0x1F;
  const double fraction = half.bits & 0x3FF;
  double size =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
  if (exponent == 0x1F) size = fraction == 0 ? HUGE_VAL : NAN;
  return (half.bits & 0x8000) == 0 ? size : -size;
}

double widened(long double number) {
  return std::abs(number) > std::numeric_limits<double>::max() ? HUGE_VAL
                                                               : static_cast<double>(number);
}

template <class Number>
double widened(Number number) {
  return static_cast<double>(number);
}

template <class Integer>
bool fits_double(Integer number) {
  const auto bits = static_cast<std::uint64_t>(number);
  const std::uint64_t size = std::cmp_less(number, 0) ? 0 - bits : bits;
  return 64 - std::countl_zero(size) - std::countr_zero(size) <=
         std::numeric_limits<double>::digits;
}

/// Steps through the places by rows of the entries of an array that is stored by columns.
class ColumnWalk {
 public:
  explicit ColumnWalk(const Dimensions& shape)
      : shape_(shape), index_(shape.size()), strides_(shape.size(), 1) {
    for (std::size_t axis = shape.size(); axis-- > 1;)
      strides_[axis - 1] = strides_[axis] * shape[axis];
  }

  std::int64_t next() {
    const std::int64_t current = place_;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      place_ += strides_[axis];
      if (++index_[axis] < shape_[axis]) break;
      place_ -= strides_[axis] * std::exchange(index_[axis], 0);
    }
    return current;
  }

 private:
  Dimensions shape_;
  Dimensions index_;
  Dimensions strides_;
  std::int64_t place_ = 0;
};

bool is_swapped(const NpyHeader& header) {
  return header.big_endian != (std::endian::native == std::endian::big);
}

template <class Stored>
Array convert(const NpyHeader& header, const TextSource& source) {
  Array array{header.shape, std::vector<double>(header.count)};
  if (header.count == 0) return array;
  ColumnWalk walk(header.shape);
  for (std::size_t k = 0; k < header.count; ++k) {
    std::array<char, sizeof(Stored)> raw{};
    std::memcpy(raw.data(), source.text.data() + header.length + k * raw.size(), raw.size());
    if (is_swapped(header)) std::ranges::reverse(raw);
    Stored stored{};
    std::memcpy(&stored, raw.data(), raw.size());
    const std::int64_t place = header.fortran_order ? walk.next() : static_cast<std::int64_t>(k);
    if constexpr (std::is_integral_v<Stored> && sizeof(Stored) == sizeof(double)) {
      if (!fits_double(stored)) {
        throw input_error(source,
                          fmt::format("{}: the integer {} has no exact floating-point value",
                                      position(header.shape, place), stored),
                          {"use .astype(float) if it may be rounded"});
      }
    }
    array.values[place] = widened(stored);
  }
  return array;
}

template <class Signed>
Array convert_integers(const NpyHeader& header, const TextSource& source) {
  return header.kind == 'i' ? convert<Signed>(header, source)
                            : convert<std::make_unsigned_t<Signed>>(header, source);
}

Array convert_any(const NpyHeader& header, const TextSource& source) {
  const std::size_t size = header.item_size;
  if (header.kind == 'b') return convert<Flag>(header, source);
  if (header.kind == 'f') {
    if (size == 2) return convert<Float16>(header, source);
    if (size == 4) return convert<float>(header, source);
    return size == 8 ? convert<double>(header, source) : convert<long double>(header, source);
  }
  if (size == 1) return convert_integers<std::int8_t>(header, source);
  if (size == 2) return convert_integers<std::int16_t>(header, source);
  if (size == 4) return convert_integers<std::int32_t>(header, source);
  return convert_integers<std::int64_t>(header, source);
}

Value all_finite(Value value, const std::string& file) {
  const auto values = value.values();
  const auto bad = std::ranges::find_if(values, [](double entry) { return !std::isfinite(entry); });
  if (bad == values.end()) return value;
  throw input_error(
      {file}, position(value.shape(), bad - values.begin()) +
                  (std::isnan(*bad) ? ": NaN is a missing value" : ": the value is infinite"));
}

}  // namespace

void check_npy_size(const NpyHeader& header, std::size_t size, const std::string& file) {
  if (size == header.file_size()) return;
  throw input_error({file},
                    fmt::format("{}: its header describes {} bytes, but it has {}",
                                size < header.file_size() ? "the file is cut short"
                                                          : "the file holds more than one array",
                                header.file_size(), size));
}

Value parse_npy(std::string bytes, const std::string& file) {
  const auto owner = std::make_shared<const std::string>(std::move(bytes));
  const TextSource source{file, *owner};
  const NpyHeader header = parse_npy_header(source);
  if (header.kind == 'S' || header.kind == 'U')
    throw input_error(source, "the array holds text, not real numbers", {"use .astype(float)"});
  check_npy_size(header, owner->size(), file);
  const char* first = owner->data() + header.length;
  const bool ready = header.kind == 'f' && header.item_size == sizeof(double) &&
                     !is_swapped(header) && !header.fortran_order &&
                     reinterpret_cast<std::uintptr_t>(first) % alignof(double) == 0;
  if (!ready) return all_finite(convert_any(header, source), file);
  return all_finite(
      Value::borrow(header.shape, {reinterpret_cast<const double*>(first), header.count}, owner),
      file);
}

std::string parse_npy_text(const std::string& bytes, const std::string& file) {
  const NpyHeader header = parse_npy_header({file, bytes});
  check_npy_size(header, bytes.size(), file);
  if (header.kind != 'S' && header.kind != 'U') return "";
  std::string text = bytes.substr(header.length);
  std::erase_if(text, [](char letter) { return letter < ' ' || letter > '~'; });
  return text;
}

std::string write_npy(const Array& array) {
  std::string bytes = write_npy_header(array.shape, "f8");
  const auto* first = reinterpret_cast<const char*>(array.values.data());
  return std::move(bytes.append(first, first + array.values.size() * sizeof(double)));
}

std::string write_npy_text(std::string_view text) {
  const std::u32string wide(text.begin(), text.end());
  return write_npy_header({}, fmt::format("U{}", wide.size())) +
         std::string(reinterpret_cast<const char*>(wide.data()), wide.size() * sizeof(char32_t));
}

}  // namespace vericone::formats
