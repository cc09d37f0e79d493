// A file of checksummed records that grows at its end, and changes for a later reader only when it
// is committed.
//
// The header says how many bytes count. A commit first forces the records to the disk, and then
// replaces the header by one write within one sector. So whenever the process or the machine dies,
// the file holds its last commit. Rewriting all of it each time would cost more the longer a run
// is.
//
// A process that has the file open holds a lock on it. Every failure is a FileError.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace optface {

// Some whole records, by their place in the file.
struct Extent {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint64_t size() const { return end - begin; }
};

struct Record {
  std::uint8_t type = 0;
  std::uint32_t task = 0;
  std::string_view payload;
};

// Makes the file, and its name, outlast a power cut, as far as the system can.
void make_durable(const std::string& path);

class RecordFile {
 public:
  static constexpr int kLatestFormat = 2;

  // Null if there is no such file. Changes nothing. `name` is what messages call it.
  static std::shared_ptr<RecordFile> open(const std::string& path, const std::string& name);
  // An empty file that takes the place of `path` at its first commit. Unless it `replaces` one that
  // the caller has open, there must be none.
  static std::shared_ptr<RecordFile> draft(const std::string& path, const std::string& name,
                                           bool replaces);
  RecordFile(const RecordFile&) = delete;
  RecordFile& operator=(const RecordFile&) = delete;
  ~RecordFile();

  int format() const { return format_; }
  void set_format(int format) { format_ = format; }  // written at the next commit

  Extent contents() const;
  // Reads the first record of `rest` into `buffer`, and removes it from `rest`.
  Record read(Extent& rest, std::string& buffer) const;

  Extent append(const Record& record);
  // After the last commit of a run, any change to the file's length is damage too.
  void commit(bool last);
  void remove();

 private:
  RecordFile(int descriptor, std::string path, std::string name);

  void lock();
  void read_header();
  void write_header(bool closed);
  void read_bytes(std::uint64_t offset, char* bytes, std::size_t size) const;
  void write_bytes(std::uint64_t offset, std::string_view bytes);
  void force_to_disk();
  [[noreturn]] void refuse(const std::string& cause) const;
  [[noreturn]] void fail(const char* action) const;

  int descriptor_;
  std::string path_;
  std::string name_;
  int format_ = kLatestFormat;
  std::uint64_t end_ = 0;
  bool is_draft_ = false;
  bool is_being_written_ = false;
};

}  // namespace optface
