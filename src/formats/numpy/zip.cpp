#include "formats/numpy/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <tuple>

#include "base/interrupt.hpp"
#include "base/user_file.hpp"

namespace vericone::formats {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

ZipSource source_of(std::string_view bytes) {
  ZipSource source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr),
                   zip_source_free);
  if (!source) throw std::bad_alloc();
  return source;
}

/// Null if the source is no archive. Otherwise the archive has a share in the source.
zip_t* open_archive(const ZipSource& source, int flags) {
  zip_t* archive = zip_open_from_source(source.get(), flags, nullptr);
  if (archive != nullptr) zip_source_keep(source.get());
  return archive;
}

}  // namespace

ZipReader::ZipReader(const TextSource& source) : source_(source) {
  zip_t* archive = open_archive(source_of(source.text), ZIP_RDONLY);
  if (archive == nullptr) throw unreadable(source.file, "the zip archive is damaged or cut short");
  archive_.reset(archive, zip_discard);
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
    const char* name = zip_get_name(archive, index, ZIP_FL_ENC_GUESS);
    names_.emplace_back(name == nullptr ? "" : name);
  }
}

std::size_t ZipReader::size(std::size_t index) const {
  constexpr std::size_t kHighestDeflateRatio = 1032;
  zip_stat_t facts;
  if (zip_stat_index(archive_.get(), index, 0, &facts) != 0) throw bad_member(index, "is damaged");
  if (facts.encryption_method != ZIP_EM_NONE) throw bad_member(index, "needs a password");
  if (facts.comp_method != ZIP_CM_STORE && facts.comp_method != ZIP_CM_DEFLATE)
    throw bad_member(index, "is compressed in a way that NumPy does not use");
  if (facts.size > kMaxFileBytes)
    throw bad_member(index,
                     fmt::format("unpacks to more than the limit of {} MiB", kMaxFileBytes >> 20U));
  const std::size_t ratio = facts.comp_method == ZIP_CM_STORE ? 1 : kHighestDeflateRatio;
  if (facts.comp_size > source_.text.size() || facts.size > ratio * facts.comp_size)
    throw bad_member(index, "is damaged: it claims more bytes than it can hold");
  return facts.size;
}

std::string ZipReader::read(std::size_t index, std::size_t most) const {
  constexpr std::size_t kBlock = 1U << 20U;
  const std::size_t whole = size(index);
  const std::size_t wanted = std::min(whole, most);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(
      zip_fopen_index(archive_.get(), index, 0), zip_fclose);
  if (!member) throw bad_member(index, "is damaged");
  std::string bytes;
  bytes.reserve(wanted);
  while (bytes.size() < wanted) {
    stop_if_interrupted();
    const std::size_t done = bytes.size();
    bytes.resize(std::min(wanted, done + kBlock));
    const zip_int64_t count = zip_fread(member.get(), &bytes[done], bytes.size() - done);
    if (count <= 0) throw bad_member(index, "is damaged");
    bytes.resize(done + count);
  }
  // libzip compares the checksum when it is asked to read past the end.
  char beyond = 0;
  if (wanted == whole && zip_fread(member.get(), &beyond, 1) != 0)
    throw bad_member(index, "is damaged: its checksum is wrong");
  return bytes;
}

Error ZipReader::bad_member(std::size_t index, const std::string& cause) const {
  return unreadable(source_.file, fmt::format("its member {} {}", quote(names_[index]), cause));
}

std::string write_zip(const std::vector<std::pair<std::string, std::string>>& members) {
  const ZipSource target = source_of({});
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(open_archive(target, ZIP_TRUNCATE),
                                                         zip_discard);
  if (!archive) throw std::bad_alloc();
  const auto failure = [&] {
    return Error(ErrorKind::Environment,
                 fmt::format("cannot build the archive: {}", zip_strerror(archive.get())));
  };
  for (const auto& [name, bytes] : members) {
    const ZipSource content = source_of(bytes);
    const zip_int64_t index =
        zip_file_add(archive.get(), name.c_str(), content.get(), ZIP_FL_ENC_UTF_8);
    if (index < 0) throw failure();
    zip_source_keep(content.get());
    zip_set_file_compression(archive.get(), index, ZIP_CM_STORE, 0);
  }
  if (zip_close(archive.get()) != 0) throw failure();
  std::ignore = archive.release();

  zip_stat_t facts;
  if (zip_source_stat(target.get(), &facts) != 0 || zip_source_open(target.get()) != 0)
    throw std::bad_alloc();
  std::string bytes(facts.size, '\0');
  const zip_int64_t count = zip_source_read(target.get(), bytes.data(), bytes.size());
  zip_source_close(target.get());
  if (count != std::ssize(bytes)) throw std::bad_alloc();
  return bytes;
}

}  // namespace vericone::formats
