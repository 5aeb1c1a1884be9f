#include "formats/json/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/interrupt.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/choice.hpp"
#include "formats/json/json_cursor.hpp"

namespace vericone::formats {
namespace {

class ArrayReader {
 public:
  ArrayReader(JsonCursor& cursor, std::string name) : cursor_(cursor), name_(std::move(name)) {
    cursor_.whereabouts = [this] { return whereabouts(); };
  }
  ArrayReader(const ArrayReader&) = delete;
  ArrayReader& operator=(const ArrayReader&) = delete;
  ~ArrayReader() { cursor_.whereabouts = nullptr; }

  /// The array's text ends by `end`.
  Array read(const Names& choice, std::size_t end) {
    const bool is_array = cursor_.peek() == '[';
    const std::size_t start = cursor_.offset();
    const char inner = is_array && cursor_.take('[') ? cursor_.peek() : '\0';
    cursor_.seek(start);
    if (!choice.empty() && inner != '{') cursor_.fail("this array has no names to choose from");
    if (!is_array) return {{}, {cursor_.number()}};
    if (inner == '{') {
      read_records(choice);
    } else {
      // Commas count the entries, so that they are neither too many nor ever moved.
      const std::string_view text = cursor_.source().text.substr(start, end - start);
      const std::int64_t count = std::ranges::count(text, ',') + 1;
      values_.reserve(count_entries({&count, 1}, {.file = cursor_.source().file}));
      if (inner != '[') return {{read_numbers()}, std::move(values_)};
      read_rows();
    }
    return {{rows_, width_}, std::move(values_)};
  }

 private:
  std::int64_t read_numbers() {
    column_ = 0;
    cursor_.each('[', ']', [&] {
      if (cursor_.peek() == '[') {
        cursor_.fail(rows_ < 0 ? "found a row among numbers"
                               : "arrays nest at most two deep, for the rows of a matrix");
      }
      values_.push_back(cursor_.number());
      ++column_;
    });
    return std::exchange(column_, -1);
  }

  template <class Row>
  void each_row(const Row& read_row) {
    rows_ = 0;
    cursor_.each('[', ']', [&] {
      stop_if_interrupted();
      cursor_.peek();
      read_row(cursor_.offset());
      ++rows_;
    });
  }

  void read_rows() {
    each_row([&](std::size_t start) {
      if (cursor_.peek() != '[') {
        cursor_.number();
        cursor_.seek(start);
        cursor_.fail("found a number among rows");
      }
      const std::int64_t length = read_numbers();
      if (rows_ == 0) width_ = length;
      if (length == width_) return;
      cursor_.seek(start);
      cursor_.fail(
          fmt::format("its length is {}, but that of the first row is {}", length, width_));
    });
  }

  /// The first record's fields, with the cursor left where it was.
  Names first_fields() {
    const std::size_t start = cursor_.offset();
    Names fields;
    cursor_.expect('[');
    cursor_.each('{', '}', [&] {
      fields.push_back(cursor_.key());
      cursor_.skip_value();
    });
    cursor_.seek(start);
    return fields;
  }

  void read_records(const Names& choice) {
    const Names fields = first_fields();
    const Names& names = choice.empty() ? fields : choice;
    for (const std::string& name : choice)
      find_name(name, fields, "field", {.file = cursor_.source().file});
    std::unordered_map<std::string, std::size_t> columns;
    for (std::size_t column = 0; column < names.size(); ++column)
      columns.emplace(names[column], column);
    width_ = std::ssize(names);
    each_row([&](std::size_t start) {
      const std::size_t first = values_.size();
      values_.resize(count_entries(Dimensions{rows_ + 1, width_}, {.file = cursor_.source().file}));
      std::vector<bool> seen(names.size());
      cursor_.each('{', '}', [&] {
        field_ = cursor_.key();
        const auto column = columns.find(field_);
        if (column == columns.end()) {
          if (choice.empty()) cursor_.fail("the first row has no such field");
          cursor_.skip_value();
        } else {
          if (seen[column->second]) cursor_.fail("it is given twice");
          seen[column->second] = true;
          values_[first + column->second] = cursor_.number();
        }
        field_.clear();
      });
      const auto missing = std::find(seen.begin(), seen.end(), false);
      if (missing == seen.end()) return;
      cursor_.seek(start);
      cursor_.fail("it has no field " + quote(names[missing - seen.begin()]));
    });
  }

  [[nodiscard]] std::string whereabouts() const {
    Names parts;
    if (!name_.empty()) parts.push_back("the value of " + quote(name_));
    if (rows_ >= 0) parts.push_back(fmt::format("row {}", rows_ + 1));
    if (column_ >= 0)
      parts.push_back(fmt::format("{} {}", rows_ < 0 ? "entry" : "column", column_ + 1));
    if (!field_.empty()) parts.push_back("field " + quote(field_));
    return parts.empty() ? "" : join(parts, ", ") + ": ";
  }

  JsonCursor& cursor_;
  std::string name_;
  std::int64_t rows_ = -1;    ///< those that are read; negative outside a matrix
  std::int64_t column_ = -1;  ///< negative outside a list of numbers
  std::string field_;
  std::int64_t width_ = 0;
  std::vector<double> values_;
};

using Extent = std::pair<std::size_t, std::size_t>;

/// Lists the members of an object and, one level down, those of its objects.
void list_members(JsonCursor& cursor, const std::string& prefix, Names& names,
                  std::vector<Extent>& extents) {
  cursor.each('{', '}', [&] {
    const std::size_t index = names.size();
    names.push_back(prefix + cursor.key());
    extents.emplace_back(cursor.offset(), 0);
    // Each inner name repeats the outer one, which must then be short.
    constexpr std::size_t kLongestPrefix = 200;
    if (prefix.empty() && cursor.peek() == '{' && names[index].size() < kLongestPrefix) {
      list_members(cursor, names[index] + "/", names, extents);
    } else {
      cursor.skip_value();
    }
    extents[index].second = cursor.offset();
  });
}

}  // namespace

bool is_json_object(const TextSource& source) { return JsonCursor(source).peek() == '{'; }

Array parse_json_array(const TextSource& source, const std::string& name, const Names& choice) {
  JsonCursor cursor(source);
  if (cursor.peek() == '\0') throw input_error(source, "the file is empty");
  Array array = ArrayReader(cursor, name).read(choice, source.text.size());
  cursor.whereabouts = [&] { return name.empty() ? "" : "the value of " + quote(name) + ": "; };
  cursor.expect_end();
  return array;
}

Collection open_json_object(const TextSource& source) {
  Collection collection{source.file};
  std::vector<Extent> extents;
  JsonCursor whole(source);
  list_members(whole, "", collection.names, extents);
  whole.expect_end();
  collection.read = [source, extents, names = collection.names](std::size_t index) -> Value {
    JsonCursor cursor(source, extents[index].first);
    return ArrayReader(cursor, names[index]).read({}, extents[index].second);
  };
  return collection;
}

}  // namespace vericone::formats
