// Other processes that take part in a computation, as a way to exchange messages with them.
//
// The root rank has the input and the answer. Its peers are the worker ranks, and it is their only
// peer. Messages between two processes arrive whole and in order. Calls may come from different
// threads, but never overlap.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace optface {

class Cluster {
 public:
  struct Message {
    std::size_t peer;
    std::string bytes;
  };

  virtual ~Cluster() = default;
  virtual std::size_t peers() const = 0;
  // Neither waits for the peer. The same bytes may be on their way to many.
  virtual void send(std::size_t peer, std::shared_ptr<const std::string> bytes) = 0;
  void send_copy(std::size_t peer, std::string_view bytes) {
    send(peer, std::make_shared<const std::string>(bytes));
  }
  virtual std::optional<Message> poll() = 0;

  // One search at a time has the worker ranks. The count of acquisitions is its number.
  bool try_acquire() {
    if (is_acquired_.exchange(true)) return false;
    ++acquisitions_;
    return true;
  }
  void release() { is_acquired_ = false; }
  bool is_acquired() const { return is_acquired_; }
  std::uint64_t acquisitions() const { return acquisitions_; }

 private:
  std::atomic<bool> is_acquired_ = false;
  std::uint64_t acquisitions_ = 0;
};

}  // namespace optface
