// Zip archives in memory, through libzip.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "formats/text_source.hpp"

struct zip;

namespace vericone::formats {

class ZipReader {
 public:
  /// The source's text is the archive, and must outlive the reader and its copies.
  explicit ZipReader(const TextSource& source);

  [[nodiscard]] const Names& names() const { return names_; }

  /// What a member unpacks to. Throws an input error if its packed bytes cannot hold as much.
  [[nodiscard]] std::size_t size(std::size_t index) const;

  /// The first `most` bytes of a member. If that is all of them, its checksum is verified.
  [[nodiscard]] std::string read(std::size_t index, std::size_t most) const;

 private:
  [[nodiscard]] Error bad_member(std::size_t index, const std::string& cause) const;

  TextSource source_;
  std::shared_ptr<::zip> archive_;
  Names names_;
};

/// An archive of these names and contents. They are stored as they are, as numpy.savez does.
std::string write_zip(const std::vector<std::pair<std::string, std::string>>& members);

}  // namespace vericone::formats
