// One run of a command: its threads, its limits, and the files that it keeps beside the answer.
//
// A run prints nothing and handles no signal, so any number of them may share a process.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "optface/io/read/options.hpp"
#include "optface/pipeline/certificate_file.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "optface/runtime/watchdog.hpp"

namespace optface::pipeline {

// The flags that all commands share. An empty name stands for no file.
struct RunOptions {
  std::size_t threads = 0;               // 0 for one on each core
  std::optional<double> time_limit{};    // seconds
  std::optional<double> memory_limit{};  // MB of 2^20 bytes
  Cluster* cluster = nullptr;            // the other ranks of optface-mpi
  std::string input{};                   // the file of the model or polyhedron
  std::string certificate{};
  std::string checkpoint{};
  std::optional<double> checkpoint_interval{};  // seconds
};

struct Output {
  std::string role;  // for messages, such as "answer"
  std::string path;
};

// What the command line or the library adds to a run.
struct FrontEnd {
  using Message = std::function<void(const std::string&)>;

  std::vector<Output> outputs{};       // the files that it writes itself
  std::function<void()> tick = [] {};  // on the watchdog's thread, at each of its intervals
  Message note = [](const std::string&) {};
  Message warn = [](const std::string&) {};
  Message note_on_input = [](const std::string&) {};  // in the form of ReadOptions::notes
};

class Run {
 public:
  // Starts the clock. Throws FileError if an output would replace the input or another output.
  explicit Run(RunOptions options, FrontEnd front_end = {});
  // Saves the checkpoint, so that a failure elsewhere loses no work.
  ~Run();

  Control& control() { return control_; }
  double seconds() const { return watchdog_.seconds(); }
  std::optional<double> time_limit() const { return options_.time_limit; }
  // In bytes.
  std::size_t memory_limit() const { return watchdog_.memory_limit(); }
  // Holds a reading to the limits, by throwing Stopped.
  Poll poll();
  bool wants_certificate() const { return !options_.certificate.empty(); }
  bool wants_checkpoint() const { return !options_.checkpoint.empty(); }
  bool is_resumed() const { return checkpoint_ && checkpoint_->is_resumed(); }

  void note(const std::string& text) const { front_end_.note(text); }
  // A note on the input's numbers, which names its file.
  void note_on_input(const std::string& text) const;
  // The same, if it is the first to doubt that they are what was meant.
  void doubt_input(const std::string& text);
  bool doubts_input() const { return doubts_input_; }
  // A further file that the command writes. Throws FileError as the constructor does.
  void add_output(Output output);

  // A command calls these three in this order. The first throws FileError if an output would
  // replace this file.
  void protect_input(const std::string& path) const;
  // Opens the certificate and the checkpoint, if they are wanted. Only the latter needs the key.
  void open_files(const std::function<RunKey()>& run_key);
  CertificateOptions certificate() { return certificate_.value().options(); }
  // Requires that the answer has been delivered, cut short by `stop` or whole. Ends the
  // certificate, if any, with `certify`. Removes the checkpoint, unless the run has been stopped.
  void finish(StopReason stop, const std::function<Certified()>& certify = {});
  // For a front end that ends a stopped run in the command's place, from any thread. Like finish(),
  // but it drops the certificate. The command then opens and ends no more files.
  void abandon(StopReason stop);

  // After finish(): why the answer is incomplete, or `none`.
  StopReason answer_stop() const { return answer_stop_; }
  // After finish(): the answer is whole, and the certificate, if any, proves all of it.
  bool is_complete() const { return is_complete_; }
  // After finish(): the same command would go on from a checkpoint.
  bool can_resume() const { return can_resume_; }

 private:
  void close_checkpoint();

  RunOptions options_;
  FrontEnd front_end_;
  std::vector<Output> outputs_;  // all that the run may write, partial results included
  Control control_;
  std::mutex mutex_;  // for what follows, against abandon()
  std::optional<CertificateFile> certificate_;
  std::optional<Checkpoint> checkpoint_;
  StopReason answer_stop_ = StopReason::none;
  bool is_finished_ = false;
  bool is_complete_ = false;
  bool can_resume_ = false;
  bool doubts_input_ = false;
  Watchdog watchdog_;  // last, since its thread uses the others
};

}  // namespace optface::pipeline
