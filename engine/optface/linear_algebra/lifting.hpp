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

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "optface/linear_algebra/residual.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {

class LiftingSolver {
 public:
  LiftingSolver(std::size_t size, Control& control);

  // Takes the matrix of the chosen columns, and puts `chosen` in the order of their positions. If
  // they are no basis, `unit_column` must name a column that has only a given row. Dependent ones
  // are then dropped, and the rows that are left get theirs.
  void factorise(const std::vector<IntegerTerms>& columns, std::vector<std::size_t>& chosen,
                 const std::function<std::size_t(std::size_t)>& unit_column = {});
  // Keeps in `chosen`, which may be longer, a basis that it has. Returns false if the prime shows
  // none.
  bool factorise_among(const std::vector<IntegerTerms>& columns, std::vector<std::size_t>& chosen);
  // Returns false if it is time for a new factorisation, which must then follow.
  bool replace_column(std::uint32_t position, const IntegerTerms& column);
  // After a replacement: the determinant has grown by this factor, and so will the long
  // denominators. Knowing them spares two thirds of the steps.
  void carry_denominator(const Integer& numerator, const Integer& denominator);
  // Of all solves and factorisations so far, in about nanoseconds.
  std::uint64_t work() const { return work_; }

  // The entries of x that are wanted, or all.
  using Wanted = std::function<bool(std::uint32_t)>;
  ScaledVector solve(Orientation orientation, const IntegerTerms& b, const Wanted& wanted = {}) {
    return *solve_if_short(orientation, b, std::numeric_limits<std::size_t>::max(), wanted);
  }
  // Gives up if the denominator is not found in so many steps.
  std::optional<ScaledVector> solve_if_short(Orientation orientation, const IntegerTerms& b,
                                             std::size_t most_steps, const Wanted& wanted = {});

 private:
  struct Guess {
    Integer denominator;
    std::size_t steps;  // that should bring the residual to zero
  };

  std::vector<EliminationStep> eliminate_columns(const std::vector<IntegerTerms>& columns,
                                                 const std::vector<std::size_t>& chosen) const;
  void install(const std::vector<EliminationStep>& steps, const std::vector<IntegerTerms>& columns,
               std::vector<std::size_t>& chosen);
  void step(Orientation orientation);
  void lift(Orientation orientation, std::size_t steps, Integer& power, const Wanted& wanted);
  ScaledVector take_solution(Integer denominator);
  void learn_denominator(ScaledVector& x, bool is_whole);
  std::optional<Guess> guess_denominator(Orientation orientation, std::size_t least_steps,
                                         std::size_t most_steps);

  Control& control_;
  PrimeField field_;
  ModularLu lu_;
  Integer known_denominator_ = 1;  // the longest met with this matrix, or the carried one
  Integer met_denominator_ = 1;    // common to the solutions with this matrix, if carrying
  bool is_carrying_ = false;
  std::uint64_t work_ = 0;
  std::uint64_t work_per_digit_ = 0;
  std::uint64_t seed_ = 0;

  // Empty or zero between solves.
  Residual residual_;
  ResidueTerms digit_;
  std::vector<std::vector<std::int64_t>> expansions_;
  std::vector<Integer> numerators_;
  IndexSet support_;  // of the numerators
};

}  // namespace optface
