#include "optface/io/read/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "optface/model/errors.hpp"

namespace optface {

InputFile::InputFile(const std::string& path, Poll poll)
    : name_(input_name(path)),
      poll_(std::move(poll)),
      descriptor_(path == "-" ? dup(STDIN_FILENO)
                              : open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
  if (descriptor_ < 0) throw FileError::refused(name_, "read", errno);
  if (struct stat status{}; fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = status.st_size;
  }
}

InputFile::~InputFile() { close(descriptor_); }

// A FIFO that has had no writer reads as ended, but does not poll as ready.
std::size_t InputFile::read(std::span<char> block) {
  constexpr int kMilliseconds = 10;
  for (pollfd ready{descriptor_, POLLIN, 0};;) {
    if (poll_) poll_(0);
    if (!size_ && ::poll(&ready, 1, poll_ ? kMilliseconds : -1) <= 0) continue;
    const ssize_t count = ::read(descriptor_, block.data(), block.size());
    if (count >= 0) return count;
    if (errno != EINTR && errno != EAGAIN) throw FileError::refused(name_, "read", errno);
  }
}

}  // namespace optface
