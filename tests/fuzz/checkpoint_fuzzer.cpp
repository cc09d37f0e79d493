// Any bytes as a checkpoint give a FileError or a state that can be saved again.
//
// A fuzzer cannot guess checksums. So the bytes are tried as a whole file, as records that get
// their checksums here, and as the state and rows of an enumeration by each method.
#include <unistd.h>

#include <cstdint>

#include "optface/enumerate/methods.hpp"
#include "optface/model/errors.hpp"
#include "optface/scale/checkpoint.hpp"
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

// A checksum does not make a forged state true, so the run is stopped once it has been read.
void resume(const std::string& path, Method method, bool stop_after_reading) {
  static const PointedSystem system = [] {
    Control control;
    return *make_pointed(testing::birkhoff(3), Shape::polyhedron, control);
  }();
  Control control;
  int readings = 0;
  const auto on_reading = [&](bool begins) {
    if (!begins && ++readings == 2 && stop_after_reading) control.stop(StopReason::interrupted);
  };
  Checkpoint checkpoint(path, {"input", "options"}, {.on_reading = on_reading});
  control.checkpoint = &checkpoint;
  StoppingSink sink(control);
  try {
    enumerate_by(method, system, sink, control);
  } catch (const Stopped&) {
    checkpoint.close();
  }
}

// Each record is its type, its task, and the length of its payload, in a byte each.
void append_records(const std::string& path, std::string_view bytes) {
  const std::shared_ptr<RecordFile> file = RecordFile::open(path, path);
  file->append({'N', 0, {}});
  while (bytes.size() >= 3) {
    const std::string_view payload = bytes.substr(3, static_cast<std::uint8_t>(bytes[2]));
    file->append(
        {static_cast<std::uint8_t>(bytes[0]), static_cast<std::uint8_t>(bytes[1]), payload});
    bytes.remove_prefix(3 + payload.size());
  }
  file->commit(true);
}

Method method_of(std::uint8_t byte) { return static_cast<Method>(byte % 3); }

}  // namespace

// Waiting for the disk would leave no time for fuzzing.
extern "C" int fsync(int /*descriptor*/) { return 0; }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const testing::ScratchFolder folder;
  static const std::vector<std::string> sound = [] {
    std::vector<std::string> files;
    for (std::uint8_t method = 0; method < 3; ++method) {
      resume(folder.path(std::to_string(method)), method_of(method), false);
      files.push_back(testing::file_content(folder.path(std::to_string(method))));
    }
    return files;
  }();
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
