// What `solve` exchanges with other solvers: a solution of theirs to check, and the optimal set as
// a model for them. Both work on Solution::face.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "optface/io/write/model_writer.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/pipeline/run.hpp"

namespace optface::pipeline {

// An empty name stands for no file.
struct SolverFileRequest {
  std::string check{};
  std::optional<std::vector<Rational>> point{};  // by column; checked in place of a file
  std::string export_file{};

  bool checks() const { return !check.empty() || point; }
  bool any() const { return checks() || !export_file.empty(); }
};

class SolverFiles {
 public:
  // Asks in `options` for what it needs. Throws std::invalid_argument if they do not combine with
  // the request, and FileError. All arguments but `options` must outlive this.
  SolverFiles(Run& run, const LinearProgram& program, const SolverFileRequest& request,
              SolveOptions& options);

  // Before the program is solved, so that a bad file costs no time. Throws FileError and Stopped.
  void read();
  // Exports the set and checks the point, as far as the solution allows. Sets its stop, if one
  // comes.
  void finish(Solution& solution, const SimplexOptions& simplex);

 private:
  void check(Solution& solution, const SimplexOptions& simplex);

  Run& run_;
  const LinearProgram& program_;
  const SolverFileRequest& request_;
  std::optional<std::vector<Rational>> point_;
  ModelFormat format_ = ModelFormat::lp;
  std::optional<OutputFile> export_;
  std::vector<std::string> notes_;
};

}  // namespace optface::pipeline
