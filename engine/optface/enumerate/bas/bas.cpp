#include "optface/enumerate/bas/bas.hpp"

#include <algorithm>
#include <utility>

#include "optface/enumerate/bas/cross_section.hpp"
#include "optface/lp/minimal_form.hpp"
#include "optface/lp/standard_form.hpp"

namespace optface {
namespace {

std::size_t tight_rows(const CarryingTable& start) {
  const IntegerView constants = start.table.column(kConstant).entries.first(start.constrained);
  return std::ranges::count_if(constants, &Integer::is_zero);
}

}  // namespace

Pivoting::Pivoting(const PointedSystem& system, BatchSink& batch_sink,
                   CheckpointLog& checkpoint_log, SearchOptions options, Control& control)
    : system_(system),
      batch_sink_(batch_sink),
      checkpoint_log_(checkpoint_log),
      options_(std::move(options)),
      control_(control),
      stage_(system.shape == Shape::polyhedron ? Stage::vertices : Stage::rays) {}

void Pivoting::run() {
  while (stage_ != Stage::finished) {
    if ((!search_ && !set_up()) || (search_ && !search_->run())) return;
    // A polyhedron without vertices is empty, and has no rays either.
    stage_ = stage_ == Stage::vertices && search_ ? Stage::rays : Stage::finished;
    search_.reset();
  }
}

// Starts this stage's search, if it has anything to find. Returns false if the scheduler ended it.
bool Pivoting::set_up() {
  if (!table8_) {
    table8_ = make_table(system_, control_);
    if (!make_feasible(table8_->table, table8_->constrained, control_)) return true;
  }
  std::optional<CarryingTable> table10;
  if (stage_ == Stage::rays) {
    std::optional<Tableau> cone = cone_at_first_ray(table8_->table, table8_->constrained, control_);
    if (!cone) return true;
    table10 = {*std::move(cone), table8_->constrained};
  }
  CarryingTable& start = table10 ? *table10 : *table8_;
  if (!make_minimal(start)) return false;
  begin_search({leading_rows(start.table, start.constrained),
                table10 ? Chart::projective : Chart::affine, start.image()});
  search_->start();
  return true;
}

// A degenerate first vertex may be the fault of the description and not of the polyhedron. That
// takes a linear program for each row to find out. Returns false if the scheduler ended it.
bool Pivoting::make_minimal(CarryingTable& start) {
  if (tight_rows(start) == 0) return true;
  bool allowed = true;
  const Counter& pivots = control_.statistics.simplex_pivots;
  std::uint64_t reported = pivots.value();
  const auto go_on = [&] {
    const std::uint64_t steps = 1 + pivots.value() - std::exchange(reported, pivots.value());
    allowed = allowed && options_.scheduler({.degenerate = steps * exchange_work(start.table)});
    checkpoint_log_.save_if_due();
    return allowed;
  };
  remove_implied_equations(start.table, start.constrained, control_, go_on);
  remove_redundant_rows(start.table, start.constrained, control_, go_on);
  return allowed;
}

void Pivoting::begin_search(ProblemV problem) {
  search_.emplace(std::move(problem), static_cast<BatchSink&>(*this), checkpoint_log_, options_,
                  control_);
}

BatchForm Pivoting::form(RowKind kind) const {
  BatchForm form = batch_sink_.form(kind);
  form.numbers |= checkpoint_log_.is_kept() && form.has_coordinates();
  return form;
}

void Pivoting::take(RowKind kind, const BatchView& batch) {
  checkpoint_log_.log(kind, batch);
  batch_sink_.take(kind, batch);
}

void Pivoting::save(Encoder& out) const {
  out.put_count(static_cast<std::uint64_t>(stage_));
  out.put_count(search_ ? 1 : 0);
  if (!search_) return;
  search_->problem().write(out);
  search_->save(out);
}

void Pivoting::restore(Decoder& in) {
  stage_ = static_cast<Stage>(in.count_below(3));
  if (in.count_below(2) == 0) return;
  ProblemV problem = ProblemV::read(in);
  require_form(problem.image.columns() == system_.image.columns() &&
                   stage_ == (problem.chart == Chart::affine ? Stage::vertices : Stage::rays),
               "a search does not fit its polyhedron");
  begin_search(std::move(problem));
  search_->restore(in);
}

}  // namespace optface
