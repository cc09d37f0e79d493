// How much of each list an answer shows.
//
// A list of vertices can be endless for all practical purposes, so a stop must end the writing too.
// But what was found before the stop is worth keeping: lists go on for a moment after it, and short
// ones are never cut.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class Listing {
 public:
  static constexpr std::uint64_t kDefault = 20;
  static constexpr std::uint64_t kAll = std::numeric_limits<std::uint64_t>::max();

  Listing(std::uint64_t limit, const Control& control) : limit_(limit), control_(control) {}

  std::uint64_t limit() const { return limit_; }
  // Whether a list that has `count` entries, and has more to give, may have another.
  bool allows(std::uint64_t count) { return count < limit_ && (count < kDefault || has_time()); }
  // The same for a list that must be whole: the generators of a finished block.
  bool keeps(std::uint64_t count) { return count < kAlwaysKept || has_time(); }
  // The same for samples and diverse vertices, which can be long.
  bool keeps_point(std::uint64_t count) { return count < kDefault || has_time(); }
  // How many lists a stop has cut short.
  std::size_t cuts() const { return cuts_; }
  // Why the answer as written so far is incomplete, or `none`.
  StopReason stop_reason(const Solution& solution) const {
    return solution.stop != StopReason::none || cuts_ == 0 ? solution.stop : control_.stop_reason();
  }

  // Visits the whole vertices that may be listed, each as the entries that `render` makes of the
  // nonzero values of these coordinates, separated by ", ". An entry is rendered again only when
  // its value changes.
  void for_each_vertex(
      const OptimalSet& set, const std::vector<std::size_t>& coordinates,
      const std::function<std::string(std::size_t coordinate, const Rational& value)>& render,
      const std::function<void(std::string_view entries)>& visit);

 private:
  static constexpr std::uint64_t kAlwaysKept = 100'000;

  bool has_time();

  std::uint64_t limit_;
  const Control& control_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  std::size_t cuts_ = 0;
};

// The name of a column on the primal side, and of a row on the dual side.
inline const std::string& coordinate_name(const LinearProgram& program, Side side, std::size_t i) {
  return side == Side::primal ? program.columns[i].name : program.rows[i].name;
}

}  // namespace optface
