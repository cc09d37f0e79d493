#include "optface/certify/incidence.hpp"

#include <algorithm>

#include "optface/certify/vector_target.hpp"
#include "optface/exact/vector.hpp"

namespace optface {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr std::uint64_t kPrime = 15'837'294'610'384'769;

// Newton's iteration doubles the number of right bits each time.
constexpr Wide inverse_of_prime() {
  Wide inverse = kPrime;
  for (int i = 0; i < 6; ++i) inverse *= 2 - kPrime * inverse;
  return inverse;
}

// Multiplying by the inverse modulo 2^128 maps the multiples of the prime to their quotients.
bool is_multiple_of_prime(Wide x) {
  constexpr Wide kInverse = inverse_of_prime();
  return x * kInverse <= ~Wide{0} / kPrime;
}

std::uint64_t residue_of(const Integer& x) {
  if (!x.is_word()) return fmpz_fdiv_ui(x.raw(), kPrime);
  const std::int64_t remainder = x.word() % static_cast<std::int64_t>(kPrime);
  return remainder < 0 ? remainder + kPrime : remainder;
}

[[gnu::always_inline]] inline void find_zero_slacks(IntegerView x, const std::int32_t* column,
                                                    std::span<std::int32_t> slacks,
                                                    std::vector<std::uint32_t>& tight) {
  const std::size_t rows = slacks.size();
  std::fill(slacks.begin(), slacks.end(), 0);
  for (const Integer& entry : x) {
    const auto factor = static_cast<std::int32_t>(entry.word());
    for (std::size_t i = 0; factor != 0 && i < rows; ++i) slacks[i] += factor * column[i];
    column += rows;
  }
  for (std::size_t first = 0; first < rows; first += 32) {
    std::uint32_t zeros = 0;
    const auto count = static_cast<std::uint32_t>(std::min<std::size_t>(32, rows - first));
    for (std::uint32_t i = 0; i < count; ++i) zeros |= std::uint32_t{slacks[first + i] == 0} << i;
    for (; zeros != 0; zeros &= zeros - 1) tight.push_back(first + __builtin_ctz(zeros));
  }
}

OPTFACE_AVX2_IF_ANY void find_zero_slacks_avx2(IntegerView x, const std::int32_t* column,
                                               std::span<std::int32_t> slacks,
                                               std::vector<std::uint32_t>& tight) {
  find_zero_slacks(x, column, slacks, tight);
}

}  // namespace

Incidence::Incidence(const checker::Cone& cone)
    : reduced_(cone.width), slacks_(cone.rows.size()), degrees_(cone.rows.size()) {
  mpz_class largest_norm = 1;
  for (const checker::Cone::Row& row : cone.rows) {
    mpz_class norm = 0;
    residues_.emplace_back();
    for (const checker::Term& term : row.form) {
      norm += abs(term.value);
      residues_.back().push_back({term.index, mpz_fdiv_ui(term.value.get_mpz_t(), kPrime)});
    }
    largest_norm = std::max(largest_norm, norm);
  }
  spare_bits_ = 31 - Integer(largest_norm).bits();
  if (spare_bits_ <= 0) return;
  columns_.resize(cone.width * row_count());
  for (std::size_t i = 0; i < row_count(); ++i) {
    for (const checker::Term& term : cone.rows[i].form) {
      columns_[term.index * row_count() + i] = static_cast<std::int32_t>(term.value.get_si());
    }
  }
}

void Incidence::add(IntegerView generator) {
  if (spare_bits_ <= 0 || max_bits(generator) > spare_bits_) {
    find_modulo_prime(generator);
  } else if (best_instruction_set() == InstructionSet::portable) {
    find_zero_slacks(generator, columns_.data(), slacks_, tight_);
  } else {
    find_zero_slacks_avx2(generator, columns_.data(), slacks_, tight_);
  }
  for (std::size_t k = starts_.back(); k < tight_.size(); ++k) ++degrees_[tight_[k]];
  starts_.push_back(tight_.size());
}

void Incidence::find_modulo_prime(IntegerView generator) {
  std::transform(generator.begin(), generator.end(), reduced_.begin(), residue_of);
  for (std::uint32_t i = 0; i < row_count(); ++i) {
    Wide sum = 0;
    for (const Residue& term : residues_[i]) sum += Wide{term.value} * reduced_[term.column];
    if (is_multiple_of_prime(sum)) tight_.push_back(i);
  }
}

}  // namespace optface
