#include "formats/unpacking.hpp"

#include <bzlib.h>
#include <zlib.h>

#include <array>
#include <memory>
#include <span>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

/// Adds one stream of a file of `packed` bytes to `out`, and returns the bytes after it.
/// `step` returns 0 while all is well.
template <typename Stream, typename Step>
std::span<char> unpack_stream(std::size_t packed, std::span<char> in, Stream& stream, Step step, int finished,
                              std::string& out) {
  constexpr std::size_t kTrustedBytes = 50'000'000;
  constexpr std::size_t kGreatestRatio = 200;

  std::array<char, 65536> block{};
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(in.data());
  stream.avail_in = static_cast<unsigned>(in.size());
  for (int status = 0; status != finished;) {
    check_cancel();
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(block.data());
    stream.avail_out = block.size();
    status = step();
    const bool is_stuck = stream.avail_in == 0 && stream.avail_out > 0;
    if (status != finished && (status != 0 || is_stuck))
      throw InputError("it is truncated or damaged, and cannot be unpacked");
    out.append(block.data(), block.size() - stream.avail_out);
    // A map packs about twenty times. This finds a file that is far over the limit without unpacking it all.
    if (out.size() > kTrustedBytes && out.size() / kGreatestRatio > packed - stream.avail_in)
      throw InputError("it unpacks to over 200 times its size, which is the limit");
    if (out.size() > kMostInputBytes) throw InputError("it is too large: the limit is 1000 MB, unpacked");
  }
  return in.last(stream.avail_in);
}

}  // namespace

std::string unpacked(std::span<char> bytes) {
  std::string out;
  std::span<char> rest(bytes);
  while (is_gzip({rest.data(), rest.size()})) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> ending(&stream, inflateEnd);
    rest = unpack_stream(bytes.size(), rest, stream, [&] { return inflate(&stream, Z_NO_FLUSH); }, Z_STREAM_END, out);
  }
  while (is_bzip2({rest.data(), rest.size()})) {
    bz_stream stream{};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    const std::unique_ptr<bz_stream, decltype(&BZ2_bzDecompressEnd)> ending(&stream, BZ2_bzDecompressEnd);
    rest = unpack_stream(bytes.size(), rest, stream, [&] { return BZ2_bzDecompress(&stream); }, BZ_STREAM_END, out);
  }

  return out;
}

}  // namespace cardo
