#include "formats/problems/cbf/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/interrupt.hpp"
#include "base/text.hpp"

namespace vericone::formats::cbf {
namespace {

constexpr std::string_view kBlanks = " \t\f\v";
constexpr std::size_t kLineBytes = 509;

// C's notation allows a plus sign, and from_chars does not.
template <class Number>
std::errc parse(std::string_view field, Number& value) {
  if (field.starts_with('+') && !field.starts_with("+-")) field.remove_prefix(1);
  const auto [end, fault] = std::from_chars(field.data(), field.data() + field.size(), value);
  return end == field.data() + field.size() ? fault : std::errc::invalid_argument;
}

}  // namespace

bool Lines::advance() {
  fields_.clear();
  while (fields_.empty() && !rest_.empty()) {
    stop_if_interrupted();
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
    ++number_;
    line_ = line_.substr(0, line_.find('#'));
    line_ = line_.substr(0, line_.find_last_not_of(kBlanks) + 1);
    if (line_.size() > kLineBytes)
      fail_at(number_, fmt::format("a line of CBF has at most {} bytes", kLineBytes));
    for (std::size_t at = line_.find_first_not_of(kBlanks); at < line_.size();) {
      fields_.push_back(line_.substr(at, line_.find_first_of(kBlanks, at) - at));
      at = line_.find_first_not_of(kBlanks, at + fields_.back().size());
    }
  }
  return !fields_.empty();
}

void Lines::expect(std::string_view keyword, std::string_view layout) {
  const bool ended = !advance();
  if (!ended && std::ssize(fields_) == 1 + std::ranges::count(layout, ',')) return;
  const std::string wanted = fmt::format("{} needs a line here with: {}", keyword, layout);
  if (ended) fail_at(number_, "the file ends too soon; " + wanted);
  if (size() == 1 && line_.find_first_of("0123456789") == std::string_view::npos)
    fail(line_, wanted, {fmt::format("{} may have fewer lines than its count says", keyword)});
  fail(line_, wanted);
}

double Lines::real(std::string_view field) const {
  double value = 0;
  const std::errc fault = parse(field, value);
  if (fault == std::errc::result_out_of_range)
    fail(field, fmt::format("`{}` is beyond the range of a double", field));
  if (fault != std::errc() || !std::isfinite(value))
    fail(field, fmt::format("expected a finite number such as -1.5e3, found `{}`", field));
  return value;
}

std::int64_t Lines::natural(std::string_view field) const {
  std::int64_t value = 0;
  const std::errc fault = parse(field, value);
  if (fault == std::errc::result_out_of_range && !field.starts_with('-'))
    return std::numeric_limits<std::int64_t>::max();
  if (fault != std::errc() || value < 0)
    fail(field, fmt::format("expected a whole number, 0 or more, found `{}`", field));
  return value;
}

std::int64_t Lines::count(std::string_view field, std::int64_t limit,
                          std::string_view things) const {
  const std::int64_t value = natural(field);
  if (value > limit)
    fail(field, fmt::format("{} {} are too many: there is room for {}", field, things, limit));
  return value;
}

std::int64_t Lines::index(std::string_view field, std::int64_t size, std::string_view thing) const {
  const std::int64_t value = natural(field);
  if (value < size) return value;
  fail(field,
       size == 0 ? fmt::format("there is no {} {}: none is declared above", thing, field)
                 : fmt::format("there is no {} {}: they run from 0 to {}", thing, field, size - 1));
}

void Lines::fail(std::string_view field, const std::string& cause,
                 std::vector<std::string> hints) const {
  const int column = 1 + count_characters(line_.substr(0, field.data() - line_.data()));
  throw Error(ErrorKind::Input, cause,
              {file_, number_, column, count_characters(field), std::string(line_)},
              std::move(hints));
}

void Lines::fail_at(int line, const std::string& cause, std::vector<std::string> hints) const {
  throw Error(ErrorKind::Input, cause, {.file = file_, .line = line}, std::move(hints));
}

}  // namespace vericone::formats::cbf
