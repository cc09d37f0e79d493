#include "optface/runtime/checkpoint/record_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <thread>
#include <utility>

#include "optface/model/errors.hpp"

namespace optface {
namespace {

constexpr std::string_view kFormatName = "optface-checkpoint ";
constexpr std::size_t kFirstLineBytes = kFormatName.size() + 2;  // a digit and a line end
// The line, the committed length, whether the file is closed, and a checksum.
constexpr std::size_t kHeaderBytes = kFirstLineBytes + 8 + 1 + 4;
// A checksum of the rest, the type, the task, and the payload's length.
constexpr std::size_t kFrameBytes = 4 + 1 + 4 + 8;
// The processes of a killed job may take a while to go.
constexpr std::chrono::seconds kLockPatience{5};

std::uint32_t checksum_of(std::string_view bytes, std::uint32_t earlier = 0) {
  if (bytes.empty()) return earlier;
  return crc32_z(earlier, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

template <class Number>
void put_fixed(std::string& out, Number n) {
  out.append(reinterpret_cast<const char*>(&n), sizeof n);
}

template <class Number>
Number fixed_at(std::string_view bytes, std::size_t offset) {
  Number n = 0;
  std::memcpy(&n, bytes.data() + offset, sizeof n);
  return n;
}

std::string draft_path(const std::filesystem::path& path) {
  return path.parent_path() / ('.' + path.filename().string() + ".optface-draft");
}

bool names_file(const std::string& path, int descriptor) {
  struct stat named {};
  struct stat opened {};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

}  // namespace

void make_durable(const std::string& path) {
  for (const std::filesystem::path& place :
       {{path}, std::filesystem::path(path).parent_path() / "."}) {
    const int descriptor = open(place.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) return;
    fsync(descriptor);
    close(descriptor);
  }
}

RecordFile::RecordFile(int descriptor, std::string path, std::string name)
    : descriptor_(descriptor), path_(std::move(path)), name_(std::move(name)) {
  if (descriptor < 0) fail("open");
}

RecordFile::~RecordFile() {
  if (is_draft_) unlink(draft_path(path_).c_str());
  close(descriptor_);
}

std::shared_ptr<RecordFile> RecordFile::open(const std::string& path, const std::string& name) {
  while (true) {
    struct stat status {};
    if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) {
      throw FileError(name, "a checkpoint must be a regular file");
    }
    const int descriptor = ::open(path.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor < 0 && errno == ENOENT) return nullptr;
    std::shared_ptr<RecordFile> file(new RecordFile(descriptor, path, name));
    file->lock();
    if (!names_file(path, descriptor)) continue;  // its last holder has replaced it
    file->read_header();
    return file;
  }
}

std::shared_ptr<RecordFile> RecordFile::draft(const std::string& path, const std::string& name,
                                              bool replaces) {
  const std::string place = draft_path(path);
  std::shared_ptr<RecordFile> file(new RecordFile(
      ::open(place.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666), path, name));
  file->lock();
  if (!names_file(place, file->descriptor_)) file->refuse("another run is using it");
  file->is_draft_ = true;
  file->end_ = kHeaderBytes;
  if (struct stat old{}; stat(path.c_str(), &old) == 0) {
    if (!replaces) file->refuse("another run is using it");
    fchmod(file->descriptor_, old.st_mode);
  }
  return file;
}

// Some cluster file systems have no locks. They must do without.
void RecordFile::lock() {
  const auto deadline = std::chrono::steady_clock::now() + kLockPatience;
  while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() > deadline) refuse("another run is using it");
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

void RecordFile::read_header() {
  const auto size = static_cast<std::uint64_t>(lseek(descriptor_, 0, SEEK_END));
  std::string header(std::min<std::uint64_t>(size, kHeaderBytes), '\0');
  read_bytes(0, header.data(), header.size());
  if (size == 0) refuse("it is empty, not a checkpoint");
  if (!header.starts_with(kFormatName)) refuse("it is not a checkpoint of optface");
  if (size < kHeaderBytes) refuse("the checkpoint is damaged: it is cut short");
  format_ = header[kFormatName.size()] - '0';
  if (format_ < 1 || format_ > kLatestFormat || header[kFirstLineBytes - 1] != '\n') {
    refuse(
        fmt::format("the checkpoint is not in format {}, the latest that this optface knows, "
                    "or an earlier one",
                    kLatestFormat));
  }
  const std::string_view covered = std::string_view(header).substr(0, kHeaderBytes - 4);
  end_ = fixed_at<std::uint64_t>(header, kFirstLineBytes);
  if (checksum_of(covered) != fixed_at<std::uint32_t>(header, covered.size()) ||
      end_ < kHeaderBytes) {
    refuse("the checkpoint is damaged: the checksum of its header fails");
  }
  if (size < end_ || (size > end_ && covered.back() != 0)) {
    refuse(fmt::format("the checkpoint is damaged: it has {} bytes and not {}", size, end_));
  }
}

void RecordFile::write_header(bool closed) {
  std::string header = fmt::format("{}{}\n", kFormatName, format_);
  put_fixed(header, end_);
  put_fixed<std::uint8_t>(header, closed ? 1 : 0);
  put_fixed(header, checksum_of(header));
  write_bytes(0, header);
  force_to_disk();
}

Extent RecordFile::contents() const { return {kHeaderBytes, end_}; }

Record RecordFile::read(Extent& rest, std::string& buffer) const {
  const auto require = [&](bool holds) {
    if (holds) return;
    refuse(fmt::format("the checkpoint is damaged: the checksum at byte {} fails", rest.begin));
  };
  require(rest.size() >= kFrameBytes);
  std::string frame(kFrameBytes, '\0');
  read_bytes(rest.begin, frame.data(), frame.size());
  const auto size = fixed_at<std::uint64_t>(frame, 9);
  require(size <= rest.size() - kFrameBytes);
  buffer.resize(size);
  read_bytes(rest.begin + kFrameBytes, buffer.data(), size);
  require(checksum_of(buffer, checksum_of(std::string_view(frame).substr(4))) ==
          fixed_at<std::uint32_t>(frame, 0));
  rest.begin += kFrameBytes + size;
  return {fixed_at<std::uint8_t>(frame, 4), fixed_at<std::uint32_t>(frame, 5), buffer};
}

Extent RecordFile::append(const Record& record) {
  if (!is_being_written_) {
    if (ftruncate(descriptor_, static_cast<off_t>(is_draft_ ? 0 : end_)) != 0) fail("write");
    if (!is_draft_) write_header(false);
    is_being_written_ = true;
  }
  std::string fields;
  put_fixed(fields, record.type);
  put_fixed(fields, record.task);
  put_fixed<std::uint64_t>(fields, record.payload.size());
  std::string frame;
  put_fixed(frame, checksum_of(record.payload, checksum_of(fields)));
  write_bytes(end_, frame + fields);
  write_bytes(end_ + kFrameBytes, record.payload);
  const Extent written{end_, end_ + kFrameBytes + record.payload.size()};
  end_ = written.end;
  return written;
}

void RecordFile::commit(bool last) {
  if (!is_being_written_) return;
  if (last && ftruncate(descriptor_, static_cast<off_t>(end_)) != 0) fail("write");
  if (!is_draft_) force_to_disk();
  write_header(last);
  is_being_written_ = !last;
  if (!is_draft_) return;
  if (rename(draft_path(path_).c_str(), path_.c_str()) != 0) fail("write");
  is_draft_ = false;
  make_durable(path_);
}

void RecordFile::remove() {
  unlink(draft_path(path_).c_str());
  unlink(path_.c_str());
}

void RecordFile::read_bytes(std::uint64_t offset, char* bytes, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count =
        pread(descriptor_, bytes + done, size - done, static_cast<off_t>(offset + done));
    if (count == 0) refuse("the checkpoint is damaged: it is cut short");
    if (count < 0 && errno != EINTR) fail("read");
    done += std::max<ssize_t>(count, 0);
  }
}

void RecordFile::write_bytes(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = pwrite(descriptor_, bytes.data() + done, bytes.size() - done,
                                 static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR) fail("write");
    done += std::max<ssize_t>(count, 0);
  }
}

void RecordFile::force_to_disk() {
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

void RecordFile::refuse(const std::string& cause) const { throw FileError(name_, cause); }

void RecordFile::fail(const char* action) const {
  const int error = errno;
  throw FileError::refused(name_, action, error);
}

}  // namespace optface
