#include "optface/enumerate/bas/driver/vertex_search.hpp"

#include <algorithm>
#include <chrono>
#include <shared_mutex>
#include <thread>
#include <utility>

#include "optface/lp/standard_form.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kStepsBeforeSparing = 64;
// A search shorter than these many quanta is not worth a thread, or a message.
constexpr std::uint64_t kStintsBeforeThreads = 2;
constexpr std::uint64_t kStintsBeforeFollowers = 20;
constexpr std::size_t kRefill = 16;
// A closed search needs room for the output's buffers, and for each walker's parents and rows.
constexpr std::size_t kRoomForAll = 6 << 20;
constexpr std::size_t kRoomForEach = 4 << 20;
constexpr std::size_t kSlightGrowth = 1 << 18;
constexpr std::chrono::microseconds kNap{100};

}  // namespace

VertexSearch::VertexSearch(ProblemV problem, BatchSink& batch_sink, CheckpointLog& checkpoint_log,
                           const SearchOptions& options, Control& control)
    : problem_(std::move(problem)),
      batch_sink_(batch_sink),
      checkpoint_log_(checkpoint_log),
      options_(options),
      control_(control),
      thread_pool_(thread_pool_of(control)),
      vertices_(problem_.table, options.hash_mask, control),
      spared_(problem_.table,
              [this](Var v) {
                return problem_.chart == Chart::projective ||
                       is_bounded(problem_.table, v, control_);
              }),
      next_choice_(kStepsBeforeSparing),
      gate_(thread_pool_),
      desk_(thread_pool_),
      pool_(problem_.table.variable_count()) {}

void VertexSearch::start() {
  const Tableau& table = problem_.table;
  VariableSet zeros(table.variable_count());
  assign_nonbasic(zeros, table);
  for (const Row r : table.rows()) {
    zeros.insert_if(table.variable(r), table.at(r, kConstant).is_zero());
  }
  const Marks marks = vertices_.insert_growing(zeros).marks;
  // The apex of a cone is its only vertex, however many edges it has.
  if (problem_.chart == Chart::affine && max_bits(table.column(kConstant).entries) == 0) {
    marks.add(Marks::kTaken | Marks::kDone);
  }
  std::vector<Integer> first(problem_.image.row(0).begin(), problem_.image.row(0).end());
  make_primitive(first);
  RowBatch rows;
  rows.reset(batch_sink_.form(problem_.kind()));
  rows.add(first);
  batch_sink_.take(problem_.kind(), rows.view());
}

void VertexSearch::save(Encoder& out) const {
  vertices_.save(out);
  KeyStack waiting = pool_;
  for (const Seat& seat : seats_) waiting.push_all(seat.load.subtrees);
  if (dispatcher_) dispatcher_->list_jobs(waiting);
  waiting.write(out);
}

void VertexSearch::restore(Decoder& in) {
  vertices_.restore(in);
  pool_.read(in);
  require_form(pool_.empty() || vertices_.is_closed(), "an open search has subtrees");
}

void VertexSearch::assign(const KeyStack& subtrees) {
  next_id_ = vertices_.id_limit();
  pool_ = subtrees;
}

KeyStack VertexSearch::take_rest() {
  KeyStack rest = pool_;
  pool_.clear();
  for (Seat& seat : seats_) seat.load.subtrees.give_newest(seat.load.subtrees.size(), rest);
  return rest;
}

bool VertexSearch::run() try {
  form_ = batch_sink_.form(problem_.kind());
  is_halted_ = is_winding_down_ = false;
  do {
    Seat& seat = free_seat();
    if (!vertices_.is_closed()) list_waiting(seat.load);
    TaskGroup walks(thread_pool_, Grain::walk);
    walks_ = &walks;
    walks.run_and_wait([&] { walk(seat); });
  } while (!is_halted_ && await_followers());
  if (dispatcher_) dispatcher_->list_jobs(pool_);
  dispatcher_.reset();
  return !is_halted_;
} catch (const Stopped&) {
  for (Seat& seat : seats_) {
    try {
      hand_in_rows(seat.load);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the checkpoint log has them by then
    }
  }
  throw;
}

