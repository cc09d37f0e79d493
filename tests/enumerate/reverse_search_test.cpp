// b.a.s. once its set of vertices has frozen, on threads, and with worker ranks.
#include <gtest/gtest.h>

#include <deque>
#include <mutex>
#include <thread>

#include "enumerate/searches.hpp"
#include "optface/enumerate/bas/driver/ranks.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

using namespace optface::testing;

TEST(ReverseSearch, FindsWhatDoubleDescriptionDoes) {
  std::size_t large = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Polyhedron system = random_pointed(seed, 6 + seed % 5);
    const FoundRows expected = found_by(Method::dd, system);
    const SearchOptions closing{.edges = static_cast<EdgeMethod>(seed / 4 % 4),
                                .most_growth = seed % 3 == 0 ? 3000U : 0U};
    const std::uint64_t hash_mask = seed % 7 == 0 ? 7 : ~std::uint64_t{0};
    ASSERT_EQ(found_by(Method::bas, system, 1, closing, hash_mask), expected) << seed;
    large += expected.size() > 200 ? 1 : 0;  // the set freezes at 64 or 128
  }
  EXPECT_GT(large, 50U);
}

TEST(ReverseSearch, GivesTheCountsOfTheFamilies) {
  const auto count = [](const System& system) {
    const FoundRows rows = found_by(Method::bas, pointed(system), 1, {.most_growth = 0});
    EXPECT_EQ(std::set(rows.begin(), rows.end()).size(), rows.size());
    return rows.size();
  };
  EXPECT_EQ(count(permutahedron(7)), 5040U);
  EXPECT_EQ(count(birkhoff(5)), 120U);
  EXPECT_EQ(count(klee_minty(12)), 4096U);
  EXPECT_EQ(count(dwarfed_cube(20)), 401U);
}

TEST(ReverseSearch, TakesOverWhenThereIsNoRoom) {
  Control control;
  control.guard_memory([](std::size_t bytes) { return bytes < 1 << 20; });
  RowGatherer gatherer;
  enumerate_by(Method::automatic, pointed(klee_minty(15)), gatherer, control);
  EXPECT_EQ(std::set(gatherer.rows.begin(), gatherer.rows.end()).size(), 32768U);
  EXPECT_EQ(gatherer.rows.size(), 32768U);
}

TEST(BasThreads, FindTheSameSet) {
  for (unsigned seed = 0; seed < 120; ++seed) {
    const Polyhedron system = random_pointed(seed, 7 + seed % 3);
    SearchOptions options{.quantum = seed % 2 == 0 ? 1000U : 30'000U};
    if (seed % 3 == 0) options.most_growth = 3000;
    const Method method = seed % 4 == 1 ? Method::automatic : Method::bas;
    ASSERT_EQ(found_by(method, system, 2 + seed % 4, options), found_by(Method::dd, system))
        << seed;
  }
  const Polyhedron simple = pointed(permutahedron(7));
  EXPECT_EQ(found_by(Method::bas, simple, 4, {.quantum = 10'000}), found_by(Method::bas, simple));
}

TEST(BasThreads, StartOnlyForLargeInputs) {
  for (const std::size_t n : {4, 7}) {
    Control control;
    control.set_threads(3);
    RowGatherer sink;
    enumerate_by(Method::automatic, pointed(permutahedron(n)), sink, control);
    EXPECT_EQ(thread_pool_of(control).has_started(), n == 7);
  }
}

class FailingSink final : public RowSink {
 public:
  void add(RowKind /*kind*/, IntegerView /*row*/) override {
    if (++rows_ == 3000) throw std::range_error("full");
  }

 private:
  std::size_t rows_ = 0;
};

TEST(BasThreads, PassOnTheFailureOfASink) {
  Control control;
  control.set_threads(3);
  FailingSink sink;
  EXPECT_THROW(
      enumerate_by(Method::bas, pointed(permutahedron(7)), sink, control, {.quantum = 10'000}),
      std::range_error);
}

// Processes played by threads. The root rank's mailbox is the first.
class FakeRanks {
 public:
  class Rank final : public Cluster {
   public:
    Rank(FakeRanks& ranks, std::size_t rank) : all_(ranks), rank_(rank) {}
    std::size_t peers() const override { return rank_ == 0 ? all_.boxes_.size() - 1 : 1; }
    void send(std::size_t peer, std::shared_ptr<const std::string> bytes) override {
      const std::lock_guard lock(all_.mutex_);
      all_.boxes_[rank_ == 0 ? peer + 1 : 0].push_back({rank_ == 0 ? 0 : rank_ - 1, *bytes});
    }
    std::optional<Message> poll() override {
      std::this_thread::yield();
      const std::lock_guard lock(all_.mutex_);
      std::deque<Message>& box = all_.boxes_[rank_];
      if (box.empty()) return std::nullopt;
      Message first = std::move(box.front());
      box.pop_front();
      return first;
    }

   private:
    FakeRanks& all_;
    std::size_t rank_;
  };

  explicit FakeRanks(std::size_t workers, StopReason stop = StopReason::none)
      : boxes_(workers + 1) {
    for (std::size_t rank = 1; rank <= workers; ++rank) {
      threads_.emplace_back([this, rank, stop] {
        Rank self(*this, rank);
        Control control;
        control.set_threads(rank);
        control.stop(stop);
        serve_root_rank(self, nullptr, control);
        flint_cleanup();
      });
    }
  }
  ~FakeRanks() { shut_down_worker_ranks(root); }

  Rank root{*this, 0};

 private:
  std::mutex mutex_;
  std::vector<std::deque<Cluster::Message>> boxes_;
  std::vector<std::jthread> threads_;
};

TEST(RankThreads, FindTheSameSetInSearchAfterSearch) {
  FakeRanks ranks(3);
  std::uint64_t jobs = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    const Polyhedron system = random_pointed(seed, 7 + seed % 3);
    Control control;
    control.set_threads(1 + seed % 2);
    control.cluster = &ranks.root;
    RowGatherer gatherer;
    enumerate_by(seed % 3 == 0 ? Method::automatic : Method::bas, system, gatherer, control,
                 {.quantum = 2000});
    ASSERT_EQ(gatherer.rows, found_by(Method::dd, system)) << seed;
    jobs += control.statistics.jobs.value();
  }
  EXPECT_GT(jobs, 40U);
}

TEST(RankThreads, StopTheRootWhenTheyCannotGoOn) {
  FakeRanks ranks(2, StopReason::memory_limit);
  Control control;
  control.cluster = &ranks.root;
  RowGatherer gatherer;
  EXPECT_THROW(
      enumerate_by(Method::bas, pointed(permutahedron(7)), gatherer, control, {.quantum = 2000}),
      Stopped);
  EXPECT_EQ(control.stop_reason(), StopReason::memory_limit);
}

}  // namespace
}  // namespace optface
