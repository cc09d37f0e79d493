#include "optface/incidence/incidence.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "optface/enumerate/double_description/pattern_kernels.hpp"
#include "optface/exact/vector.hpp"
#include "optface/incidence/index_lists.hpp"

namespace optface {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr std::uint64_t kPrime = 15'837'294'610'384'769;
constexpr int kBitsBelowPrime = 53;
constexpr int kSlackBits = 31;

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

void find_zero_slacks(IntegerView x, const std::int32_t* column, std::span<std::int32_t> slacks,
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

}  // namespace

Incidence::Incidence(const cones::Cone& cone)
    : cone_(cone), reduced_(cone.width), slacks_(cone.rows.size()), degrees_(cone.rows.size()) {
  mpz_class largest_norm = 1;
  for (const cones::Cone::Row& row : cone.rows) {
    mpz_class norm = 0;
    residues_.emplace_back();
    for (const cones::Term& term : row.form) {
      norm += abs(term.value);
      residues_.back().push_back({term.index, mpz_fdiv_ui(term.value.get_mpz_t(), kPrime)});
    }
    largest_norm = std::max(largest_norm, norm);
  }
  safe_bits_ = kSlackBits - Integer(largest_norm).bits();
  if (safe_bits_ <= 0) return;
  columns_.resize(cone.width * row_count());
  for (std::size_t i = 0; i < row_count(); ++i) {
    for (const cones::Term& term : cone.rows[i].form) {
      columns_[term.index * row_count() + i] = static_cast<std::int32_t>(term.value.get_si());
    }
  }
}

bool Incidence::is_zero_modulo_prime(std::uint32_t row) const {
  Wide sum = 0;
  for (const Residue& term : residues_[row]) sum += Wide{term.value} * reduced_[term.column];
  return is_multiple_of_prime(sum);
}

void Incidence::find_modulo_prime(IntegerView generator) {
  std::transform(generator.begin(), generator.end(), reduced_.begin(), residue_of);
  if (!tree_) {
    for (std::uint32_t i = 0; i < row_count(); ++i) {
      if (is_zero_modulo_prime(i)) tight_.items.push_back(i);
    }
    return;
  }
  near_rows_.clear();
  tree_->find_near_rows(generator, near_rows_);
  std::erase_if(near_rows_, [&](std::uint32_t i) { return !is_zero_modulo_prime(i); });
  std::ranges::sort(near_rows_);
  tight_.items.insert(tight_.items.end(), near_rows_.begin(), near_rows_.end());
}

void Incidence::add(IntegerView generator, std::size_t least_tight) {
  // The tree is built once the full scans have cost about as much.
  constexpr std::size_t kScansBeforeTree = 100;
  constexpr std::size_t kLeastRowsForTree = 1000;
  if (generator_count() == kScansBeforeTree && row_count() >= kLeastRowsForTree &&
      cone_.width <= RowTree::kMostWidth) {
    tree_.emplace(cone_);
  }
  const int bits = max_bits(generator);
  if (tree_ || safe_bits_ <= 0 || bits > safe_bits_) {
    find_modulo_prime(generator);
  } else {
    with_kernels(best_instruction_set(), 1, [&](auto, auto) {
      find_zero_slacks(generator, columns_.data(), slacks_, tight_.items);
    });
  }
  const bool may_reach_prime = bits > safe_bits_ + kBitsBelowPrime - kSlackBits;
  if (may_reach_prime) drop_false_zeros(generator, least_tight);
  tight_.end_list();
  for (const std::uint32_t i : tight_[tight_.size() - 1]) ++degrees_[i];
}

void Incidence::drop_false_zeros(IntegerView generator, std::size_t least) {
  const auto first = tight_.items.begin() + static_cast<std::ptrdiff_t>(tight_.starts.back());
  const auto last = tight_.items.end();
  const auto is_nonzero = [&](std::uint32_t i) { return !cone_.rows[i].form.empty(); };
  if (static_cast<std::size_t>(std::count_if(first, last, is_nonzero)) <= least) return;
  cones::Dense x;
  for (const Integer& entry : generator) x.push_back(entry.to_mpz());
  const auto is_slack = [&](std::uint32_t i) { return cones::dot(cone_.rows[i].form, x) != 0; };
  tight_.items.erase(std::remove_if(first, last, is_slack), last);
}

// The row that holds the most of a face's generators, short of all, cuts out a facet of it.
Incidence::Flag Incidence::flag(const Control& control) const {
  Flag flag;
  std::vector<std::uint32_t> face = index_range(0, generator_count());
  std::vector<std::size_t> held = degrees_;
  while (!face.empty()) {
    control.check();
    const auto rank = [&](std::size_t count) { return count == face.size() ? 0 : count + 1; };
    const auto best = std::max_element(
        held.begin(), held.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    if (rank(*best) == 0) throw std::logic_error("a generator lies on every row");
    const auto row = static_cast<std::uint32_t>(best - held.begin());
    flag.rows.push_back(row);
    flag.generators.emplace_back();
    std::erase_if(face, [&](std::uint32_t g) {
      if (std::binary_search(tight_[g].begin(), tight_[g].end(), row)) return false;
      for (const std::uint32_t i : tight_[g]) --held[i];
      flag.generators.back() = g;
      return true;
    });
  }
  return flag;
}

// 1 >= 0 is tight on the input's rays. It is extreme unless some facet holds them all.
bool Incidence::add_trivial_inequality_if_extreme() {
  if (!cone_.of_inequalities) return false;
  std::vector<std::uint32_t> rays;
  for (std::uint32_t i = 0; i < row_count(); ++i) {
    const cones::Sparse& form = cone_.rows[i].form;
    if (form.empty() || form.front().index > 0) rays.push_back(i);
  }
  for (std::size_t g = 0; g < generator_count(); ++g) {
    if (std::includes(tight_[g].begin(), tight_[g].end(), rays.begin(), rays.end())) return false;
  }
  std::vector<Integer> trivial(cone_.width);
  trivial[0] = 1;
  add(trivial, 0);
  return true;
}

std::vector<std::uint32_t> facet_rows(const IndexLists& rows_at, const IndexLists& rays_on,
                                      const Control& control) {
  std::vector<std::size_t> sizes(rays_on.size());  // zero for a row that holds all rays
  std::size_t largest = 0;
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    if (rays_on[row].size() < rows_at.size()) sizes[row] = rays_on[row].size();
    largest = std::max(largest, sizes[row]);
  }
  const auto rows_at_count = [&](std::uint32_t ray) { return rows_at[ray].size(); };
  absl::flat_hash_set<absl::Span<const std::uint32_t>> seen;
  std::vector<std::uint32_t> facets;
  std::vector<std::uint32_t> larger;  // the rows that may yet hold all rays of the present one
  for (std::uint32_t row = 0; row < sizes.size(); ++row) {
    control.check();
    const IndexLists::List rays = rays_on[row];
    if (sizes[row] == 0 || !seen.emplace(rays.data(), rays.size()).second) continue;
    larger.clear();
    if (rays.size() < largest) {
      std::ranges::copy_if(rows_at[std::ranges::min(rays, {}, rows_at_count)],
                           std::back_inserter(larger),
                           [&](std::uint32_t other) { return sizes[other] > rays.size(); });
    }
    for (std::size_t k = 0; k < rays.size() && !larger.empty(); ++k) {
      std::size_t kept = 0;
      for_each_common(larger, rows_at[rays[k]], [&](std::size_t p) { larger[kept++] = larger[p]; });
      larger.resize(kept);
    }
    if (larger.empty()) facets.push_back(row);
  }
  return facets;
}

}  // namespace optface
