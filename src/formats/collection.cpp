#include "formats/collection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.hpp"
#include "formats/choice.hpp"

namespace vericone::formats {
namespace {

Value take(const Collection& collection, const std::string& name) {
  return collection.read(find_name(name, collection.names, "member", {.file = collection.file}));
}

Array side_by_side(const Collection& collection, const Names& choice) {
  Array matrix;
  for (std::size_t column = 0; column < choice.size(); ++column) {
    const Value part = take(collection, choice[column]);
    if (part.shape().size() != 1 || (column > 0 && part.shape()[0] != matrix.shape[0])) {
      throw input_error(
          {collection.file},
          fmt::format(
              "{} is {}, but members that are chosen together must be vectors of one length",
              quote(choice[column]), shape_text(part.shape())));
    }
    if (column == 0) {
      matrix.shape = {part.shape()[0], std::ssize(choice)};
      matrix.values.resize(count_entries(matrix.shape, {.file = collection.file}));
    }
    for (std::size_t row = 0; row < part.values().size(); ++row)
      matrix.values[row * choice.size() + column] = part.values()[row];
  }
  return matrix;
}

}  // namespace

Value take_chosen(const Collection& collection, const Names& choice) {
  if (choice.size() > 1) return side_by_side(collection, choice);
  if (choice.size() == 1) return take(collection, choice[0]);
  if (collection.names.size() == 1) return collection.read(0);
  if (collection.names.empty()) throw input_error({collection.file}, "the file holds no array");
  throw input_error(
      {collection.file},
      "this file holds named arrays, not one array: " + quote_some(collection.names),
      {"choose one, as in NAME=FILE[member], or pass it as --data FILE, without a name"});
}

Data take_wanted(const Collection& collection, const Names& choice, const Names& wanted,
                 Notes& notes) {
  for (const std::string& name : choice)
    find_name(name, collection.names, "member", {.file = collection.file});
  Data data;
  Names unused;
  for (const std::string& name : choice.empty() ? collection.names : choice) {
    if (std::ranges::count(wanted, name) > 0) {
      data[name] = take(collection, name);
    } else if (!choice.empty() || name.find('/') == std::string::npos) {
      unused.push_back(name);
    }
  }
  if (unused.size() == 1) {
    notes.push_back(
        fmt::format("`{}` in {} is not a parameter, and was not used", unused[0], collection.file));
  } else if (!unused.empty()) {
    notes.push_back(fmt::format("{} in {} are not parameters, and were not used",
                                quote_some(unused), collection.file));
  }
  return data;
}

}  // namespace vericone::formats
