// A nonsingular matrix modulo a prime as L D U E_1 ... E_k, for repeated solves.
//
// L and U are unit triangular, and each E replaces one column. A solve visits only the nonzeros of
// its vector, which a bit set yields in order, so its cost follows the answer and not the matrix.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "optface/linear_algebra/elimination.hpp"

namespace optface {

enum Orientation { kDirect, kTransposed };

class ModularLu {
 public:
  ModularLu() = default;
  // Requires the steps of a nonsingular matrix. Its columns are renumbered in the steps' order.
  ModularLu(const std::vector<EliminationStep>& steps, const PrimeField& field);

  const PrimeField& field() const { return field_; }

  // Overwrites b with the x for which B x = b, or B' x = b.
  void solve(Orientation orientation, ResidueTerms& b);
  // Returns false, and changes nothing, if the matrix would become singular.
  bool replace_column(std::uint32_t position, ResidueTerms column);
  std::size_t factor_work() const { return factor_work_; }
  // Whether the replacements have cost more by now than a new factorisation would.
  bool is_worn() const { return update_work_ > factor_work_; }

 private:
  struct Entry {
    std::uint32_t index;
    Multiplier minus_value;
  };
  // A strict triangle, line after line.
  struct Triangle {
    std::vector<std::size_t> starts;
    std::vector<Entry> entries;

    Triangle transposed() const;
  };
  // Column `position` of E's inverse is (e_position + entries) * inverse_pivot.
  struct Update {
    std::uint32_t position;
    Multiplier inverse_pivot;
    std::vector<Entry> entries;
  };

  void mark(std::size_t k) { marks_[k / 64] |= std::uint64_t{1} << (k % 64); }
  void scatter(const Triangle& triangle, std::size_t k, Residue x);
  void sweep_forward(const Triangle& triangle);
  void sweep_backward(const Triangle& triangle, ResidueTerms& x);
  void apply_updates(Orientation orientation, ResidueTerms& x);

  PrimeField field_;
  std::vector<std::uint32_t> row_of_step_;
  std::vector<std::uint32_t> step_of_row_;
  std::vector<Multiplier> inverse_pivots_;
  std::array<Triangle, 2> forward_;   // by orientation: L by columns, U by rows
  std::array<Triangle, 2> backward_;  // U by columns, L by rows
  std::vector<Update> updates_;
  std::size_t factor_work_ = 0;
  std::size_t update_work_ = 0;

  // All zero between solves.
  std::vector<ProductSum> sums_;
  std::vector<Residue> values_;
  std::vector<std::uint64_t> marks_;
  // During the sweeps, the words of marks_ that can be nonzero.
  std::size_t first_word_ = 0;
  std::size_t last_word_ = 0;
};

}  // namespace optface
