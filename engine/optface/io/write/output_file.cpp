#include "optface/io/write/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <utility>
#include <vector>

#include "optface/model/errors.hpp"
#include "optface/runtime/control.hpp"

namespace optface {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kOutputBufferBytes = std::size_t{128} << 10;  // stays in the L2 cache

bool is_standard_stream(const std::string& path) { return path.empty() || path == "-"; }

[[noreturn]] void fail_to_write(const std::string& name, int error = errno) {
  if (error == EPIPE) throw ClosedPipe();
  throw FileError::refused(name, "write", error);
}

// One wait for a reader.
class ReaderWait {
 public:
  explicit ReaderWait(const Control* control) : control_(control) {}

  // Waits a little for the descriptor, if there is one. Returns whether it can be written.
  static bool is_ready(int descriptor) {
    pollfd writable{descriptor, POLLOUT, 0};
    return poll(&writable, 1, 10) > 0;
  }
  bool is_given_up() {
    constexpr std::chrono::milliseconds kPatience(250);
    const auto now = std::chrono::steady_clock::now();
    if (control_ == nullptr || control_->stop_reason() == StopReason::none) since_ = now;
    return now - since_ > kPatience;
  }

 private:
  const Control* control_;
  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
};

}  // namespace

// An open descriptor, and what messages call it.
class OpenFile {
 public:
  OpenFile(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  // Makes sure that no write blocks. A descriptor that was handed down shares its flags with other
  // processes, so a pipe is opened anew. Failing that, it gets no more at once than poll()
  // promises.
  void heed(const Control* control) {
    control_ = control;
    struct stat status {};
    if (control == nullptr || fstat(descriptor_, &status) != 0) return;
    const bool is_pipe = S_ISFIFO(status.st_mode);
    if (!is_pipe && !S_ISSOCK(status.st_mode) && isatty(descriptor_) == 0) return;
    const int flags = fcntl(descriptor_, F_GETFL);
    if ((flags & O_NONBLOCK) != 0 || (flags & O_ACCMODE) == O_RDONLY) return;
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    const int own = is_pipe ? open(self.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC) : -1;
    may_block_ = own < 0;
    if (!may_block_) close(std::exchange(descriptor_, own));
  }
  void cut() { is_cut_ = true; }
  bool is_cut() const { return is_cut_; }

  int descriptor() const { return descriptor_; }

  // At the file's position, unless `offset` gives another.
  void write(std::string_view bytes, std::optional<off_t> offset = std::nullopt) {
    while (!bytes.empty() && (may_block_ ? await_reader() : !is_cut_)) {
      const std::size_t size = std::min(bytes.size(), may_block_ ? PIPE_BUF : bytes.size());
      const ssize_t count = offset ? pwrite(descriptor_, bytes.data(), size, *offset)
                                   : ::write(descriptor_, bytes.data(), size);
      if (count >= 0) {
        bytes.remove_prefix(count);
        if (offset) *offset += count;
      } else if (errno == EAGAIN) {
        await_reader();
      } else if (errno != EINTR) {
        fail_to_write(name_);
      }
    }
  }

  void copy_to(OpenFile& other) const {
    std::vector<char> block(kOutputBufferBytes);
    for (off_t offset = 0; !other.is_cut();) {
      const ssize_t count = pread(descriptor_, block.data(), block.size(), offset);
      if (count < 0) fail_to_write(name_);
      if (count == 0) return;
      other.write({block.data(), static_cast<std::size_t>(count)});
      offset += count;
    }
  }

  // Network file systems report a full disk only when a descriptor is closed.
  void check_written() const {
    const int copy = dup(descriptor_);
    if (copy >= 0 && close(copy) != 0 && errno != EINTR) fail_to_write(name_);
  }

  // The position, if bytes written there can be overwritten later.
  std::optional<off_t> patchable_position() const {
    struct stat status {};
    struct stat null {};
    if (fstat(descriptor_, &status) != 0) return std::nullopt;
    if (S_ISCHR(status.st_mode) && stat("/dev/null", &null) == 0 &&
        status.st_rdev == null.st_rdev) {
      return 0;
    }
    if (!S_ISREG(status.st_mode) || (fcntl(descriptor_, F_GETFL) & O_APPEND) != 0) {
      return std::nullopt;
    }
    const off_t position = lseek(descriptor_, 0, SEEK_CUR);
    return position < 0 ? std::nullopt : std::optional(position);
  }

 private:
  bool await_reader() {
    for (ReaderWait wait(control_); !is_cut_ && !ReaderWait::is_ready(descriptor_);) {
      is_cut_ = wait.is_given_up();
    }
    return !is_cut_;
  }

  int descriptor_;
  std::string name_;
  const Control* control_ = nullptr;
  bool may_block_ = false;
  bool is_cut_ = false;
};

namespace {

// From the result of open() or its like, while errno is still that call's.
std::unique_ptr<OpenFile> opened(int descriptor, const std::string& name) {
  if (descriptor < 0) fail_to_write(name);
  return std::make_unique<OpenFile>(descriptor, name);
}

// A FIFO cannot be opened until it has a reader.
std::unique_ptr<OpenFile> open_fifo(const std::string& path, const Control* control) {
  for (ReaderWait wait(control); !wait.is_given_up(); ReaderWait::is_ready(-1)) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0 || errno != ENXIO) return opened(descriptor, path);
  }
  auto nowhere = opened(open("/dev/null", O_WRONLY | O_CLOEXEC), path);
  nowhere->cut();
  return nowhere;
}

