// A worker rank's side of a search across processes. ranks.hpp describes the exchange.
#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "optface/enumerate/bas/driver/search_driver.hpp"

namespace optface {
namespace {

// A job ends early rather than send more than this.
constexpr std::size_t kMostResultBytes = 2 << 20;

class WorkerRank final : private BatchSink {
 public:
  WorkerRank(Cluster& cluster, const std::function<RowFormat(std::string_view)>& make_format,
             Control& control)
      : cluster_(cluster), make_format_(make_format), control_(control) {
    options_.scheduler = [this](Work work) { return scheduler(work); };
  }

  void serve() {
    while (true) {
      const std::string message = next_message();
      Decoder in(message);
      const auto request = static_cast<Request>(in.count());
      if (request == Request::shut_down) return send(reply_of(Reply::shut_down));
      const StopReason reason = run_until_stopped(control_, [&] { handle(request, in); });
      if (reason != StopReason::none) give_up(reason);
    }
  }

 private:
  BatchForm form(RowKind /*kind*/) const override {
    return {format_.append ? &format_ : nullptr, numbers_};
  }
  void take(RowKind /*kind*/, const BatchView& batch) override { rows_.append(batch); }

  // MPI would spin while it waits, and take the core from a rank that has work.
  std::string next_message() {
    const auto start = std::chrono::steady_clock::now();
    while (!has_message()) {
      const std::chrono::nanoseconds waited = std::chrono::steady_clock::now() - start;
      std::this_thread::sleep_for(
          std::min<std::chrono::nanoseconds>(waited / 16, std::chrono::milliseconds(5)));
    }
    return std::move(std::exchange(message_, std::nullopt)->bytes);
  }
  bool has_message() {
    if (!message_) message_ = cluster_.poll();
    return message_.has_value();
  }

  void handle(Request request, Decoder& in) {
    if (request == Request::job) return search_ ? do_job(in) : void();
    search_.reset();
    if (request == Request::cancel) return;
    search_number_ = in.count();
    options_.quantum = in.count();
    options_.edges = static_cast<EdgeMethod>(in.count());
    numbers_ = in.count() == 1;
    const std::string_view recipe = in.text();
    format_ = recipe.empty() ? RowFormat() : make_format_(recipe);
    search_.emplace(ProblemV::read(in), static_cast<BatchSink&>(*this), no_checkpoint_, options_,
                    control_);
    search_->restore(in);
  }

  void do_job(Decoder& in) {
    const auto start = std::chrono::steady_clock::now();
    budget_ = in.count();
    work_ = 0;
    rows_.clear();
    Statistics& statistics = control_.statistics;
    statistics.bases.set(0);
    statistics.pivots.set(0);
    KeyStack subtrees(search_->problem().table.variable_count());
    subtrees.read(in);
    if (!search_->run_job(subtrees)) return;

    Encoder out = reply_of(Reply::result);
    out.put_count(work_);
    out.put_count(std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count());
    out.put_count(statistics.bases.value());
    out.put_count(statistics.pivots.value());
    subtrees.write(out);
    rows_.view().write(out);
    send(out);
  }

  bool scheduler(Work work) {
    work_ += work.total();
    if (work_ >= budget_ * control_.threads() || rows_.bytes() >= kMostResultBytes) {
      search_->end_job();
    }
    return !has_message();
  }

  void give_up(StopReason reason) {
    search_.reset();
    Encoder out = reply_of(Reply::stopped);
    out.put_count(static_cast<std::uint64_t>(reason));
    send(out);
  }

  Encoder reply_of(Reply reply) const {
    Encoder out;
    out.put_count(static_cast<std::uint64_t>(reply));
    out.put_count(search_number_);
    return out;
  }
  void send(const Encoder& out) { cluster_.send_copy(0, out.bytes()); }

  Cluster& cluster_;
  const std::function<RowFormat(std::string_view)>& make_format_;
  Control& control_;
  std::optional<Cluster::Message> message_;

  std::uint64_t search_number_ = 0;
  RowFormat format_;
  bool numbers_ = false;
  SearchOptions options_;
  CheckpointLog no_checkpoint_;
  std::optional<SearchDriver> search_;

  std::uint64_t budget_ = 0;
  std::uint64_t work_ = 0;
  RowBatch rows_;
};

}  // namespace

void serve_root_rank(Cluster& cluster,
                     const std::function<RowFormat(std::string_view)>& make_format,
                     Control& control) {
  WorkerRank(cluster, make_format, control).serve();
}

}  // namespace optface
