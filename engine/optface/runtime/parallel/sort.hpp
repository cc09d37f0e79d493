// Sample sort: a few of the items divide all into buckets, and threads sort a bucket each.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "optface/runtime/parallel/slices.hpp"

namespace optface {

// The items in the order of `less`, which takes about `work_each` and is called from many threads.
// Equivalent items come in any order.
template <class Item, class Less>
std::vector<Item> sorted_in_parallel(const std::vector<Item>& items, Less less,
                                     std::uint64_t work_each, Control& control) {
  constexpr std::size_t kBucketsPerThread = 8;
  constexpr std::size_t kSamplesPerBucket = 16;
  const std::size_t size = items.size();
  const std::size_t threads = threads_for(size * std::bit_width(size) * work_each, control);
  const std::size_t buckets = std::min(kBucketsPerThread * threads, size / kSamplesPerBucket / 8);
  if (threads == 1 || buckets < 2) {
    std::vector<Item> sorted = items;
    std::sort(sorted.begin(), sorted.end(), less);
    return sorted;
  }

  std::vector<Item> sample(buckets * kSamplesPerBucket);
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = items[i * size / sample.size()];
  std::sort(sample.begin(), sample.end(), less);
  std::vector<Item> bounds;
  for (std::size_t b = 1; b < buckets; ++b) bounds.push_back(sample[b * kSamplesPerBucket]);

  std::vector<std::uint16_t> bucket_of(size);
  Slices(size, std::bit_width(buckets) * work_each, control).for_each([&](std::size_t i) {
    bucket_of[i] = std::upper_bound(bounds.begin(), bounds.end(), items[i], less) - bounds.begin();
  });
  std::vector<std::size_t> starts(buckets + 1);
  for (const std::uint16_t bucket : bucket_of) ++starts[bucket];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());  // the ends, until all are placed
  std::vector<Item> sorted(size);
  for (std::size_t i = size; i-- > 0;) sorted[--starts[bucket_of[i]]] = items[i];
  thread_pool_of(control).for_each(buckets, [&](std::size_t b, std::size_t) {
    std::sort(sorted.begin() + starts[b], sorted.begin() + starts[b + 1], less);
  });
  return sorted;
}

}  // namespace optface