std::unique_ptr<OpenFile> open_spool() {
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen && *chosen != 0 ? chosen : "/tmp";
  const std::string name = fmt::format("a temporary file in {} (set TMPDIR to move it)", folder);
  std::string path = folder + "/optface-XXXXXX";
  auto spool = opened(mkstemp(path.data()), name);
  unlink(path.c_str());
  return spool;
}

// N for /dev/fd/N and its like.
std::optional<int> descriptor_named(const fs::path& path) {
  if (path.parent_path() != "/dev/fd" && path.parent_path() != "/proc/self/fd") return std::nullopt;
  const std::string digits = path.filename();
  int descriptor = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  if (error != std::errc() || *end != 0) return std::nullopt;
  return descriptor;
}

// The end of a chain of symbolic links, which need not exist.
fs::path follow_links(const std::string& name) {
  constexpr int kMostLinks = 40;
  fs::path path = name;
  for (int links = 0; links < kMostLinks; ++links) {
    std::error_code not_a_link;
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link || descriptor_named(path)) return path;
    path = path.parent_path() / target;
  }
  fail_to_write(name, ELOOP);
}

// A file with no name yet, which vanishes even if the process is killed. Negative where the system
// has no such files, or no /proc through which to name them.
int open_nameless([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return open((folder / ".").c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  }
#endif
  return -1;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, const Control* control)
    : name_(is_standard_stream(path) ? "standard output" : path),
      capacity_(kOutputBufferBytes),
      buffer_(new char[capacity_]) {
  const fs::path target = is_standard_stream(path) ? "/dev/fd/1" : follow_links(path);
  if (const std::optional<int> descriptor = descriptor_named(target)) {
    file_ = opened(dup(*descriptor), name_);
    file_->heed(control);
    return;
  }
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_to_write(name_);
  if (exists && !S_ISREG(old.st_mode)) {
    file_ = S_ISFIFO(old.st_mode) ? open_fifo(path, control)
                                  : opened(open(path.c_str(), O_WRONLY | O_CLOEXEC), name_);
    file_->heed(control);
  } else {
    target_ = target;
    open_draft(exists ? &old : nullptr);
  }
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

// Gives the draft a hidden name that `create` finds unused. Returns what `create` returns.
template <class Create>
int OutputFile::name_draft(Create create) {
  for (int attempt = 0;; ++attempt) {
    const fs::path path = target_.parent_path() / fmt::format(".optface-{}-{}", getpid(), attempt);
    const int result = create(path.c_str());
    if (result >= 0) draft_ = path;
    if (result >= 0 || errno != EEXIST) return result;
  }
}

void OutputFile::open_draft(const struct stat* old) {
  int descriptor = open_nameless(target_.parent_path());
  if (descriptor < 0) {
    descriptor = name_draft(
        [](const char* path) { return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666); });
  }
  beside_target_ = descriptor >= 0;
  file_ = !beside_target_ && old ? open_spool() : opened(descriptor, name_);
  if (!beside_target_ || !old) return;
  // Only root can keep another user's ownership, and some file systems have neither.
  [[maybe_unused]] const bool owned =
      fchown(descriptor, old->st_uid, old->st_gid) == 0 || fchown(descriptor, -1, old->st_gid) == 0;
  fchmod(descriptor, old->st_mode & 0777);
}

bool OutputFile::rename_draft() {
  const std::string self = fmt::format("/proc/self/fd/{}", file_->descriptor());
  const auto link_self = [&self](const char* path) {
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW);
  };
  if ((draft_.empty() && name_draft(link_self) < 0) ||
      rename(draft_.c_str(), target_.c_str()) != 0) {
    if (errno == EBUSY || errno == EPERM || errno == EXDEV) return false;
    fail_to_write(name_);
  }
  draft_.clear();
  return true;
}

