#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "optface/io/write/no_optimum_text.hpp"
#include "optface/io/write/sensitivity_table.hpp"
#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface {
namespace {

constexpr std::size_t kNamesInOpening = 24;

std::vector<const OptimalSet*> sets_of(const Solution& solution) {
  std::vector<const OptimalSet*> sets;
  if (solution.primal) sets.push_back(&*solution.primal);
  if (solution.dual) sets.push_back(&*solution.dual);
  return sets;
}

std::string labelled(const std::string& label, const Rational& value, TextNumbers& numbers) {
  if (numbers.has_fixed_places()) return label + ' ' + numbers(value);
  const std::string decimal = rounded_decimal(value);
  const std::string exact = value.to_string();
  if (exact == decimal) return label + ' ' + exact;
  if (exact.size() > kLineWidth / 2)
    return fmt::format("{} about {}, exactly\n  {}", label, decimal, exact);
  const bool is_exact =
      (value * 1'000'000'000'000).is_integer() && decimal == rounded_decimal(value, 30);
  return fmt::format("{} {} ({}{})", label, exact, is_exact ? "" : "about ", decimal);
}

// The lines that follow the model's optimal value.
std::string stage_lines(const SolvedStages& stages, bool minimizes, TextNumbers& numbers) {
  std::string text;
  const std::optional<Gap>& gap = stages.asked.within;
  if (gap) {
    text += labelled(fmt::format("\nWithin {} of it, the objective is at {}", gap->text,
                                 minimizes ? "most" : "least"),
                     stages.bound.value(), numbers);
  }
  for (std::size_t k = 0; k < stages.asked.then.size(); ++k) {
    const std::string label = "\nThen " + stages.asked.then[k].text + ':';
    if (k == stages.later_optima().size()) return text + label + " unbounded over the set so far.";
    text += labelled(label, stages.later_optima()[k].value, numbers);
  }
  if (!gap) return text;
  return text + "\nBelow, \"optimal\" means within that bound" +
         (stages.asked.then.empty() ? "." : ", and best for each later objective in turn.");
}

std::string verdict(const LinearProgram& program, const Solution& solution, TextNumbers& numbers) {
  const bool minimizes = program.sense == Sense::minimize;
  switch (solution.stages ? Outcome::optimal : solution.outcome) {
    case Outcome::infeasible: return "Infeasible: no point satisfies all constraints and bounds.";
    case Outcome::unbounded:
      return fmt::format("Unbounded: the objective can be made as {} as you like.",
                         minimizes ? "small" : "large");
    case Outcome::unknown: return "No optimal value is known yet.";
    case Outcome::optimal: break;
  }
  const std::string label = fmt::format("Optimal value ({}):", minimizes ? "minimum" : "maximum");
  return labelled(label, solution.objective, numbers) +
         (solution.stages ? stage_lines(*solution.stages, minimizes, numbers) : "");
}

void write_uniqueness(std::ostream& out, const LinearProgram& program, const OptimalSet& set) {
  const bool primal = set.side == Side::primal;
  const char* subject = primal ? "The optimal solution is" : "The shadow prices are";
  if (!set.summary) {
    out << (primal ? "Whether the optimal solution is" : "Whether the shadow prices are")
        << " unique is not yet known.\n";
    return;
  }
  const std::vector<std::size_t>& varying = set.summary->varying;
  if (varying.empty()) {
    out << subject << " unique.\n";
    return;
  }
  out << fmt::format("{} not unique: {} of {} var{}, over a set of dimension {}.\n", subject,
                     with_commas(varying.size()),
                     counted(set.base.size(), primal ? "variable" : "price"),
                     varying.size() == 1 ? "ies" : "y", with_commas(set.summary->dimension));
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(varying.size(), kNamesInOpening); ++i) {
    names.push_back(coordinate_name(program, set.side, varying[i]));
  }
  if (varying.size() > kNamesInOpening) {
    names.push_back(fmt::format("and {} more", with_commas(varying.size() - kNamesInOpening)));
  }
  write_wrapped(out, names);
}

void write_counts(std::ostream& out, const OptimalSet& set) {
  if (!set.summary || set.summary->dimension == 0) return;
  const char* subject = set.side == Side::primal ? "The optimal set" : "The dual optimal set";
  const std::string lines = counted(set.summary->lines.size(), "line");
  if (!set.blocks) {
    const bool has_shapes = set.shapes && std::ranges::all_of(*set.shapes, &BlockShape::facets);
    out << fmt::format("{} has {}{}; its vertices and rays were not counted.\n", subject,
                       has_shapes ? counted(set.shapes->size(), "block") + " and " : "", lines);
    return;
  }
  const std::vector<Block>& blocks = *set.blocks;
  const std::string vertices = counted(set.vertex_count(), "vertex", "vertices");
  const auto finished = std::ranges::count_if(blocks, &Block::complete);
  if (finished < std::ssize(blocks)) {
    out << fmt::format("{} has at least {}, at least {} ray{} and {} ({} of {} finished).\n",
                       subject, vertices, with_commas(set.ray_count()),
                       set.ray_count() == 1 ? "" : "s", lines, with_commas(finished),
                       counted(blocks.size(), "block"));
    return;
  }
  out << fmt::format(
      "{} has {}, {} and {}{}.\n", subject, vertices, counted(set.ray_count(), "ray"), lines,
      blocks.size() > 1 ? ", in " + counted(blocks.size(), "independent block") : "");
}

const char* start_in_words(Start start) {
  if (start == Start::exact) return "The search began at the slack basis, with no floating point.";
  return start == Start::hint
             ? "The search began at a basis suggested in floating point, then checked exactly."
             : "The search began at the basis in the given file, then checked exactly.";
}

std::string incomplete_notice(StopReason reason) {
  return fmt::format("INCOMPLETE: {}. What is shown is true, but it is not all.\n",
                     Stopped(reason).what());
}

}  // namespace

void SolutionText::write_opening(const Solution& solution) {
  if (std::exchange(opened_, true)) return;
  out_ << verdict(program_, solution, numbers_) << '\n';
  if (program_.is_relaxed) {
    out_ << kRelaxationNotice;
  }
  out_ << snap_notice(program_.snapped);
  for (const OptimalSet* set : sets_of(solution)) write_uniqueness(out_, program_, *set);
  out_.flush();
}

void SolutionText::write(const Solution& solution) {
  write_opening(solution);
  for (const OptimalSet* set : sets_of(solution)) write_counts(out_, *set);
  if (solution.stop != StopReason::none) out_ << incomplete_notice(solution.stop);
  if (solution.outcome == Outcome::unknown) return;

  if (solution.check) write_check_text(out_, program_, *solution.check, numbers_);
  for (const PaperTable& table : solution.tables)
    write_paper_table(out_, program_, table, numbers_);
  write_no_optimum(out_, program_, solution, numbers_);
  for (const OptimalSet* set : sets_of(solution)) {
    write_set_details(out_, program_, *set, listing_, numbers_);
  }
  if (solution.sensitivity) {
    write_sensitivity_text(out_, program_, *solution.sensitivity, numbers_);
  }
  out_ << '\n';
  out_ << numbers_.footnote();
  out_ << start_in_words(solution.start) << '\n';
  const StopReason stop = listing_.stop_reason(solution);
  if (stop != StopReason::none) out_ << incomplete_notice(stop);
}

}  // namespace optface
