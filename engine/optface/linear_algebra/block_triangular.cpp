#include "optface/linear_algebra/block_triangular.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "optface/linear_algebra/lifting.hpp"

namespace optface {
namespace {

constexpr std::size_t kUnset = -1;

// An equation on a depth-first path, and the next of its terms to follow.
struct PathStep {
  std::size_t equation;
  std::size_t next = 0;
};

// For each unknown an equation of its own that has it. Augmenting paths are sought depth first, in
// rounds that visit each unknown once (Pothen and Fan).
class Matching {
 public:
  Matching(const std::vector<IntegerTerms>& equations, const Control& control)
      : equations_(equations),
        equation_of_(equations.size(), kUnset),
        looked_at_(equations.size()),
        round_of_(equations.size()) {
    std::vector<std::size_t> open(equations.size());
    for (std::size_t i = 0; i < open.size(); ++i) open[i] = i;
    for (round_ = 1; !open.empty(); ++round_) {
      control.check();
      if (std::erase_if(open, [this](std::size_t i) { return augment(i); }) == 0) {
        throw std::logic_error("a basis is structurally singular");
      }
    }
  }

  std::vector<std::size_t> take() && { return std::move(equation_of_); }

 private:
  std::size_t free_unknown(std::size_t i) {
    for (std::size_t& t = looked_at_[i]; t < equations_[i].size(); ++t) {
      if (equation_of_[equations_[i][t].index] == kUnset) return equations_[i][t].index;
    }
    return kUnset;
  }

  bool augment(std::size_t root) {
    for (path_ = {{root}}; !path_.empty();) {
      auto& [i, next] = path_.back();
      if (const std::size_t j = free_unknown(i); j != kUnset) {
        equation_of_[j] = i;
        path_.pop_back();
        for (const PathStep& step : path_) {
          equation_of_[equations_[step.equation][step.next - 1].index] = step.equation;
        }
        return true;
      }
      if (next == equations_[i].size()) {
        path_.pop_back();
      } else if (const std::size_t j = equations_[i][next++].index; round_of_[j] != round_) {
        round_of_[j] = round_;
        path_.push_back({equation_of_[j]});
      }
    }
    return false;
  }

  const std::vector<IntegerTerms>& equations_;
  std::vector<std::size_t> equation_of_;
  std::vector<std::size_t> looked_at_;  // by equation: its terms before this one are matched
  std::vector<std::size_t> round_of_;   // by unknown: when it was last visited
  std::size_t round_ = 0;
  std::vector<PathStep> path_;
};

// The equations of each block, after those of all blocks that it needs (Tarjan).
std::vector<std::vector<std::size_t>> strong_components(
    const std::vector<IntegerTerms>& equations, const std::vector<std::size_t>& equation_of) {
  constexpr std::size_t kDone = kUnset - 1;
  std::vector<std::vector<std::size_t>> blocks;
  std::vector<std::size_t> stack;
  std::vector<std::size_t> place(equations.size(), kUnset);  // on the stack
  std::vector<std::size_t> lowest(equations.size());
  std::vector<PathStep> path;
  const auto enter = [&](std::size_t i) {
    lowest[i] = place[i] = stack.size();
    stack.push_back(i);
    path.push_back({i});
  };
  for (std::size_t root = 0; root < equations.size(); ++root) {
    if (place[root] == kUnset) enter(root);
    while (!path.empty()) {
      auto& [i, next] = path.back();
      if (next < equations[i].size()) {
        const std::size_t needed = equation_of[equations[i][next].index];
        if (place[needed] == kUnset) {
          enter(needed);
        } else {
          lowest[i] = std::min(lowest[i], lowest[needed]);
          ++next;
        }
        continue;
      }
      if (lowest[i] == place[i]) {
        blocks.emplace_back(stack.begin() + static_cast<std::ptrdiff_t>(place[i]), stack.end());
        stack.resize(place[i]);
        for (const std::size_t member : blocks.back()) lowest[member] = kDone;
      }
      path.pop_back();
    }
  }
  return blocks;
}

class BlockSubstitution {
 public:
  BlockSubstitution(const std::vector<IntegerTerms>& equations,
                    const std::vector<std::size_t>& equation_of, const SparseVector& b,
                    Control& control)
      : equations_(equations),
        control_(control),
        unknown_of_(equations.size()),
        place_(equations.size(), kUnset),
        b_(equations.size()),
        x_(equations.size()) {
    for (std::size_t j = 0; j < equation_of.size(); ++j) unknown_of_[equation_of[j]] = j;
    add_to(b_, 1, b);
  }

