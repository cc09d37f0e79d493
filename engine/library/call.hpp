// What every call of the public interface needs: its limits, its files, and its exceptions.
#pragma once

#include "library/access.hpp"
#include "optface/io/read/options.hpp"
#include "optface/model/errors.hpp"
#include "optface/pipeline/commands.hpp"

namespace optface::v1 {

// The engine's name for a file. "-" is a file like any other.
std::string file_name(const std::filesystem::path& path);
// The same, but an empty path stays empty.
std::string optional_file_name(const std::filesystem::path& path);

engine::Method engine_method(Method method);
engine::ReadOptions engine_options(const ReadOptions& options);

pipeline::SolverFileRequest solver_files_of(const SolveOptions& options);

// Throws std::invalid_argument if the value is given and is not positive.
std::optional<double> checked_limit(std::optional<double> value);

template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const engine::FileError& error) {
    throw FileError(error.what(), error.code());
  } catch (const engine::ClosedPipe& error) {
    throw FileError(error.what(), std::make_error_code(std::errc::broken_pipe));
  }
}

// A run as the library shows it: cancelled by a flag, and ended by an exception if incomplete.
class Call {
 public:
  // `limits` replaces the threads and limits of `options`.
  explicit Call(const Limits& limits, pipeline::RunOptions options = {});
  // For SolveOptions and EnumerateOptions. `input` is the file that was read, or empty.
  template <class Options>
  Call(const Options& options, const std::string& input)
      : Call(options.limits, {.input = input,
                              .certificate = optional_file_name(options.certificate),
                              .checkpoint = optional_file_name(options.checkpoint),
                              .checkpoint_interval = options.checkpoint_interval}) {}

  pipeline::Run& run() { return run_; }
  // Passes on a cancellation now, ahead of the watchdog.
  void look_for_cancellation();

  // Before the command: the input that it is to take, snapped or with a note on a rounded number.
  // After a stop the first returns null and has ended the run, and the second throws Stopped. The
  // polyhedron must outlive the result.
  template <class Input>
  std::shared_ptr<const Input> heed_rounding(std::shared_ptr<const Input> input, bool snap);
  std::shared_ptr<const Description> heed_rounding(const Polyhedron& polyhedron, bool snap);
  // On the input's numbers.
  const std::vector<std::string>& notes() const { return notes_; }

  Stats stats();
  // After the command. Throws Stopped unless the run is complete.
  void finish(const Solution* partial = nullptr);

 private:
  const std::atomic<bool>* cancel_;
  std::string warnings_;
  std::vector<std::string> notes_;
  pipeline::Run run_;  // last, since it looks for a cancellation from a thread of its own
};

}  // namespace optface::v1