void OutputFile::write_unbuffered(std::string_view bytes) {
  if (holds_back() && !spool_) spool_ = open_spool();
  (holds_back() ? spool_ : file_)->write(bytes);
}

void OutputFile::make_room(std::size_t size) {
  write_unbuffered({buffer_.get(), std::exchange(used_, 0)});
  if (size <= capacity_) return;
  buffer_.reset(new char[size]);
  capacity_ = size;
}

void OutputFile::write_past_buffer(std::string_view text) {
  make_room(0);
  if (text.size() < capacity_ / 2) return write(text);
  write_unbuffered(text);
}

void OutputFile::reserve_field(std::size_t width) {
  flush();
  if (field_width_) throw std::logic_error("a field is already open");
  field_width_ = width;
  field_offset_ = file_->patchable_position();
  if (field_offset_) file_->write(std::string(width, ' '));
}

void OutputFile::fill_field(std::string text) {
  if (!field_width_ || text.size() > *field_width_) throw std::logic_error("no field fits");
  text.resize(*field_width_, ' ');
  field_width_.reset();
  file_->write(text, field_offset_);
  if (spool_) spool_->copy_to(*file_);
  spool_.reset();
}

void OutputFile::flush() {
  if (!holds_back()) make_room(0);
}

void OutputFile::commit() {
  flush();
  if (field_width_) throw std::logic_error("a field is still open");
  file_->check_written();
  if (target_.empty() || (beside_target_ && rename_draft())) return;
  // The file can be written but not replaced: its folder is read-only, or it is a mount point.
  const auto target =
      opened(open(target_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), name_);
  file_->copy_to(*target);
  target->check_written();
}

std::optional<std::string> OutputFile::commit_partial() {
  std::optional<std::string> notice;
  if (const auto aside = place_for_partial(name_); aside && !target_.empty()) {
    notice = fmt::format("{} is left as it was, and the partial result is in {}", name_, *aside);
    target_ = name_ = *aside;
  }
  commit();
  return notice;
}

bool OutputFile::is_cut() const { return file_->is_cut(); }

std::optional<std::string> place_for_partial(const std::string& path) {
  struct stat old {};
  const bool taken = stat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode) && old.st_size > 0;
  return taken ? std::optional(path + ".partial") : std::nullopt;
}

void check_output_is_not_input(const std::string& output, const std::string& input) {
  const auto find = [](const std::string& path, int stream, struct stat& status) {
    return (is_standard_stream(path) ? fstat(stream, &status) : stat(path.c_str(), &status)) == 0;
  };
  struct stat written {};
  struct stat read {};
  if (find(output, STDOUT_FILENO, written) && find(input, STDIN_FILENO, read) &&
      S_ISREG(read.st_mode) && written.st_dev == read.st_dev && written.st_ino == read.st_ino) {
    throw FileError(is_standard_stream(output) ? "standard output" : output,
                    "this is the input file, and will not be overwritten");
  }
}

}  // namespace optface
