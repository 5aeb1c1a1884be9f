// NumPy's .npz files: zip archives of .npy files.
#pragma once

#include "formats/collection.hpp"
#include "formats/numpy/zip.hpp"

namespace vericone::formats {

class Npz {
 public:
  /// Throws an input error that says what the archive is, if it is one of something else.
  /// The source's text must outlive this and its copies.
  explicit Npz(const TextSource& source);

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] Value array(const std::string& name) const;
  /// Empty unless the member holds text.
  [[nodiscard]] std::string text(const std::string& name) const;

  [[nodiscard]] Collection members() const;

 private:
  [[nodiscard]] std::string label(const std::string& name) const;
  [[nodiscard]] std::string bytes(const std::string& name) const;

  std::string file_;
  ZipReader zip_;
  Names names_;
};

}  // namespace vericone::formats
