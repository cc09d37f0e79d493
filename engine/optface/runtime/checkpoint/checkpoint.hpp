// A checkpoint: for each enumeration of a run, the rows that it has found and the state from which
// it finds the others. engine/docs/reference/checkpoints.md defines the file.
//
// Rows are appended as they are found, and count once a state follows them. A resumed run sends
// them to its sink again, so nothing that writes an answer need know of checkpoints.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/checkpoint/record_file.hpp"
#include "optface/runtime/control.hpp"
#include "optface/runtime/row_batch.hpp"

namespace optface {

// One method at work on one pointed system, in a form that a checkpoint can save and resume.
class Enumeration {
 public:
  virtual ~Enumeration() = default;

  // Sends the vertices, if the system is a polyhedron, and then the rays. An empty polyhedron sends
  // nothing. Throws Stopped.
  virtual void run() = 0;
  // Whether run() has only to send what is known.
  virtual bool is_finished() const = 0;

  // Valid when run() has returned or thrown Stopped, and whenever it asks its log to save.
  virtual void save(Encoder& out) const = 0;
  // Before run(): the state, and then the rows that it had logged. Both throw Malformed.
  virtual void restore(Decoder& in) = 0;
  virtual void replay(RowKind kind, const BatchView& batch) = 0;
};

// What a checkpoint belongs to.
struct RunKey {
  std::string input;    // a digest
  std::string options;  // those that decide what is saved, as the user would type them
};

// A short text that stands for an input. It depends on the numbers and the names, not on how the
// file was saved. It only tells the user of a mix-up: each enumeration's rows are compared in full.
std::string digest_of(const Description& polyhedron, const Control& control);
std::string digest_of(const LinearProgram& program, const Control& control);

struct CheckpointOptions {
  // Seconds between two saves. Without it they grow from one second to five minutes.
  std::optional<double> interval{};
  // Is told when a ResumeOverhead begins and ends. Those of different threads may overlap.
  std::function<void(bool)> on_resume_overhead = [](bool) {};
};

class Checkpoint {
 public:
  // Opens the file, or starts it. Throws FileError, and leaves the file alone, if it is damaged or
  // has another run key.
  Checkpoint(const std::string& path, const RunKey& run_key, CheckpointOptions options);

  bool is_resumed() const { return is_resumed_; }
  // A resumed file keeps its format, which says how a run is divided into enumerations.
  int format() const { return format_; }
  // Requires a resumed file in which no enumeration has begun again. `read` may throw Malformed.
  void read_first_subject(const std::function<void(Decoder&)>& read) const;
  // A run ends with close() if it is to be resumed, and with remove() once its answer is safe.
  void close();
  void remove() { file_->remove(); }

 private:
  friend class ResumeOverhead;
  friend class CheckpointLog;
  using Clock = std::chrono::steady_clock;
  using Extents = std::vector<Extent>;

  struct Progress {
    Extents rows;
    Extents state;
    std::uint64_t state_bytes = 0;  // of their payloads
  };
  // The records of one enumeration that still matter.
  struct Task {
    Extents subject;
    bool has_state = false;
    Progress saved;    // up to the last whole state
    Progress pending;  // since then
  };

  void read_index();
  void index(const Record& record, Extent extent);
  std::uint32_t claim(std::string_view subject);
  void append(const Record& record);
  void commit(bool last);
  void compact();
  Clock::time_point next_save_after(Clock::time_point begun) const;

  std::string name_;
  std::string path_;
  std::string run_key_;
  CheckpointOptions options_;
  bool is_resumed_ = false;
  int format_ = RecordFile::kLatestFormat;
  Clock::time_point start_ = Clock::now();

  std::mutex mutex_;
  std::shared_ptr<RecordFile> file_;
  std::vector<Task> tasks_;
  std::multimap<std::string, std::uint32_t, std::less<>> unclaimed_;  // by subject
  bool has_written_ = false;
  Clock::time_point next_commit_;
};

// While it lives, the run does work that every resumed run must repeat and that grows with the
// checkpoint. A time limit does not count that work, or a chain of short runs might never advance.
class ResumeOverhead {
 public:
  // Marks nothing without a checkpoint.
  explicit ResumeOverhead(const Checkpoint* checkpoint) : checkpoint_(checkpoint) { tell(true); }
  ResumeOverhead(const ResumeOverhead&) = delete;
  ResumeOverhead& operator=(const ResumeOverhead&) = delete;
  ~ResumeOverhead() { tell(false); }

 private:
  void tell(bool begins) const {
    if (checkpoint_ != nullptr) checkpoint_->options_.on_resume_overhead(begins);
  }

  const Checkpoint* checkpoint_;
};

// One enumeration's part of the checkpoint. Without a checkpoint it does nothing.
class CheckpointLog {
 public:
  // Runs the enumeration from its last saved state, if any, and saves it when it ends or is
  // stopped. The subject says in full what is enumerated, so two enumerations with the same
  // subject are interchangeable.
  void run(Checkpoint& checkpoint, std::string_view subject, Enumeration& enumeration,
           const Control& control);

  // For the enumeration, while it runs. Its state must account for exactly the rows logged so far.
  bool is_kept() const { return checkpoint_ != nullptr; }
  void log(RowKind kind, const BatchView& batch);
  bool is_due() const { return is_kept() && Checkpoint::Clock::now() >= next_save_.load(); }
  void save_if_due() {
    if (is_due()) save();
  }

 private:
  bool restore(const Control& control);
  void append(std::uint8_t type, std::string_view payload);
  void write_rows();
  void save();

  Checkpoint* checkpoint_ = nullptr;
  std::uint32_t task_ = 0;
  Enumeration* enumeration_ = nullptr;
  std::atomic<Checkpoint::Clock::time_point> next_save_;
  RowKind kind_ = RowKind::vertex;
  RowBatch unwritten_;
};

}  // namespace optface
