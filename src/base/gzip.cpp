#include "base/gzip.hpp"

#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "base/interrupt.hpp"
#include "base/user_file.hpp"

namespace vericone {
inline namespace base {
namespace {

// Numbers in text pack about 3 to 1, and a run of one byte 1000 to 1. A small file may do either.
constexpr std::size_t kAlwaysUnpacked = std::size_t{256} << 20U;
constexpr std::size_t kHighestRatio = 100;

/// The size modulo 2³² that the last member claims.
std::size_t claimed_size(std::string_view bytes) {
  return bytes.size() < 4 ? 0 : little_endian(bytes.substr(bytes.size() - 4));
}

}  // namespace

std::string gunzip(std::string_view bytes, const std::string& file) {
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string unpacked;
  // The claim is only a hint: in a file that was cut short, it is noise.
  if (claimed_size(bytes) <= 10 * bytes.size()) unpacked.reserve(claimed_size(bytes));
  std::string block(1U << 16U, '\0');
  for (int state = Z_OK; state != Z_STREAM_END || stream.avail_in > 0;) {
    stop_if_interrupted();
    if (state == Z_STREAM_END) inflateReset(&stream);  // `cat a.gz b.gz` is a gzip file too.
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    state = inflate(&stream, Z_NO_FLUSH);
    if (state == Z_MEM_ERROR) throw std::bad_alloc();
    if (state == Z_BUF_ERROR) throw unreadable(file, "the gzip file is cut short");
    if (state != Z_OK && state != Z_STREAM_END) throw unreadable(file, "the gzip file is damaged");
    const std::size_t fresh = block.size() - stream.avail_out;
    const std::size_t limit = std::clamp<std::size_t>(
        kHighestRatio * (bytes.size() - stream.avail_in), kAlwaysUnpacked, kMaxFileBytes);
    if (unpacked.size() + fresh > limit) {
      throw unreadable(
          file,
          fmt::format(
              "it unpacks to more than {} MiB, the limit for a file that is packed so tightly",
              limit >> 20U),
          {fmt::format("unpack it yourself; a file may have up to {} MiB", kMaxFileBytes >> 20U)});
    }
    unpacked.append(block, 0, fresh);
  }
  return unpacked;
}

}  // namespace base
}  // namespace vericone
