#include "optface/pipeline/run.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "optface/io/read/input_file.hpp"
#include "optface/model/errors.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface::pipeline {
namespace {

// The same for all names of one file, which need not exist.
std::string place_of(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return "-";
  std::error_code ignored;
  const auto resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  return resolved.empty() ? path : resolved.string();
}

std::vector<Output> all_outputs(const RunOptions& options, std::vector<Output> outputs) {
  outputs.insert(outputs.begin(), {"certificate", options.certificate});
  for (const Output& whole : std::vector(outputs)) {
    outputs.push_back({"partial " + whole.role, place_for_partial(whole.path).value_or("")});
  }
  outputs.insert(outputs.begin(), {"checkpoint", options.checkpoint});
  std::erase_if(outputs, [](const Output& output) { return output.path.empty(); });
  return outputs;
}

void check_outputs_differ(const std::vector<Output>& outputs) {
  for (auto one = outputs.begin(); one != outputs.end(); ++one) {
    for (auto other = one + 1; other != outputs.end(); ++other) {
      if (one->path == "/dev/null" || place_of(one->path) != place_of(other->path)) continue;
      throw FileError(one->path,
                      fmt::format("the {} and the {} need a file each", one->role, other->role));
    }
  }
}

}  // namespace

Run::Run(RunOptions options, FrontEnd front_end)
    : options_(std::move(options)),
      front_end_(std::move(front_end)),
      outputs_(all_outputs(options_, front_end_.outputs)),
      watchdog_(control_, options_.time_limit, options_.memory_limit, front_end_.tick) {
  control_.set_threads(options_.threads != 0 ? options_.threads : available_cores());
  control_.cluster = options_.cluster;
  if (!options_.checkpoint.empty() && place_of(options_.checkpoint) == "-") {
    throw FileError("standard output", "a checkpoint must be a regular file");
  }
  if (!options_.input.empty()) protect_input(options_.input);
  check_outputs_differ(outputs_);
}

Run::~Run() {
  try {
    if (checkpoint_) checkpoint_->close();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): its last commit stands
  }
}

Poll Run::poll() {
  return [this](std::size_t bytes) { bytes == 0 ? control_.check() : control_.reserve(bytes); };
}

void Run::note_on_input(const std::string& text) const {
  const std::string file = options_.input.empty() ? "the input" : input_name(options_.input);
  front_end_.note_on_input(fmt::format("{}: note: {}", file, text));
}

void Run::doubt_input(const std::string& text) {
  if (!std::exchange(doubts_input_, true)) note_on_input(text);
}

void Run::add_output(Output output) {
  outputs_.push_back(std::move(output));
  if (!options_.input.empty()) protect_input(options_.input);
  check_outputs_differ(outputs_);
}

void Run::protect_input(const std::string& path) const {
  for (const Output& output : outputs_) check_output_is_not_input(output.path, path);
}

void Run::open_files(const std::function<RunKey()>& run_key) {
  const RunKey key = options_.checkpoint.empty() ? RunKey{} : run_key();
  const std::lock_guard lock(mutex_);
  if (is_finished_) control_.check();
  if (wants_certificate()) certificate_.emplace(options_.certificate, front_end_.warn, control_);
  if (options_.checkpoint.empty()) return;
  control_.checkpoint = &checkpoint_.emplace(
      options_.checkpoint, key,
      CheckpointOptions{options_.checkpoint_interval,
                        [this](bool begins) { watchdog_.hold_clock(begins); }});
  if (is_resumed()) front_end_.note("resuming from " + options_.checkpoint);
}

void Run::finish(StopReason stop, const std::function<Certified()>& certify) {
  Certified certified = wants_certificate() ? Certified::nothing : Certified::all;
  if (certificate_ && certify) {
    certificate_->heed_stop();
    run_until_stopped(control_, [&] { certified = certify(); });
  }
  const std::lock_guard lock(mutex_);
  if (is_finished_) return;
  if (certificate_) certified = certificate_->finish(certified, stop);
  certificate_.reset();
  answer_stop_ = stop;
  is_complete_ = stop == StopReason::none && certified == Certified::all;
  // If nothing stopped the run, another would end the same way.
  if (!is_complete_ && (stop != StopReason::none || control_.stop_reason() != StopReason::none)) {
    close_checkpoint();
  } else if (checkpoint_) {
    for (const Output& output : outputs_) {
      if (output.path != "-" && output.path != options_.checkpoint) make_durable(output.path);
    }
    checkpoint_->remove();
  }
  control_.checkpoint = nullptr;
  checkpoint_.reset();
  is_finished_ = true;
}

void Run::abandon(StopReason stop) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(is_finished_, true)) return;
  answer_stop_ = stop;
  close_checkpoint();
  is_complete_ = stop == StopReason::none && !wants_certificate();
  if (wants_certificate())
    front_end_.warn("the stop came before " + options_.certificate + " was written");
}

void Run::close_checkpoint() {
  if (checkpoint_) checkpoint_->close();
  std::error_code ignored;
  can_resume_ = std::filesystem::is_regular_file(options_.checkpoint, ignored);
}

}  // namespace optface::pipeline
