// Which rows of a cone are zero at which of its generators.
//
// Small numbers are multiplied out exactly. Larger ones are taken modulo a 54-bit prime, which
// could mistake a slack for zero, about once in 10^16 tries. The checker works exactly, so the
// worst outcome is a certificate that it rejects.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "checker/cone.hpp"
#include "optface/exact/integer.hpp"

namespace optface {

class Incidence {
 public:
  explicit Incidence(const checker::Cone& cone);

  void add(IntegerView generator);

  std::size_t row_count() const { return residues_.size(); }
  std::size_t generator_count() const { return starts_.size() - 1; }
  // Increasing, with the equations.
  std::span<const std::uint32_t> tight_rows(std::size_t generator) const {
    return {tight_.data() + starts_[generator], tight_.data() + starts_[generator + 1]};
  }
  // By row: the number of generators on it.
  const std::vector<std::size_t>& degrees() const { return degrees_; }

 private:
  struct Residue {
    std::size_t column;
    std::uint64_t value;
  };

  void find_modulo_prime(IntegerView generator);

  std::vector<std::vector<Residue>> residues_;  // by row
  std::vector<std::uint64_t> reduced_;          // the generator at hand
  std::vector<std::int32_t> columns_;           // the rows transposed, if they are small
  std::vector<std::int32_t> slacks_;
  int spare_bits_ = 0;  // entries of a generator this short cannot overflow a slack

  std::vector<std::uint32_t> tight_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::size_t> degrees_;
};

}  // namespace optface
