// When a double description keeps its rays as minors. See minor_list.hpp.
//
// Minors can be had only from the first pointed cone on, so they are tried whenever the rows are
// long enough, and given up once a sample of the new rays shows that they do not pay.
#include <algorithm>
#include <functional>
#include <numeric>

#include "optface/enumerate/double_description/double_description.hpp"

namespace optface {
namespace {

// Primitive rays this short are combined in words, at less cost than minors.
constexpr int kBitsWorthMinors = 32;

// One short entry makes the gcd cheap, however long the others are.
bool has_costly_gcd(BoundedView ray) {
  const auto is_short = [](const Integer& x) { return !x.is_zero() && x.bits() <= 4; };
  return ray.bits > kBitsWorthMinors && std::ranges::none_of(ray.entries, is_short);
}

// The gcd of all minors of order n - 1 of the rows, given n of them with a positive determinant. It
// is long if equations have been eliminated, or columns scaled. Any basis of the rows' lattice has
// the same gcd, so it is read from the adjugate of their Hermite form.
Integer gcd_of_minors(Matrix lattice, Integer determinant, const VectorList& rows,
                      const Control& control) {
  const std::size_t n = rows.length();
  for (std::size_t first = 0; first < rows.size() && !determinant.is_one(); first += n) {
    control.check();
    Matrix generators(n + std::min(n, rows.size() - first), n);
    for (std::size_t i = 0; i < generators.rows(); ++i) {
      const IntegerView row = i < n ? lattice.row(i) : rows[first + i - n].entries;
      std::ranges::copy(row, generators.row(i).begin());
    }
    Matrix hermite(generators.rows(), n);
    fmpz_mat_hnf_modular(hermite.raw(), generators.raw(), determinant.raw());
    determinant = 1;
    for (std::size_t i = 0; i < n; ++i) {
      std::ranges::copy(hermite.row(i), lattice.row(i).begin());
      determinant *= hermite(i, i);
    }
  }
  Matrix inverse(n, n);
  Integer denominator;
  Integer content;
  fmpz_mat_inv(inverse.raw(), denominator.raw(), lattice.raw());
  fmpz_mat_content(content.raw(), inverse.raw());
  return abs(exact_quotient(determinant * content, denominator));
}

}  // namespace

// With few rows left, or many columns, the determinant would cost more than it saves. Entries up to
// 3 in magnitude seldom make long minors, however many they are.
bool DoubleDescription::may_start_minors() const {
  constexpr std::size_t kLeastWaiting = 4;
  constexpr std::size_t kMostColumns = 64;
  const std::size_t n = rows_.length();
  if (n < 3 || n > kMostColumns || waiting_.size() < kLeastWaiting || rows_.size() >= UINT32_MAX)
    return false;
  std::vector<int> bits(rows_.size());
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = std::max(rows_[i].bits - 2, 0);
  const auto longest_end = bits.begin() + std::min(n - 1, bits.size());
  std::ranges::nth_element(bits, longest_end, std::greater());
  return std::accumulate(bits.begin(), longest_end, std::int64_t{0}) > kBitsWorthMinors;
}

// The rows that turned the lines into rays are a square matrix. If all of them but b are zero on a
// ray y, their minors are y times the determinant over b . y.
void DoubleDescription::start_minors() {
  const std::size_t n = rows_.length();
  if (first_basis_.size() != n || rays_.size() > 4 * n || !may_start_minors()) return;
  std::ranges::sort(first_basis_);
  Matrix square(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    std::ranges::copy(rows_[first_basis_[k]].entries, square.row(k).begin());
  }
  Integer determinant;
  fmpz_mat_det(determinant.raw(), square.raw());
  determinant = abs(determinant);

  std::vector<std::vector<std::uint32_t>> bases(rays_.size());
  std::vector<Integer> scales(rays_.size());  // zero for a ray without a basis
  Integer common;
  for (std::size_t i = 0; i < rays_.size(); ++i) {
    control_->check();
    const IntegerView ray = rays_[i].entries;
    Integer on_ray;
    for (const std::uint32_t row : first_basis_) {
      Integer value = dot(rows_[row].entries, ray);
      if (value.is_zero()) bases[i].push_back(row);
      if (!value.is_zero()) on_ray = std::move(value);
    }
    if (bases[i].size() + 1 == n) scales[i] = exact_quotient(determinant, on_ray);
    common = gcd(common, scales[i]);
  }
  if (common.bits() > kBitsWorthMinors) {
    common = gcd_of_minors(std::move(square), determinant, rows_, *control_);
    work_.spend(rows_.size() * n * combination_work(n, determinant.bits()));
  } else {
    common = 1;
  }

  RayList minors = RayList::of_minors(n, *control_);
  for (std::size_t i = 0; i < rays_.size(); ++i) {
    const BoundedView ray = rays_[i];
    if (scales[i].is_zero()) {
      minors.append(ray);
      continue;
    }
    scales[i].divide_exactly(common);
    std::vector<Integer> scaled(ray.entries.begin(), ray.entries.end());
    for (Integer& entry : scaled) entry *= scales[i];
    minors.append_minors(scaled, bases[i]);
  }
  rays_ = std::move(minors);
  work_.spend(n * n * row_.work(determinant.bits()));
}

// Minors pay while most rays have a basis and are not much longer than their primitive vectors. A
// large cone's rays must have costly gcds too; in a small one they may yet grow.
void DoubleDescription::review_minors() {
  constexpr std::size_t kSample = 6;
  constexpr std::size_t kLargeCone = 500;
  if (!rays_.holds_minors() || rays_.size() < 2 * rays_at_last_review_) return;
  rays_at_last_review_ = rays_.size();
  const std::size_t step = 1 + rays_.size() / kSample;
  int votes = 0;
  for (std::size_t i = step / 2; i < rays_.size(); i += step) {
    const BoundedView ray = rays_[i];
    const bool pays = rays_.minors().has_basis(i) &&
                      rays_.minors().bits(i) <= ray.bits + ray.bits / 2 + 16 &&
                      (has_costly_gcd(ray) || rays_.size() < kLargeCone);
    votes += pays ? 1 : -1;
  }
  if (votes < 0) end_minors();
}

void DoubleDescription::end_minors() {
  if (rays_.holds_minors()) rays_ = rays_.copied_to(RayList(rays_.length(), *control_));
}

std::size_t DoubleDescription::survivors(std::size_t sample_size) const {
  std::vector<std::size_t> sample(std::min(sample_size, rays_.size()));
  for (std::size_t k = 0; k < sample.size(); ++k) sample[k] = k * rays_.size() / sample.size();
  LinearForm form;
  MinorList::Scratch scratch;
  for (const std::size_t row : waiting_) {
    control_->check();
    form.assign(rows_[row]);
    form.prepare_filter();
    std::erase_if(sample, [&](std::size_t i) {
      return (rays_.holds_minors() ? rays_.minors().sign(i, form, scratch) : form.sign(rays_[i])) <
             0;
    });
  }
  return sample.size();
}

}  // namespace optface
