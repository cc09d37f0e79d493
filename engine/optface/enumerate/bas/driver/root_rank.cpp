#include "optface/enumerate/bas/driver/root_rank.hpp"

#include <algorithm>
#include <thread>

namespace optface {
namespace {

// In quanta.
constexpr std::uint64_t kLeastBudget = 8;
constexpr std::uint64_t kGreatestBudget = 2000;
constexpr std::uint64_t kBudgetsPerRun = 32;
constexpr std::size_t kMostKeysPerJob = 1 << 12;

Encoder message_of(Order order) {
  Encoder out;
  out.put_count(static_cast<std::uint64_t>(order));
  return out;
}

}  // namespace

Dispatcher::Dispatcher(std::uint64_t engagement, std::string_view brief, const ProblemV& problem,
                       BatchSink& batch_sink, std::uint64_t quantum, Control& control)
    : cluster_(*control.cluster),
      engagement_(engagement),
      kind_(problem.kind()),
      batch_sink_(batch_sink),
      quantum_(quantum),
      control_(control),
      followers_(cluster_.peers(), {KeyStack(problem.table.variable_count())}) {
  const BatchForm form = batch_sink.form(kind_);
  const bool has_text = form.format != nullptr && form.format->append;
  Encoder out = message_of(Order::brief);
  out.put_count(engagement);
  out.put_count(quantum);
  out.put_count(form.numbers ? 1 : 0);
  out.put_text(has_text ? form.format->recipe : "");
  brief_ = std::make_shared<const std::string>(std::move(std::string(out.bytes()).append(brief)));
  for (std::size_t peer = followers_.size(); peer-- > 0;) idle_.push_back(peer);
}

Dispatcher::~Dispatcher() {
  for (std::size_t peer = 0; peer < followers_.size(); ++peer) {
    if (followers_[peer].is_briefed) send(peer, message_of(Order::cancel).bytes());
  }
  cluster_.disengage();
}

void Dispatcher::send(std::size_t peer, std::string_view message) {
  control_.statistics.message_bytes.add(message.size());
  cluster_.send_copy(peer, message);
}

void Dispatcher::collect(KeyStack& pool) {
  while (const std::optional<Cluster::Message> message = cluster_.poll()) {
    control_.statistics.message_bytes.add(message->bytes.size());
    Decoder in(message->bytes);
    const auto answer = static_cast<Answer>(in.count());
    if (in.count() != engagement_) continue;  // it crossed a cancellation
    if (answer == Answer::result) {
      take_result(message->peer, in, pool);
    } else {
      control_.stop(static_cast<StopReason>(in.count()));
      control_.check();
    }
  }
}

void Dispatcher::take_result(std::size_t peer, Decoder& in, KeyStack& pool) {
  Follower& follower = followers_[peer];
  const std::uint64_t work = in.count();
  control_.statistics.job_nanoseconds.add(in.count());
  control_.statistics.bases.add(in.count());
  control_.statistics.pivots.add(in.count());
  // Most subtrees are tiny, so a job needs as many as its budget gets through.
  const std::size_t before = pool.size();
  pool.read(in);
  if (pool.size() > before + follower.job.size() / 2) {
    keys_per_job_ -= keys_per_job_ / 4;
  } else if (2 * work < follower.budget && follower.job.size() >= keys_per_job_) {
    keys_per_job_ = std::min(2 * keys_per_job_, kMostKeysPerJob);
  }
  follower.job.clear();
  idle_.push_back(peer);
  const BatchView rows = BatchView::read(in);
  if (rows.rows > 0) batch_sink_.take(kind_, rows);
}

void Dispatcher::hand_out(KeyStack& pool) {
  const std::chrono::nanoseconds elapsed = std::chrono::steady_clock::now() - start_;
  const std::uint64_t budget = std::clamp<std::uint64_t>(
      elapsed.count() / kBudgetsPerRun, kLeastBudget * quantum_, kGreatestBudget * quantum_);
  for (; !idle_.empty() && !pool.empty(); idle_.pop_back()) {
    Follower& follower = followers_[idle_.back()];
    if (!std::exchange(follower.is_briefed, true)) {
      control_.statistics.message_bytes.add(brief_->size());
      cluster_.send(idle_.back(), brief_);
    }
    // If subtrees are scarce, the job ends soon and returns more of them.
    follower.budget = pool.size() < idle_.size() ? kLeastBudget * quantum_ : budget;
    pool.give_newest(std::clamp<std::size_t>(pool.size() / idle_.size(), 1, keys_per_job_),
                     follower.job);
    Encoder out = message_of(Order::job);
    out.put_count(follower.budget);
    follower.job.write(out);
    send(idle_.back(), out.bytes());
    control_.statistics.jobs.add();
  }
}

void Dispatcher::list_jobs(KeyStack& subtrees) const {
  for (const Follower& follower : followers_) subtrees.push_all(follower.job);
}

void shut_down_worker_ranks(Cluster& cluster) {
  for (std::size_t peer = 0; peer < cluster.peers(); ++peer) {
    cluster.send_copy(peer, message_of(Order::dismiss).bytes());
  }
  for (std::size_t left = cluster.peers(); left > 0;) {
    if (const std::optional<Cluster::Message> message = cluster.poll()) {
      left -= static_cast<Answer>(Decoder(message->bytes).count()) == Answer::farewell ? 1 : 0;
    } else {
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
  }
}

}  // namespace optface