VertexSearch::Seat& VertexSearch::free_seat() {
  if (free_seats_.empty())
    free_seats_.push_back(&seats_.emplace_back(problem_.table.variable_count()));
  Seat& seat = *free_seats_.back();
  free_seats_.pop_back();
  seat.load.rows.reset(form_);
  return seat;
}

void VertexSearch::walk(Seat& seat) {
  Load& load = seat.load;
  const std::shared_lock inside(gate_);
  try {
    if (!seat.walker) {
      seat.walker = std::make_unique<Walker>(
          Terrain{problem_, vertices_, spared_, options_, form_.has_coordinates()}, load,
          [this, &load](Pause reason) { return check_in(load, reason); }, control_);
    }
    while (!is_halted_ && !is_winding_down_ && (seat.walker->step() || refill(load))) {
    }
    const std::lock_guard lock(desk_);
    hand_in_rows(load);
    report_work(load);
    free_seats_.push_back(&seat);
  } catch (...) {
    is_halted_ = true;
    throw;
  }
}

bool VertexSearch::refill(Load& load) {
  if (!vertices_.is_closed()) return false;
  const std::lock_guard lock(desk_);
  top_up_pool(kRefill);
  pool_.give_newest(kRefill, load.subtrees);
  return !load.subtrees.empty();
}

void VertexSearch::top_up_pool(std::size_t size) {
  VariableSet zeros(problem_.table.variable_count());
  for (; pool_.size() < size && next_id_ < vertices_.id_limit(); ++next_id_) {
    if (!vertices_.has_id(next_id_) || vertices_.marks(next_id_).has(Marks::kDone)) continue;
    vertices_.read(next_id_, zeros);
    pool_.push(zeros.key());
    vertices_.marks(next_id_).add(Marks::kDone);
  }
}

bool VertexSearch::check_in(Load& load, Pause reason) {
  // Another may be writing to a file, which is over sooner than a quantum.
  if (reason != Pause::set_is_full && desk_.is_locked() &&
      load.tally.work.total() < load.quantum + load.quantum / 2) {
    return true;
  }
  std::unique_lock lock(desk_);
  hand_in_rows(load);
  report_work(load);
  if (is_halted_) return false;
  if (dispatcher_) share_with_followers(&load);
  const bool chores = has_chores(reason);
  if (!chores) share_with_threads(load);
  lock.unlock();
  if (!chores && !gate_.is_wanted()) return true;

  gate_.unlock_shared();
  std::exception_ptr error;
  if (chores) {
    const std::lock_guard alone(gate_);
    try {
      if (!is_halted_) do_chores(load, reason);
    } catch (...) {
      is_halted_ = true;  // before anyone sees what is half done
      error = std::current_exception();
    }
  }
  gate_.lock_shared();
  if (error) std::rethrow_exception(error);
  return !is_halted_;
}

void VertexSearch::hand_in_rows(Load& load) {
  if (load.rows.view().rows == 0) return;
  try {
    batch_sink_.take(problem_.kind(), load.rows.view());
  } catch (...) {
    load.rows.reset(form_);
    throw;
  }
  load.rows.reset(form_);
}

// Early quanta are short, so that the scheduler can end a small search in time.
void VertexSearch::report_work(Load& load) {
  const Tally tally = std::exchange(load.tally, {});
  control_.statistics.bases.add(tally.bases);
  control_.statistics.pivots.add(tally.pivots);
  work_ += tally.work.total();
  steps_ += tally.steps;
  load.quantum = std::min(work_ / 8, options_.quantum);
  if (is_halted_) return;
  try {
    if (!options_.scheduler(tally.work)) is_halted_ = true;
  } catch (...) {
    is_halted_ = true;
    throw;
  }
}

