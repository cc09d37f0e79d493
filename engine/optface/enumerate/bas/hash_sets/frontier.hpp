// The nodes of a graph that a search has found and not yet visited, and the order of their visits.
//
// Moving the tableau costs one exchange for each variable that differs. So the search goes on to a
// waiting neighbour whenever there is one, and otherwise to the node that was found last. It never
// retraces a path, and keeps one id for each node that waits.
//
// Each thread has its own frontier. A node waits in one of them, but any thread may take it.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "optface/enumerate/bas/hash_sets/key_set.hpp"

namespace optface {

class Frontier {
 public:
  // Notes a neighbour of the node being visited. A new one starts to wait.
  void add_neighbour(const Insertion& node) {
    if (node.is_new) {
      add(node.id);
    } else if (!node.marks.has(Marks::kTaken)) {
      neighbour_ = node.id;
    }
  }

  void add(std::size_t id) {
    stack_.push_back(id);
    neighbour_ = id;
  }

  // The next node to visit, which waits no longer.
  template <class Set>
  std::optional<std::size_t> take(const Set& nodes) {
    std::optional<std::size_t> next = std::exchange(neighbour_, std::nullopt);
    while (!next || nodes.marks(*next).has(Marks::kTaken)) {
      if (stack_.empty()) return std::nullopt;
      next = stack_.back();
      stack_.pop_back();
    }
    nodes.marks(*next).add(Marks::kTaken);
    return next;
  }

  // Some of these may have been taken since.
  std::size_t size() const { return stack_.size(); }
  void give_older_half(Frontier& other) {
    const auto middle = stack_.begin() + static_cast<std::ptrdiff_t>(size() / 2);
    other.stack_.assign(stack_.begin(), middle);
    stack_.erase(stack_.begin(), middle);
  }

 private:
  std::vector<std::size_t> stack_;
  std::optional<std::size_t> neighbour_;
};

}  // namespace optface
