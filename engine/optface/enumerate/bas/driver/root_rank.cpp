#include "optface/enumerate/bas/driver/ranks.hpp"

#include <algorithm>
#include <thread>

namespace optface {
namespace {

// In quanta.
constexpr std::uint64_t kLeastBudget = 8;
constexpr std::uint64_t kGreatestBudget = 2000;
constexpr std::uint64_t kBudgetsPerRun = 32;
constexpr std::size_t kMostSubtreesPerJob = 1 << 12;
constexpr std::chrono::microseconds kPollInterval{100};

Encoder message_of(Request request) {
  Encoder out;
  out.put_count(static_cast<std::uint64_t>(request));
  return out;
}

}  // namespace

JobDispatcher::JobDispatcher(SearchState& state, BatchSink& batch_sink)
    : state_(state),
      control_(state.control),
      cluster_(*control_.cluster),
      batch_sink_(batch_sink),
      ranks_(cluster_.peers(), {KeyStack(state.variables())}) {
  const BatchForm form = batch_sink.form(state.problem.kind());
  Encoder out = message_of(Request::set_up);
  out.put_count(cluster_.acquisitions());
  out.put_count(state.options.quantum);
  out.put_count(static_cast<std::uint64_t>(state.options.edges));
  out.put_count(form.numbers ? 1 : 0);
  out.put_text(form.format != nullptr && form.format->append ? form.format->recipe : "");
  state.problem.write(out);
  state.save(out, KeyStack(state.variables()));
  set_up_ = std::make_shared<const std::string>(out.bytes());
  for (std::size_t peer = ranks_.size(); peer-- > 0;) idle_.push_back(peer);
}

JobDispatcher::~JobDispatcher() {
  for (std::size_t peer = 0; peer < ranks_.size(); ++peer) {
    if (ranks_[peer].is_set_up) send(peer, message_of(Request::cancel).bytes());
  }
  cluster_.release();
}

void JobDispatcher::exchange(KeyStack& own) {
  receive();
  if (idle_.empty()) return;
  state_.fill_unassigned(idle_.size() * subtrees_per_job_);
  if (state_.unassigned.empty()) own.give_older_half(state_.unassigned);
  send_jobs();
}

bool JobDispatcher::await_subtrees(CheckpointLog& checkpoint_log) {
  for (KeyStack none(state_.variables());; std::this_thread::sleep_for(kPollInterval)) {
    control_.check();
    exchange(none);
    checkpoint_log.save_if_due();
    state_.fill_unassigned(1);
    if (!state_.unassigned.empty()) return true;
    if (idle_.size() == ranks_.size()) return false;
  }
}

void JobDispatcher::send(std::size_t peer, std::string_view message) {
  control_.statistics.message_bytes.add(message.size());
  cluster_.send_copy(peer, message);
}

void JobDispatcher::receive() {
  while (const std::optional<Cluster::Message> message = cluster_.poll()) {
    control_.statistics.message_bytes.add(message->bytes.size());
    Decoder in(message->bytes);
    const auto reply = static_cast<Reply>(in.count());
    if (in.count() != cluster_.acquisitions()) continue;  // its search has been cancelled
    if (reply == Reply::result) {
      take_result(message->peer, in);
    } else {
      control_.stop(static_cast<StopReason>(in.count()));
      control_.check();
    }
  }
}

void JobDispatcher::take_result(std::size_t peer, Decoder& in) {
  Rank& rank = ranks_[peer];
  const std::uint64_t work = in.count();
  control_.statistics.job_nanoseconds.add(in.count());
  control_.statistics.bases.add(in.count());
  control_.statistics.pivots.add(in.count());
  // Most subtrees are tiny, so a job needs as many as its budget gets through.
  const std::size_t before = state_.unassigned.size();
  state_.unassigned.read(in);
  if (state_.unassigned.size() > before + rank.job.size() / 2) {
    subtrees_per_job_ -= subtrees_per_job_ / 4;
  } else if (2 * work < rank.budget && rank.job.size() >= subtrees_per_job_) {
    subtrees_per_job_ = std::min(2 * subtrees_per_job_, kMostSubtreesPerJob);
  }
  rank.job.clear();
  idle_.push_back(peer);
  const BatchView rows = BatchView::read(in);
  if (rows.rows > 0) batch_sink_.take(state_.problem.kind(), rows);
}

void JobDispatcher::send_jobs() {
  KeyStack& unassigned = state_.unassigned;
  const std::uint64_t quantum = state_.options.quantum;
  const std::chrono::nanoseconds elapsed = std::chrono::steady_clock::now() - start_;
  const std::uint64_t budget = std::clamp<std::uint64_t>(
      elapsed.count() / kBudgetsPerRun, kLeastBudget * quantum, kGreatestBudget * quantum);
  for (; !idle_.empty() && !unassigned.empty(); idle_.pop_back()) {
    Rank& rank = ranks_[idle_.back()];
    if (!std::exchange(rank.is_set_up, true)) {
      control_.statistics.message_bytes.add(set_up_->size());
      cluster_.send(idle_.back(), set_up_);
    }
    // If subtrees are scarce, the job ends soon and returns more of them.
    const std::size_t each = unassigned.size() / idle_.size();
    rank.budget = each == 0 ? kLeastBudget * quantum : budget;
    unassigned.give_newest(std::clamp<std::size_t>(each, 1, subtrees_per_job_), rank.job);
    Encoder out = message_of(Request::job);
    out.put_count(rank.budget);
    rank.job.write(out);
    send(idle_.back(), out.bytes());
    control_.statistics.jobs.add();
  }
}

void JobDispatcher::list_jobs(KeyStack& subtrees) const {
  for (const Rank& rank : ranks_) subtrees.push_all(rank.job);
}

void shut_down_worker_ranks(Cluster& cluster) {
  for (std::size_t peer = 0; peer < cluster.peers(); ++peer) {
    cluster.send_copy(peer, message_of(Request::shut_down).bytes());
  }
  for (std::size_t left = cluster.peers(); left > 0;) {
    if (const std::optional<Cluster::Message> message = cluster.poll()) {
      left -= static_cast<Reply>(Decoder(message->bytes).count()) == Reply::shut_down ? 1 : 0;
    } else {
      std::this_thread::sleep_for(kPollInterval);
    }
  }
}

}  // namespace optface
