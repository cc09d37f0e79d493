// The order in which a graph is searched by pivoting.
//
// Moving the tableau costs one exchange for each variable that differs, so the search goes on to
// a waiting neighbour whenever there is one, and otherwise to the node that was found last. It
// never retraces a path, and keeps one number for each node that waits.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "optface/enumerate/bas/key_set.hpp"

namespace optface {

class Agenda {
 public:
  // Notes a neighbour of the node being visited. A new one starts to wait.
  void meet(Insertion node) {
    if (node.is_new) {
      add(node.id);
    } else if (is_waiting(node.id)) {
      neighbour_ = node.id;
    }
  }

  void add(std::size_t id) {
    if (id >= waiting_.size()) waiting_.resize(2 * id + 64);
    waiting_[id] = true;
    stack_.push_back(id);
    neighbour_ = id;
  }

  // The next node to visit, which waits no longer.
  std::optional<std::size_t> take() {
    std::optional<std::size_t> next = std::exchange(neighbour_, std::nullopt);
    while (!next && !stack_.empty()) {
      if (waiting_[stack_.back()]) next = stack_.back();
      stack_.pop_back();
    }
    if (next) waiting_[*next] = false;
    return next;
  }

  // Every waiting node, in the order found. None waits afterwards.
  std::vector<std::size_t> take_all() {
    std::erase_if(stack_, [&](std::size_t id) { return !waiting_[id]; });
    for (const std::size_t id : stack_) waiting_[id] = false;
    neighbour_.reset();
    return std::exchange(stack_, {});
  }

 private:
  bool is_waiting(std::size_t id) const { return id < waiting_.size() && waiting_[id]; }

  std::vector<bool> waiting_;
  std::vector<std::size_t> stack_;
  std::optional<std::size_t> neighbour_;
};

}  // namespace optface
