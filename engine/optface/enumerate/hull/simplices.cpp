#include "optface/enumerate/hull/simplices.hpp"

#include <algorithm>

namespace optface {

Simplices::Simplices(std::span<const RowNumber> basis, Control& control)
    : control_(&control), order_(basis.size() - 1) {
  resize(basis.size());
  for (SimplexNumber s = 0; s < end(); ++s) {
    states_[s] = State::plain;
    for (SimplexNumber k = 0; k < order_; ++k) {
      neighbour(s, k) = k < s ? k : k + 1;
      links_of(s)[k] = basis[neighbour(s, k)];
    }
  }
}

Simplices::Simplices(Decoder& in, std::size_t dimension, std::size_t rows, Control& control)
    : control_(&control), order_(dimension - 1) {
  resize(in.length());
  for (SimplexNumber s = 0; s < end(); ++s) {
    control.check();
    states_[s] = static_cast<State>(in.count_below(3));
    if (!exists(s)) unused_.push_back(s);
    for (std::size_t k = 0; k < 2 * order_ && exists(s); ++k) {
      links_of(s)[k] = static_cast<std::uint32_t>(in.count_below(k < order_ ? rows : end()));
    }
  }
  for (SimplexNumber s = 0; s < end(); ++s) {
    if (!exists(s)) continue;
    for (const SimplexNumber other : neighbours(s)) {
      require_form(other != s && exists(other) && std::ranges::count(neighbours(other), s) == 1,
                   "the simplices of a hull do not fit together");
    }
  }
}

void Simplices::save(Encoder& out) const {
  out.put_count(end());
  for (SimplexNumber s = 0; s < end(); ++s) {
    out.put_count(static_cast<std::uint64_t>(states_[s]));
    for (std::size_t k = 0; k < 2 * order_ && exists(s); ++k) out.put_count(links_of(s)[k]);
  }
}

void Simplices::resize(std::size_t end) {
  if (end >= kNoNumber) {
    control_->stop(StopReason::memory_limit);
    control_->check();
  }
  make_room(links_, 2 * order_ * end, *control_);
  make_room(states_, end, *control_);
  links_.resize(2 * order_ * end);
  states_.resize(end, State::unused);
}

void Simplices::replace(std::span<const SimplexNumber> ball, std::span<const Ridge> rim,
                        RowNumber apex, std::vector<SimplexNumber>& added) {
  const auto old_end = static_cast<SimplexNumber>(end());
  resize(end_after(rim.size()));
  for (SimplexNumber s = old_end; s < end(); ++s) unused_.push_back(s);

  // The apex takes the place of the lost vertex, which keeps the orientation. The old simplex now
  // has the new one as its neighbour.
  added.clear();
  for (const auto [old, k] : rim) {
    const SimplexNumber s = added.emplace_back(unused_.back());
    unused_.pop_back();
    const SimplexNumber outer = std::exchange(neighbour(old, k), s);
    states_[s] = states_[old];
    for (std::size_t j = 0; j < order_; ++j) {
      links_of(s)[j] = j == k ? apex : links_of(old)[j];
      neighbour(s, j) = j == k ? outer : kNoNumber;
    }
    neighbour(outer, place_of(old, neighbours(outer))) = s;
  }
  for (const SimplexNumber s : ball) states_[s] = State::unused;

  for (std::size_t i = 0; i < rim.size(); ++i) {
    for (std::size_t j = 0; j < order_; ++j) {
      if (neighbour(added[i], j) != kNoNumber) continue;
      const auto [other, k] = turn_around(rim[i], j, ball.size());
      neighbour(added[i], j) = other;
      neighbour(other, k) = added[i];
    }
  }
  unused_.insert(unused_.end(), ball.begin(), ball.end());
}

// Walks through the removed ball, around the face of the rim's ridge that lacks vertex j, to the
// other ridge of the rim that has this face. Returns the new simplex there, with the place of the
// vertex that is neither on the face nor the apex.
Ridge Simplices::turn_around(Ridge rim, std::size_t j, std::size_t most_steps) const {
  SimplexNumber s = rim.simplex;
  std::size_t kept = rim.k;
  for (std::size_t step = 0; step < most_steps; ++step) {
    const SimplexNumber next = neighbours(s)[j];
    if (exists(next)) return {next, static_cast<std::uint32_t>(kept)};
    j = place_of(vertices(s)[kept], vertices(next));
    kept = place_of(s, neighbours(next));
    s = next;
  }
  throw Malformed("the simplices of a hull do not fit together");
}

}  // namespace optface
