// The set of visited bases, from sizes that fit the cache to sizes that do not.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <random>
#include <string>
#include <unordered_set>
#include <vector>

#include "optface/enumerate/bas/hash_sets/key_set.hpp"

namespace optface {
namespace {

// b.a.s. meets a basis once from each neighbour, so most of its insertions find the key.
constexpr std::size_t kMeetings = 4;

// Gives `insert` each of range(0) keys of range(1) words, kMeetings times over.
template <class Insert>
void meet_keys(const benchmark::State& state, Insert insert) {
  std::vector<std::uint64_t> key(state.range(1));
  for (std::size_t meeting = 0; meeting < kMeetings; ++meeting) {
    std::minstd_rand random(1);  // the same keys each time
    for (std::int64_t i = 0; i < state.range(0); ++i) {
      for (std::uint64_t& word : key) word = random();
      insert(Key(key));
    }
  }
}

void count_insertions(benchmark::State& state) {
  state.SetItemsProcessed(state.iterations() * state.range(0) * std::int64_t{kMeetings});
}

void key_set(benchmark::State& state) {
  Control control;
  for ([[maybe_unused]] auto _ : state) {
    KeySet set(state.range(1), control);
    meet_keys(state, [&](Key key) { benchmark::DoNotOptimize(set.insert(key)); });
  }
  count_insertions(state);
}

// For comparison: the standard library's set, with the keys as strings.
void standard_set(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state) {
    std::unordered_set<std::string> set;
    std::string bytes;
    meet_keys(state, [&](Key key) {
      bytes.assign(reinterpret_cast<const char*>(key.data()), key.size_bytes());
      benchmark::DoNotOptimize(set.insert(bytes));
    });
  }
  count_insertions(state);
}

constexpr auto kKeySizes = [](auto* runs) {
  runs->ArgNames({"keys", "words"})->ArgsProduct({{1 << 10, 1 << 15, 1 << 20}, {1, 4}});
  runs->Unit(benchmark::kMicrosecond);
};
BENCHMARK(key_set)->Apply(kKeySizes);
BENCHMARK(standard_set)->Apply(kKeySizes);

}  // namespace
}  // namespace optface
