// solve(), and the Solution that it returns.
#include <ostream>

#include "library/call.hpp"
#include "optface/exact/flint.hpp"
#include "optface/io/plot/solution_svg.hpp"
#include "optface/io/write/solution_writers.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface::v1 {
namespace {

engine::Detail engine_detail(Detail detail) {
  if (detail == Detail::nothing) return engine::Detail::nothing;
  return detail == Detail::summary ? engine::Detail::summary : engine::Detail::generators;
}

engine::HintUse hint_use_of(const SolveOptions& options) {
  if (options.hint_start && (options.exact_start || !options.start.empty())) {
    throw std::invalid_argument("hint_start excludes exact_start and a basis file");
  }
  using enum engine::HintUse;
  if (options.hint_start) return always;
  return options.exact_start ? never : automatic;
}

pipeline::SolveRequest request_of(const SolveOptions& options) {
  if (!options.plot && !options.axes.empty()) {
    throw std::invalid_argument("axes are given, but no plot is asked for");
  }
  if (options.first == 0U) throw std::invalid_argument("first must be positive");
  if (options.first && options.list) {
    throw std::invalid_argument("first and list both say how many vertices to give");
  }
  if (options.diverse == 0U || options.sample == 0U) {
    throw std::invalid_argument("diverse and sample must be positive");
  }
  if (options.seed && !options.sample) {
    throw std::invalid_argument("a seed is given, but no sample is asked for");
  }
  using enum VertexNeed::Rest;
  return {.options = {.primal = engine_detail(options.primal),
                      .dual = engine_detail(options.dual),
                      .ranges = options.ranges,
                      .method = engine_method(options.method),
                      .vertices = {options.list.value_or(0), options.list ? never : always},
                      .blocks = options.blocks,
                      .first = options.first.value_or(0),
                      .face = options.primal != Detail::nothing &&
                              (options.within || !options.then.empty()),
                      .project = options.project,
                      .spread = {options.diverse.value_or(0), options.sample.value_or(0),
                                 options.seed.value_or(0), options.centre},
                      .sensitivity = options.sensitivity},
          .hint = hint_use_of(options),
          .basis_file = optional_file_name(options.start),
          .plot = options.plot,
          .axes = options.axes,
          .files = solver_files_of(options),
          .within = options.within,
          .then = options.then,
          .only = options.only};
}

const engine::Solution& optimum_of(const Solution& solution) {
  switch (solution.status()) {
    case Status::optimal: return Access::state(solution).solution;
    case Status::infeasible: throw std::logic_error("the program is infeasible");
    case Status::unbounded: throw std::logic_error("the program is unbounded");
    default: throw std::logic_error("the computation stopped before an optimum was known");
  }
}

OptimalSet side_of(const Solution& solution, const std::optional<engine::OptimalSet>& set) {
  if (!set) throw std::logic_error("this side of the program was not asked for");
  return Access::make<OptimalSet>(solution, *set);
}

// Writes past the caller's locale and flags, which could group digits or print them in hexadecimal.
// A failure ends the writing, since a list can be endless, and shows in the caller's stream.
template <class Write>
void write_plainly(std::ostream& out, std::uint64_t vertices, const Write& write) {
  release_caches_at_thread_exit();
  const Control unstopped;
  Listing listing(vertices, unstopped);
  std::ostream plain(nullptr);
  plain.imbue(std::locale::classic());
  plain.rdbuf(out.rdbuf());
  try {
    plain.setstate(out.rdstate());
    plain.exceptions(std::ios::badbit | std::ios::failbit);
    write(plain, listing);
  } catch (const std::ios::failure&) {
    out.setstate(std::ios::badbit);
  }
}

}  // namespace

Solution solve(const Model& model, const SolveOptions& options) {
  return with_public_errors([&] {
    const auto& input = Access::state(model);
    Call call(options, input.file);
    pipeline::SolveRequest request = request_of(options);
    Basis basis;
    request.last_basis = input.start;
    request.options.on_basis = [&basis](const Basis& optimal) { basis = optimal; };
    const auto program = call.heed_rounding<LinearProgram>(input.program, options.snap);
    engine::Solution found;
    found.stop = call.run().answer_stop();
    if (program) found = pipeline::solve(call.run(), *program, request);
    found.notes.insert(found.notes.begin(), call.notes().begin(), call.notes().end());
    Solution solution =
        Access::make<Solution>(program ? program : input.program, std::move(found), options.plot,
                               options.list.value_or(Listing::kAll), call.stats(),
                               options.first.value_or(0), std::move(basis), input.file);
    call.finish(&solution);
    return solution;
  });
}

Status Solution::status() const {
  constexpr std::array kByOutcome = {Status::optimal, Status::infeasible, Status::unbounded,
                                     Status::unknown};
  return kByOutcome[static_cast<std::size_t>(state_->solution.outcome)];
}

Model Solution::model() const {
  Model model = model_of(*state_->program, state_->file);
  Access::state(model).program->snapped.reset();
  Access::state(model).start = state_->basis;
  return model;
}

Stats Solution::stats() const { return state_->stats; }

bool Solution::relaxed() const { return state_->program->is_relaxed; }

mpq_class Solution::objective() const { return optimum_of(*this).objective.to_mpq(); }

OptimalSet Solution::primal() const { return side_of(*this, optimum_of(*this).primal); }

OptimalSet Solution::dual() const { return side_of(*this, optimum_of(*this).dual); }

std::optional<mpq_class> Solution::within() const {
  const auto& stages = state_->solution.stages;
  if (!stages || !stages->bound) return std::nullopt;
  return stages->bound->to_mpq();
}

Vector Solution::then() const {
  Vector values;
  if (const auto& stages = state_->solution.stages) {
    for (const auto& optimum : stages->later_optima()) values.push_back(optimum.value.to_mpq());
  }
  return values;
}

void Solution::write_text(std::ostream& out, std::uint64_t vertices) const {
  write_plainly(out, state_->listed(vertices), [this](std::ostream& plain, Listing& listing) {
    SolutionText(plain, *state_->program, listing).write(state_->solution);
  });
}

void Solution::write_json(std::ostream& out, std::uint64_t vertices) const {
  write_plainly(out, state_->listed(vertices), [this](std::ostream& plain, Listing& listing) {
    write_solution_json(plain, *state_->program, state_->solution, listing);
  });
}

void Solution::write_svg(std::ostream& out) const {
  if (!state_->has_plot) throw std::logic_error("no plot was asked for");
  write_plainly(out, 0, [this](std::ostream& plain, Listing&) {
    plain << solution_svg(*state_->program, state_->solution);
  });
}

}  // namespace optface::v1
