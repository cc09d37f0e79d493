// Results that threads make side by side, and that must be used one at a time and in order.
#pragma once

#include <cstddef>
#include <functional>

#include "optface/runtime/parallel/team.hpp"

namespace optface {

class Relay {
 public:
  Relay(Team& team, std::size_t seats) : team_(team), seats_(seats) {}

  // At most this many results exist at once, each in a place of its own.
  std::size_t places() const { return seats_ == 1 ? 1 : 2 * seats_; }

  // Calls make(i, place) and later use(place) for each i < count. The calls of `use` never overlap,
  // and come in the order of i, from whichever thread finds the next result ready.
  void run(std::size_t count, const std::function<void(std::size_t, std::size_t)>& make,
           const std::function<void(std::size_t)>& use) const;

 private:
  Team& team_;
  std::size_t seats_;
};

}  // namespace optface
