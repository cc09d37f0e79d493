#include "optface/io/read/load.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "optface/io/read/limits.hpp"
#include "optface/model/errors.hpp"

namespace optface {
namespace {

constexpr std::size_t kUnmeasuredBytes = std::size_t{16} << 20;

using GzipFile = std::unique_ptr<gzFile_s, decltype(&gzclose)>;

[[noreturn]] void fail_to_read(const std::string& file, int error) {
  throw FileError(file, "cannot read: " + std::generic_category().message(error));
}

[[noreturn]] void fail_as_too_large(const std::string& file, const char* verb) {
  throw FileError(file, fmt::format("the file {} more than the limit of {} MiB", verb,
                                    limits::kFileBytes >> 20));
}

void check_stream(gzFile stream, const std::string& file) {
  const int system_error = errno;
  int status = Z_OK;
  gzerror(stream, &status);
  if (status == Z_ERRNO) fail_to_read(file, system_error);
  if (status == Z_BUF_ERROR) throw FileError(file, "the gzip data is truncated");
  if (status != Z_OK) throw FileError(file, "the gzip data is damaged");
}

// Passes the stream to `take_block` and returns its size.
template <class TakeBlock>
std::size_t read_blocks(gzFile stream, const std::string& file, TakeBlock take_block) {
  std::array<char, 1 << 16> block;
  std::size_t size = 0;
  for (int count = 0; (count = gzread(stream, block.data(), block.size())) > 0;) {
    size += count;
    if (size > limits::kFileBytes) {
      fail_as_too_large(file, gzdirect(stream) != 0 ? "holds" : "unpacks to");
    }
    take_block(std::string_view(block.data(), count));
  }
  check_stream(stream, file);
  return size;
}

}  // namespace

std::string load_bytes(const std::string& path) {
  const std::string file = input_name(path);
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(file, errno);
  const GzipFile stream(gzdopen(descriptor, "rb"), gzclose);  // passes other data through
  if (!stream) {
    close(descriptor);
    fail_to_read(file, ENOMEM);
  }

  std::string bytes;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    auto size = static_cast<std::size_t>(status.st_size);
    if (size > limits::kFileBytes) fail_as_too_large(file, "holds");
    if (gzdirect(stream.get()) == 0) {
      // Large content is measured before it is stored, so a refusal costs no memory.
      size = read_blocks(stream.get(), file, [&](std::string_view block) {
        if (bytes.size() < kUnmeasuredBytes) bytes += block;
      });
      if (size == bytes.size()) return bytes;
      if (gzrewind(stream.get()) != 0) fail_to_read(file, errno);
      bytes.clear();
    }
    bytes.reserve(size);
  }
  read_blocks(stream.get(), file, [&bytes](std::string_view block) { bytes += block; });
  return bytes;
}

}  // namespace optface
