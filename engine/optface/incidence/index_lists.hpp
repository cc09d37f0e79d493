// Operations on increasing lists of numbers.
#pragma once

#include <algorithm>
#include <numeric>

#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

inline std::vector<std::uint32_t> index_range(std::uint32_t first, std::size_t last) {
  std::vector<std::uint32_t> indices(last - first);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

// Calls visit(p) for each place p at which `a` has a member of `b`. The time is about that of
// reading the shorter list.
template <class Visit>
void for_each_common(IndexLists::List a, IndexLists::List b, Visit visit) {
  constexpr std::size_t kFarLonger = 16;
  const bool search_a = a.size() > kFarLonger * b.size();
  const bool search_b = b.size() > kFarLonger * a.size();
  for (auto x = a.begin(), y = b.begin(); x != a.end() && y != b.end();) {
    if (*x < *y) {
      x = search_a ? std::lower_bound(x, a.end(), *y) : x + 1;
    } else if (*y < *x) {
      y = search_b ? std::lower_bound(y, b.end(), *x) : y + 1;
    } else {
      visit(static_cast<std::size_t>(x++ - a.begin()));
      ++y;
    }
  }
}

// Builds `count` lists in two passes, in no more memory than they need. for_each_pair(put) must
// call put(list, item) for the same pairs each time. The items of a list stay in that order.
template <class Pairs>
IndexLists gather_lists(std::size_t count, Pairs for_each_pair, Control& control) {
  IndexLists lists;
  lists.starts.assign(count + 2, 0);
  for_each_pair([&](std::size_t list, std::size_t) { ++lists.starts[list + 2]; });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  control.reserve(lists.starts.back() * sizeof(std::uint32_t));
  lists.items.resize(lists.starts.back());
  for_each_pair([&](std::size_t list, std::size_t item) {
    lists.items[lists.starts[list + 1]++] = static_cast<std::uint32_t>(item);
  });
  lists.starts.pop_back();
  return lists;
}

// For each number below `count`, the lists that hold it.
inline IndexLists transposed(const IndexLists& lists, std::size_t count, Control& control) {
  const auto pairs = [&](auto put) {
    for (std::size_t i = 0; i < lists.size(); ++i) {
      control.check();
      for (const std::uint32_t item : lists[i]) put(item, i);
    }
  };
  return gather_lists(count, pairs, control);
}

}  // namespace optface
