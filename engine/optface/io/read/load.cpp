#include "optface/io/read/load.hpp"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>
#include <vector>

#include "optface/io/read/limits.hpp"
#include "optface/model/errors.hpp"

namespace optface {
namespace {

constexpr std::string_view kGzipSignature = "\x1F\x8B";
constexpr std::size_t kPieceBytes = std::size_t{16} << 20;

using Block = std::array<char, 1 << 16>;

void check_size(std::size_t size, const std::string& file, const char* verb) {
  if (size <= limits::kFileBytes) return;
  throw FileError(file, fmt::format("the file {} more than the limit of {} MiB", verb,
                                    limits::kFileBytes >> 20));
}

// A stream of unknown size is gathered in pieces, so that nothing is copied before a refusal.
std::string read_all(const std::string& path, const std::string& file, const Poll& poll) {
  InputFile input(path, poll);
  std::vector<std::string> pieces(1);
  if (input.size()) {
    check_size(*input.size(), file, "holds");
    pieces.back().reserve(*input.size());
  }
  Block block;
  std::size_t size = 0;
  while (const std::size_t count = input.read(block)) {
    check_size(size += count, file, "holds");
    if (size > kPieceBytes && pieces.back().size() + count > pieces.back().capacity()) {
      pieces.emplace_back().reserve(kPieceBytes);
    }
    pieces.back().append(block.data(), count);
  }
  std::string bytes = std::move(pieces.front());
  bytes.reserve(size);
  for (std::size_t k = 1; k < pieces.size(); ++k) {
    if (poll) poll(pieces[k].size());
    bytes += std::string(std::move(pieces[k]));
  }
  return bytes;
}

// Passes the content of every member to `take_block` and returns its size. Only zeros, with which
// tapes pad a file, may follow the last member.
template <class TakeBlock>
std::size_t inflate_blocks(std::string_view packed, const std::string& file, const Poll& poll,
                           TakeBlock take_block) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  Block block;
  for (std::size_t size = 0;;) {
    if (poll) poll(0);
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw FileError(file, "the gzip data is truncated");
    if (status != Z_OK && status != Z_STREAM_END) throw FileError(file, "the gzip data is damaged");
    const std::size_t count = block.size() - stream.avail_out;
    check_size(size += count, file, "unpacks to");
    take_block(std::string_view(block.data(), count));
    if (status != Z_STREAM_END) continue;
    const std::size_t used = packed.size() - stream.avail_in;
    if (packed.find_first_not_of('\0', used) == std::string_view::npos) return size;
    inflateReset(&stream);
  }
}

// Large content is measured before it is stored, so a refusal costs no memory.
std::string unpack(std::string_view packed, const std::string& file, const Poll& poll) {
  std::string bytes;
  const std::size_t size = inflate_blocks(packed, file, poll, [&bytes](std::string_view block) {
    if (bytes.size() < kPieceBytes) bytes += block;
  });
  if (size == bytes.size()) return bytes;
  bytes.clear();
  bytes.reserve(size);
  inflate_blocks(packed, file, poll, [&bytes](std::string_view block) { bytes += block; });
  return bytes;
}

}  // namespace

std::string load_bytes(const std::string& path, const Poll& poll) try {
  std::string bytes = read_all(path, input_name(path), poll);
  if (bytes.starts_with(kGzipSignature)) return unpack(bytes, input_name(path), poll);
  return bytes;
} catch (const std::bad_alloc&) {
  if (poll) throw;
  throw FileError(input_name(path), "the file does not fit in memory");
}

}  // namespace optface