void VertexSearch::share_with_threads(Load& load) {
  if (work_ < kStintsBeforeThreads * options_.quantum || is_winding_down_) return;
  if (vertices_.is_closed()) top_up_pool(thread_pool_.size());
  for (std::size_t spawned = 0; spawned + 1 < thread_pool_.size() && walks_->has_idle_thread();
       ++spawned) {
    if (load.agenda.size() < 2 && load.subtrees.size() < 2 && pool_.empty()) return;
    Seat& seat = free_seat();
    load.agenda.give_older_half(seat.load.agenda);
    if (pool_.empty()) load.subtrees.give_oldest(load.subtrees.size() / 2, seat.load.subtrees);
    pool_.give_newest(1, seat.load.subtrees);
    seat.load.quantum = load.quantum;
    walks_->spawn([this, &seat] { walk(seat); });
  }
}

void VertexSearch::share_with_followers(Load* load) {
  dispatcher_->collect(pool_);
  const std::size_t wanted = dispatcher_->keys_wanted();
  if (wanted == 0) return;
  top_up_pool(wanted);
  if (pool_.empty() && load != nullptr)
    load->subtrees.give_oldest(load->subtrees.size() / 2, pool_);
  dispatcher_->hand_out(pool_);
}

// Returns whether there is work for this process again.
bool VertexSearch::await_followers() {
  while (dispatcher_) {
    control_.check();
    share_with_followers(nullptr);
    checkpoint_log_.save_if_due();
    top_up_pool(1);
    if (!pool_.empty()) return true;
    if (!dispatcher_->has_jobs_out()) break;
    std::this_thread::sleep_for(kNap);
  }
  return false;
}

bool VertexSearch::has_chores(Pause reason) const {
  return reason == Pause::set_is_full || checkpoint_log_.is_due() || wants_new_facet(reason) ||
         wants_followers();
}

bool VertexSearch::wants_new_facet(Pause reason) const {
  return reason == Pause::between_visits && steps_ >= next_choice_ && !vertices_.is_closed();
}

bool VertexSearch::wants_followers() const {
  return control_.cluster != nullptr && !control_.cluster->is_engaged() &&
         work_ >= kStintsBeforeFollowers * options_.quantum;
}

void VertexSearch::do_chores(Load& load, Pause reason) {
  if (reason == Pause::set_is_full && !vertices_.is_closed()) grow_or_close();
  if (wants_followers()) engage_followers();
  if (wants_new_facet(reason)) {
    next_choice_ = 2 * steps_;
    if (spared_.choose(vertices_)) list_waiting(load);
  }
  checkpoint_log_.save_if_due();
}

// The agendas grow with the set, by at most a third as much.
void VertexSearch::grow_or_close() {
  const std::size_t growth = vertices_.growth();
  const std::size_t room = growth + growth / 2 + kRoomForAll + kRoomForEach * thread_pool_.size();
  if (growth < options_.most_growth && (growth < kSlightGrowth || control_.has_room(room))) {
    vertices_.grow();
  } else {
    close();
  }
}

void VertexSearch::close() {
  vertices_.close();
  for (Seat& seat : seats_) seat.load.agenda = Frontier();
}

// Puts every vertex that needs a visit on this load's agenda, and on no other.
void VertexSearch::list_waiting(Load& load) {
  for (Seat& seat : seats_) seat.load.agenda = Frontier();
  VariableSet zeros(problem_.table.variable_count());
  for (std::size_t id = 0; id < vertices_.id_limit(); ++id) {
    if (!vertices_.has_id(id) || vertices_.marks(id).has(Marks::kTaken)) continue;
    vertices_.read(id, zeros);
    if (!spared_.holds(zeros)) load.agenda.add(id);
  }
}

void VertexSearch::engage_followers() {
  const std::optional<std::uint64_t> engagement = control_.cluster->try_engage();
  if (!engagement) return;
  close();
  Encoder brief;
  brief.put_count(static_cast<std::uint64_t>(options_.edges));
  problem_.write(brief);
  save(brief);
  dispatcher_.emplace(*engagement, brief.bytes(), problem_, batch_sink_, options_.quantum,
                      control_);
}

}  // namespace optface
