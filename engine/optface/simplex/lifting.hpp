// Exact solutions of B x = b from a factorisation of B modulo one prime p (Dixon's p-adic lifting).
//
// One step solves for a digit vector z modulo p and replaces the residual r by (r - B z) / p, in
// word arithmetic. Throughout, for the numerators X and the denominator d found so far,
//
//   B X + p^k r = d b.
//
// Digits lie between -p/2 and p/2, so if d x is an integer vector the residual reaches zero, and
// that alone proves X / d = x. The denominator is a guess from rational reconstruction of one
// random combination of the entries; a wrong guess only means more steps. So the work follows the
// true length of the answer, which on real models is far below Hadamard's bound.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "optface/simplex/modular_lu.hpp"
#include "optface/simplex/scaled_vector.hpp"

namespace optface {

// A set of indices that is cleared in the time that it took to fill.
class IndexSet {
 public:
  explicit IndexSet(std::size_t size = 0) : present_(size), members_(size + 1) {}

  void insert(std::uint32_t i) {
    members_[count_] = i;
    count_ += present_[i] ^ 1U;
    present_[i] = 1;
  }
  std::span<const std::uint32_t> members() const { return {members_.data(), count_}; }
  // Calls `keep` once on each member.
  template <class Keep>
  void filter(Keep keep) {
    std::size_t kept = 0;
    for (const std::uint32_t i : members()) {
      members_[kept] = i;
      kept += present_[i] = keep(i) ? 1 : 0;
    }
    count_ = kept;
  }
  void clear() {
    filter([](std::uint32_t) { return false; });
  }

 private:
  std::vector<std::uint16_t> present_;
  std::vector<std::uint32_t> members_;
  std::size_t count_ = 0;
};

class LiftingSolver {
 public:
  LiftingSolver(std::size_t size, Control& control);

  // Takes a matrix by columns, and its factorisation.
  void assign(const std::vector<const IntegerTerms*>& columns, ModularLu lu);
  // Returns false if it is time for a new factorisation, which must then be assigned.
  bool replace_column(std::uint32_t position, const IntegerTerms& column);

  // The entries of x that are marked in `wanted`, or all of them if it is empty.
  ScaledVector solve(Orientation orientation, const IntegerTerms& b,
                     const std::vector<bool>& wanted = {});

 private:
  // An integer is held as low + p * high, so that most never leave word arithmetic.
  struct Entry {
    std::uint32_t index;
    std::int64_t low;
    Integer high;
  };
  struct Residual {
    Uint128 low = 0;  // signed, and exact between steps
    Integer high;
  };
  struct Guess {
    Integer denominator;
    std::size_t steps;  // that should bring the residual to zero
  };

  void insert_column(std::uint32_t position, const IntegerTerms& column);
  std::int64_t split(Integer& value) const;
  void load_residual(const IntegerTerms& r, const Integer& factor);
  IntegerTerms take_residual();
  bool is_solved() const { return active_.members().empty(); }
  void step(Orientation orientation);
  void lift(Orientation orientation, std::size_t steps, Integer& power,
            const std::vector<bool>& wanted);
  std::optional<Guess> guess_denominator(Orientation orientation, std::size_t least_steps,
                                         std::size_t most_steps);

  Control& control_;
  ModularLu lu_;
  std::array<std::vector<std::vector<Entry>>, 2> lines_;  // by orientation: columns, rows
  Integer known_denominator_ = 1;                         // the longest met with this matrix
  std::uint64_t seed_ = 0;

  // Empty or zero between solves.
  std::vector<Residual> residual_;
  IndexSet active_;  // where the residual is not zero
  ResidueTerms digit_;
  std::vector<std::vector<std::int64_t>> expansions_;
  std::vector<Integer> numerators_;
  IndexSet support_;  // of the numerators
};

ResidueTerms residues_of(const IntegerTerms& terms, const PrimeField& field);

}  // namespace optface
