// Breaks off the simplex method when it has done a given amount of work.
#pragma once

#include <cstdint>
#include <exception>
#include <utility>

#include "optface/lp/options.hpp"

namespace optface {

// Calls run() while `options` take price(work) from the budget at each step, beside what they did
// before. Returns false if the budget ran out; a solver that was at work must then be discarded.
template <class Price, class Run>
bool run_within(std::uint64_t& budget, SimplexOptions& options, const Price& price,
                const Run& run) {
  struct Spent : std::exception {};
  struct Restorer {
    ~Restorer() { options.on_work = std::move(observer); }
    SimplexOptions& options;
    decltype(SimplexOptions::on_work) observer;
  } saved{options, options.on_work};
  options.on_work = [&](std::uint64_t work) {
    if (saved.observer) saved.observer(work);
    if (price(work) > budget) throw Spent();
    budget -= price(work);
  };
  try {
    run();
    return true;
  } catch (const Spent&) {
    return false;
  }
}

}  // namespace optface
