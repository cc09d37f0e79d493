// The commands. The command line, the library and MPI all call these.
//
// A front end makes a Run, turns its flags into a request, and presents the answer. A flag gets
// its meaning here: it is a field of a request, and if it changes what is enumerated, it is also
// part of the run key. No command throws Stopped; afterwards the Run says whether it is complete.
#pragma once

#include <array>

#include "optface/enumerate/convert.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/relations.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/pipeline/run.hpp"
#include "optface/pipeline/solver_files.hpp"

namespace optface::pipeline {

struct SolveRequest {
  SolveOptions options{};  // completed from the fields below, and from the Run
  HintUse hint = HintUse::automatic;
  std::string basis_file{};  // the first basis, if not empty
  bool plot = false;         // find what a picture shows, on these axes
  std::vector<std::array<std::string, 2>> axes{};
  SolverFileRequest files{};  // with any, no side is enumerated
  // The gap and the later objectives, as io/read/stages.hpp reads them.
  std::optional<std::string> within{};
  std::vector<std::string> then{};
  std::vector<std::string> only{};  // names, or patterns as model/names.hpp defines them
  Basis last_basis{};  // of an earlier solve: the start, unless a flag or a checkpoint has a say
};

// Calls `write_answer`, if given, before the certificate is built; it returns why what it wrote is
// incomplete, or `none`. Throws FileError, and std::invalid_argument for names that the program
// lacks or options that do not combine. With `first` or `blocks`, no side is enumerated.
Solution solve(Run& run, const LinearProgram& program, const SolveRequest& request,
               const std::function<StopReason(const Solution&)>& write_answer = {});
// The same up to the answer, for a command that goes on from there and calls Run::finish() itself.
Solution solve_unfinished(Run& run, const LinearProgram& program, const SolveRequest& request);

struct EnumerateRequest {
  Method method = Method::automatic;
  WantedRelations relations{};
};

// Sends the rows to `sink`, and then calls `end_answer`, as solve() calls `write_answer`.
// Throws FileError.
void enumerate(Run& run, const Description& polyhedron, const EnumerateRequest& request,
               RowSink& sink,
               const std::function<StopReason(const Relations&, StopReason)>& end_answer);

}  // namespace optface::pipeline
