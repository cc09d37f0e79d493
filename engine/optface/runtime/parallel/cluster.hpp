// Other processes that take part in a computation, as a way to exchange messages with them.
//
// The leader has the input and the answer. To it the peers are the followers, and to a follower the
// only peer is the leader. Messages between two processes arrive whole and in order. Calls may come
// from different threads, but never overlap.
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

  // One search at a time has the followers. Returns a number for it, or none if another has them.
  std::optional<std::uint64_t> try_engage() {
    if (engaged_.exchange(true)) return std::nullopt;
    return ++engagements_;
  }
  bool is_engaged() const { return engaged_; }
  void disengage() { engaged_ = false; }

 private:
  std::atomic<bool> engaged_ = false;
  std::uint64_t engagements_ = 0;
};

}  // namespace optface
