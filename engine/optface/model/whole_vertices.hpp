// From a block's parameters back to the model's coordinates, and from blocks to whole vertices.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <stdexcept>
#include <utility>
#include <vector>

#include "optface/model/solution.hpp"

namespace optface {

// A block's directions over one denominator for each coordinate, so that an entry costs one gcd.
class BlockMap {
 public:
  // The block must outlive this.
  explicit BlockMap(const Block& block) : block_(&block) {
    if (block.has_short_rows) return;
    denominators_.resize(block.coordinates.size(), 1);
    const auto place = [&](const Term& term) {
      return std::ranges::lower_bound(block.coordinates, term.index) - block.coordinates.begin();
    };
    for (const SparseVector& direction : block.directions) {
      for (const Term& term : direction) {
        Integer& denominator = denominators_[place(term)];
        denominator = lcm(denominator, term.value.denominator());
      }
    }
    for (const SparseVector& direction : block.directions) {
      auto& column = columns_.emplace_back();
      for (const Term& term : direction) {
        const Integer factor = exact_quotient(denominators_[place(term)], term.value.denominator());
        column.emplace_back(place(term), term.value.numerator() * factor);
      }
    }
  }

  // For a row of Block::vertices, its offset from the base. For a row of Block::rays, its
  // direction, scaled so that the first entry is 1 or -1.
  SparseVector operator()(IntegerView generator) const {
    const bool is_ray = generator[0].is_zero();
    const Integer divisor = is_ray ? 1 : generator[0];
    SparseVector result =
        block_->has_short_rows ? sum_of_few(generator, divisor) : sum_of_many(generator, divisor);
    if (is_ray) {
      const Rational first = abs(result.front().value);
      for (Term& term : result) term.value /= first;
    }
    return result;
  }

 private:
  SparseVector sum_of_few(IntegerView generator, const Integer& divisor) const {
    SparseVector sum;
    block_->for_each_parameter(generator, [&](std::size_t j, const Integer& u) {
      add_multiple(sum, Rational(u, divisor), block_->directions[j]);
    });
    return sum;
  }

  SparseVector sum_of_many(IntegerView generator, const Integer& divisor) const {
    std::vector<Integer> sums(denominators_.size());
    block_->for_each_parameter(generator, [&](std::size_t j, const Integer& u) {
      for (const auto& [i, rate] : columns_[j]) sums[i].add_product(rate, u);
    });
    SparseVector sum;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (sums[i].is_zero()) continue;
      sum.push_back(
          {block_->coordinates[i], Rational(std::move(sums[i]), denominators_[i] * divisor)});
    }
    return sum;
  }

  const Block* block_;
  std::vector<Integer> denominators_;
  std::vector<std::vector<std::pair<std::size_t, Integer>>> columns_;
};

// The whole vertices of an optimal set, one at a time, in memory that does not grow.
//
// A whole vertex takes one vertex from each block. The choices advance like the digits of a
// counter, the last block fastest, and a step recomputes only the blocks whose choice changed. A
// step to a vertex that a block has omitted throws std::out_of_range.
//
// If the set has first vertices, the walk is through those instead.
class WholeVertices {
 public:
  // Requires a set that lists vertices, which must outlive the walk.
  explicit WholeVertices(const OptimalSet& set)
      : point_(set.first ? set.first->origin : set.base),
        first_(set.first ? &*set.first : nullptr) {
    if (first_ != nullptr) return;
    for (const Block& block : *set.blocks) {
      if (block.vertices.empty()) continue;
      choose(digits_.emplace_front(Digit{&block, BlockMap(block), 0, {}}), 0);
    }
  }

  // By coordinate.
  const std::vector<Rational>& vertex() const { return point_; }

  // Goes to the vertex that this many steps from the first would reach.
  void seek(mpz_class steps) {
    if (first_ != nullptr) choose_first(mpz_class(steps % first_->offsets.size()).get_ui());
    for (Digit& digit : digits_) {
      const std::size_t count = digit.block->vertex_count();
      const std::size_t choice = mpz_class(steps % count).get_ui();
      if (choice != digit.choice) choose(digit, choice);
      steps /= count;
    }
  }

  // False after the last vertex.
  bool advance() {
    if (first_ != nullptr) {
      choose_first((first_choice_ + 1) % first_->offsets.size());
      return first_choice_ > 0;
    }
    for (Digit& digit : digits_) {
      if (digit.block->vertex_count() == 1) continue;
      const bool wraps = digit.choice + 1 == digit.block->vertex_count();
      choose(digit, wraps ? 0 : digit.choice + 1);
      if (!wraps) return true;
    }
    return false;
  }

 private:
  struct Digit {
    const Block* block;
    BlockMap map;
    std::size_t choice;
    SparseVector offset;
  };

  void choose(Digit& digit, std::size_t choice) {
    if (choice >= digit.block->vertices.size()) throw std::out_of_range("that vertex was not kept");
    for (const Term& term : digit.offset) point_[term.index] -= term.value;
    digit.choice = choice;
    digit.offset = digit.map(digit.block->vertices[choice]);
    for (const Term& term : digit.offset) point_[term.index] += term.value;
  }

  void choose_first(std::size_t choice) {
    for (const Term& term : first_->offsets[std::exchange(first_choice_, choice)]) {
      point_[term.index] = first_->origin[term.index];
    }
    for (const Term& term : first_->offsets[choice]) point_[term.index] += term.value;
  }

  std::vector<Rational> point_;
  const FirstVertices* first_;
  std::size_t first_choice_ = 0;
  std::deque<Digit> digits_;  // the last block first
};

}  // namespace optface