  void solve(const std::vector<std::size_t>& block) {
    control_.check();
    SparseVector rest;
    for (std::size_t k = 0; k < block.size(); ++k) {
      Rational sum = std::move(b_[block[k]]);
      for (const auto& [j, a] : equations_[block[k]]) {
        if (!x_[j].is_zero()) sum.subtract_product(x_[j], a);
      }
      if (!sum.is_zero()) rest.push_back({k, std::move(sum)});
    }
    if (rest.empty()) return;
    if (block.size() > 1) return lift(block, over_one_denominator(rest));
    const std::size_t j = unknown_of_[block[0]];
    x_[j] = rest[0].value / std::ranges::find(equations_[block[0]], j, &IntegerTerm::index)->value;
  }

  SparseVector take() && {
    SparseVector x;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (!x_[j].is_zero()) x.push_back({j, std::move(x_[j])});
    }
    return x;
  }

 private:
  void lift(const std::vector<std::size_t>& block, const ScaledVector& rest) {
    std::vector<IntegerTerms> columns(block.size());
    for (std::size_t k = 0; k < block.size(); ++k) place_[unknown_of_[block[k]]] = k;
    for (std::size_t k = 0; k < block.size(); ++k) {
      for (const auto& [j, a] : equations_[block[k]]) {
        if (place_[j] != kUnset) columns[place_[j]].push_back({k, a});
      }
    }
    for (const std::size_t i : block) place_[unknown_of_[i]] = kUnset;

    std::vector<std::size_t> order(block.size());
    for (std::size_t k = 0; k < order.size(); ++k) order[k] = k;
    LiftingSolver solver(block.size(), control_);
    solver.factorise(columns, order);
    ScaledVector values = solver.solve(kDirect, rest.terms);
    values.denominator *= rest.denominator;
    for (auto& [position, value] : in_lowest_terms(std::move(values), control_)) {
      x_[unknown_of_[block[order[position]]]] = std::move(value);
    }
  }

  const std::vector<IntegerTerms>& equations_;
  Control& control_;
  std::vector<std::size_t> unknown_of_;  // by equation
  std::vector<std::size_t> place_;       // by unknown, within the block that is being lifted
  std::vector<Rational> b_;
  std::vector<Rational> x_;  // zero until its block is solved
};

}  // namespace

std::optional<SparseVector> solve_by_blocks(const std::vector<IntegerTerms>& equations,
                                            const SparseVector& b, std::size_t largest,
                                            Control& control) {
  const std::vector<std::size_t> equation_of = Matching(equations, control).take();
  const std::vector<std::vector<std::size_t>> blocks = strong_components(equations, equation_of);
  if (std::ranges::any_of(blocks, [&](const auto& block) { return block.size() > largest; })) {
    return std::nullopt;
  }
  BlockSubstitution substitution(equations, equation_of, b, control);
  for (const std::vector<std::size_t>& block : blocks) substitution.solve(block);
  return std::move(substitution).take();
}

std::vector<std::size_t> reached_unknowns(const std::vector<IntegerTerms>& equations,
                                          const std::vector<std::size_t>& sources,
                                          const Control& control) {
  const std::vector<std::size_t> equation_of = Matching(equations, control).take();
  std::vector<bool> is_reached(equations.size());
  for (const std::size_t i : sources) is_reached[i] = true;
  const auto has_input = [&](std::size_t i) {
    return is_reached[i] || std::ranges::any_of(equations[i], [&](const IntegerTerm& term) {
             return is_reached[equation_of[term.index]];
           });
  };
  for (const std::vector<std::size_t>& block : strong_components(equations, equation_of)) {
    if (std::ranges::none_of(block, has_input)) continue;
    for (const std::size_t i : block) is_reached[i] = true;
  }
  std::vector<std::size_t> unknowns;
  for (std::size_t j = 0; j < equations.size(); ++j) {
    if (is_reached[equation_of[j]]) unknowns.push_back(j);
  }
  return unknowns;
}

}  // namespace optface
