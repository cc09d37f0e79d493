// Any bytes as a checkpoint give a FileError or a state that can be saved again.
//
// A fuzzer cannot guess checksums. So the bytes are tried as a whole file, as records that get
// their checksums here, and as the state and rows of an enumeration by each method.
#include <cstdint>
#include <cstdlib>

#include "optface/enumerate/methods.hpp"
#include "optface/model/errors.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "support/families.hpp"
#include "support/scratch.hpp"

namespace {

using namespace optface;

class StoppingSink final : public RowSink {
 public:
  explicit StoppingSink(Control& control) : control_(control) {}
  void add(RowKind /*kind*/, IntegerView /*row*/) override {
    control_.stop(StopReason::interrupted);
  }

 private:
  Control& control_;
};

// A checksum does not make a forged state true, so a resumed run stops once it has been read.
void resume(const std::string& path, Method method, bool is_forged) {
  static const Polyhedron system = testing::pointed(testing::birkhoff(4));
  Control control;
  int readings = is_forged ? 0 : 2;
  const auto on_reading = [&](bool begins) {
    if (!begins && ++readings == 2) control.stop(StopReason::interrupted);
  };
  Checkpoint checkpoint(path, {"input", "options"}, {.on_resume_overhead = on_reading});
  control.checkpoint = &checkpoint;
  StoppingSink sink(control);
  try {
    enumerate_by(method, system, sink, control);
  } catch (const Stopped&) {
    checkpoint.close();
  }
}

// Each record is its type and its task, in a byte each, and its payload's length in two.
void append_records(const std::string& path, std::string_view bytes) {
  const std::shared_ptr<RecordFile> file = RecordFile::open(path, path);
  file->append({'N', 0, {}});
  const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(bytes[i]); };
  while (bytes.size() >= 4) {
    const std::string_view payload = bytes.substr(4, byte(2) + 256 * byte(3));
    file->append({byte(0), byte(1), payload});
    bytes.remove_prefix(4 + payload.size());
  }
  file->commit(true);
}

// The same form of the records that follow a file's subject.
std::string records_of(const std::string& path) {
  const std::shared_ptr<RecordFile> file = RecordFile::open(path, path);
  std::string bytes;
  std::string buffer;
  for (Extent rest = file->contents(); rest.size() > 0;) {
    const Record record = file->read(rest, buffer);
    const std::size_t size = record.payload.size();
    bytes +=
        {static_cast<char>(record.type), 0, static_cast<char>(size), static_cast<char>(size >> 8)};
    bytes += record.payload;
    if (record.type == 'T') bytes.clear();
  }
  return bytes;
}

Method method_of(std::uint8_t byte) { return static_cast<Method>(byte % 3); }

// A sound checkpoint for each method. If the variable names a folder, their records go there.
std::vector<std::string> sound_files(const testing::ScratchFolder& folder) {
  std::vector<std::string> files;
  for (std::uint8_t method = 0; method < 3; ++method) {
    const std::string path = folder.path(std::to_string(method));
    resume(path, method_of(method), false);
    files.push_back(testing::file_content(path));
    if (const char* seeds = std::getenv("OPTFACE_WRITE_SEEDS")) {
      std::ofstream(std::string(seeds) + "/records" + std::to_string(method))
          << static_cast<char>(method) << records_of(path);
    }
  }
  return files;
}

}  // namespace

// Waiting for the disk would leave no time for fuzzing.
extern "C" int fsync(int /*descriptor*/) { return 0; }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const testing::ScratchFolder folder;
  static const std::vector<std::string> sound = sound_files(folder);
  if (size == 0) return 0;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const bool is_whole_file = bytes[0] == 'o';
  const std::string path = folder.write("fuzzed", is_whole_file ? bytes : sound[data[0] % 3]);
  if (!is_whole_file) append_records(path, bytes.substr(1));
  try {
    resume(path, method_of(data[0]), true);
  } catch (const FileError&) {
    return 0;
  }
  return 0;
}
