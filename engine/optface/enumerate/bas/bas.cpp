#include "optface/enumerate/bas/bas.hpp"

#include <utility>

#include "optface/enumerate/bas/tables.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

// Thrown to abort set_up() when the scheduler ends the search.
struct Preempted {};

}  // namespace

BasEnumeration::BasEnumeration(const Polyhedron& polyhedron, BatchSink& batch_sink,
                               CheckpointLog& checkpoint_log, SearchOptions options,
                               Control& control)
    : polyhedron_(polyhedron),
      batch_sink_(batch_sink),
      checkpoint_log_(checkpoint_log),
      options_(std::move(options)),
      control_(control),
      stage_(is_cone(polyhedron) ? Stage::rays : Stage::vertices) {}

void BasEnumeration::run() {
  while (stage_ != Stage::finished) {
    try {
      if (!search_) set_up();
    } catch (const Preempted&) {
      return;
    }
    if (search_ && !search_->run()) return;
    // A polyhedron without vertices is empty, and has no rays either.
    stage_ = stage_ == Stage::vertices && search_ ? Stage::rays : Stage::finished;
    search_.reset();
  }
}

// Starts this stage's search, if it has anything to find.
void BasEnumeration::set_up() {
  if (!table_eight_) {
    if (!polyhedron_.is_at_vertex()) announce_first_table();
    Polyhedron table = polyhedron_;
    if (!find_vertex(table, without_hint(), control_)) return;
    if (stage_ == Stage::vertices) reduce_degeneracy(table);
    table_eight_ = std::move(table);
  }
  if (stage_ == Stage::vertices) {
    begin_search(make_problem_v(*table_eight_, Chart::affine, control_));
  } else {
    Polyhedron table = table_ten(*table_eight_);
    if (!find_vertex(table, without_hint(), control_) || !eliminate_equations(table, control_))
      return;
    reduce_degeneracy(table);
    begin_search(make_problem_v(std::move(table), Chart::projective, control_));
  }
  search_->start();
}

// Each entry of the first table takes a few gcds, on numbers about as long as a whole row of the
// input. The scheduler hears of that beforehand, since another method may finish in less.
void BasEnumeration::announce_first_table() {
  constexpr std::uint64_t kGcdsPerEntry = 4;
  for (const BasicVariable& x : polyhedron_.basic) {
    std::uint64_t bits = 0;
    for (const Term& term : x.rates) bits += std::max(term.value.numerator().bits() - 2, 0);
    const std::uint64_t limbs = bits / 64;
    if (limbs == 0) continue;
    const std::uint64_t work = kGcdsPerEntry * x.rates.size() * limbs * (300 + limbs);
    if (!options_.scheduler({.length = work})) throw Preempted();
    checkpoint_log_.save_if_due();
  }
}

// A degenerate first vertex may be the fault of the description and not of the polyhedron. Finding
// out takes a linear program for each row, which counts as degenerate work.
void BasEnumeration::reduce_degeneracy(Polyhedron& table) {
  constexpr std::uint64_t kSetUpWorkPerRate = 200;
  if (table.is_minimal || !table.is_degenerate()) return;
  SimplexOptions options = without_hint();
  options.on_work = [this](std::uint64_t work) {
    if (!options_.scheduler({.degenerate = work})) throw Preempted();
    checkpoint_log_.save_if_due();
  };
  for (const BasicVariable& x : table.basic) options.on_work(kSetUpWorkPerRate * x.rates.size());
  make_minimal(table, options, control_);
}

void BasEnumeration::begin_search(ProblemV problem) {
  search_.emplace(std::move(problem), static_cast<BatchSink&>(*this), checkpoint_log_, options_,
                  control_);
}

BatchForm BasEnumeration::form(RowKind kind) const {
  BatchForm form = batch_sink_.form(kind);
  form.numbers |= checkpoint_log_.is_kept() && form.has_coordinates();
  return form;
}

void BasEnumeration::take(RowKind kind, const BatchView& batch) {
  checkpoint_log_.log(kind, batch);
  batch_sink_.take(kind, batch);
}

void BasEnumeration::save(Encoder& out) const {
  out.put_count(static_cast<std::uint64_t>(stage_));
  out.put_count(search_ ? 1 : 0);
  if (!search_) return;
  search_->problem().write(out);
  search_->save(out);
}

void BasEnumeration::restore(Decoder& in) {
  stage_ = static_cast<Stage>(in.count_below(3));
  if (in.count_below(2) == 0) return;
  ProblemV problem = ProblemV::read(in);
  require_form(problem.image.columns() == polyhedron_.coordinate_count &&
                   stage_ == (problem.chart == Chart::affine ? Stage::vertices : Stage::rays),
               "a search does not fit its polyhedron");
  begin_search(std::move(problem));
  search_->restore(in);
}

}  // namespace optface
