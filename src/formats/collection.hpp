// Files that hold several arrays under names: JSON objects and .npz archives.
#pragma once

#include <functional>

#include "formats/text_source.hpp"
#include "vericone/array.hpp"

namespace vericone::formats {

/// A member is read only when it is asked for, so the others may hold anything.
/// A name with a slash is that of a member within a member.
struct Collection {
  std::string file;
  Names names;
  std::function<Value(std::size_t index)> read;
};

/// One chosen member as it is, or several vectors as the columns of a matrix.
/// Without a choice, there must be only one member.
Value take_chosen(const Collection& collection, const Names& choice);

/// The members among `wanted`; if there is a choice, only of those chosen.
Data take_wanted(const Collection& collection, const Names& choice, const Names& wanted,
                 Notes& notes);

}  // namespace vericone::formats
