#include "formats/numpy/npz.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/user_file.hpp"
#include "formats/choice.hpp"
#include "formats/numpy/npy.hpp"

namespace vericone::formats {
namespace {

constexpr std::string_view kExtension = ".npy";

Error other_archive(const std::string& file, const Names& names) {
  const auto holds = [&](std::string_view part) {
    return std::ranges::any_of(
        names, [&](const std::string& name) { return name.find(part) != std::string::npos; });
  };
  if (holds("xl/workbook."))
    return unreadable(file, "it is an Excel workbook", {"save the sheet as CSV"});
  if (holds("content.xml"))
    return unreadable(file, "it is an OpenDocument file", {"save the sheet as CSV"});
  if (holds("word/document.xml"))
    return unreadable(file, "it is a Word document", {"save the table as CSV"});
  if (holds("/data.pkl"))
    return unreadable(file, "it is a PyTorch file", {"save the tensor with numpy.save"});
  return unreadable(file, "it is a zip archive of " + quote_some(names) + ", not of NumPy arrays",
                    {"unpack it first"});
}

}  // namespace

Npz::Npz(const TextSource& source) : file_(source.file), zip_(source), names_(zip_.names()) {
  if (!names_.empty() &&
      std::ranges::none_of(names_, [](const auto& name) { return name.ends_with(kExtension); }))
    throw other_archive(file_, names_);
  for (std::string& name : names_) {
    if (name.ends_with(kExtension)) name.resize(name.size() - kExtension.size());
  }
}

bool Npz::has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

Value Npz::array(const std::string& name) const { return parse_npy(bytes(name), label(name)); }

std::string Npz::text(const std::string& name) const {
  return parse_npy_text(bytes(name), label(name));
}

Collection Npz::members() const {
  return {file_, names_, [npz = *this](std::size_t index) { return npz.array(npz.names_[index]); }};
}

std::string Npz::label(const std::string& name) const { return fmt::format("{}[{}]", file_, name); }

// The header is checked against the limits before the rest is unpacked.
std::string Npz::bytes(const std::string& name) const {
  const std::size_t index = find_name(name, names_, "member", {.file = file_});
  const std::string start = zip_.read(index, kLongestNpyHeader);
  const NpyHeader header = parse_npy_header({label(name), start});
  check_npy_size(header, zip_.size(index), label(name));
  return zip_.read(index, header.file_size());
}

}  // namespace vericone::formats
