// Model text, and positions in it.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {

struct Source {
  std::string name;
  std::string text;
  bool in_library = false;
};

using SourcePtr = std::shared_ptr<const Source>;

inline constexpr std::string_view kSourceMark = "source ";

/// A line for each that is not empty, with the mark, its digest and its file's name.
std::string list_sources(const std::vector<SourcePtr>& sources);

/// A range of bytes. What the compiler made up itself has an empty span.
struct Span {
  SourcePtr source;
  std::size_t begin = 0;
  std::size_t end = 0;
  /// It is the place of a call, given to a part of the library's definition.
  bool is_borrowed = false;

  /// True for text that the user wrote: the only place worth pointing at.
  bool is_users() const { return source && !source->in_library; }
  Span to(const Span& last) const { return {source, begin, last.end}; }
  std::string text() const;
  Place place() const;
  /// The run of `--` comment lines just above, without the dashes.
  std::string comment_above() const;
};

/// Throws an input error at `span`.
[[noreturn]] void fail_at(const Span& span, const std::string& message,
                          std::vector<std::string> hints = {});

}  // namespace base
}  // namespace vericone
