#include "optface/simplex/lifting.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace optface {
namespace {

constexpr std::size_t kUnlimitedSteps = std::numeric_limits<std::size_t>::max();

// Enough digits for a number of this many bits.
std::size_t digits_for(int bits) { return static_cast<std::size_t>(bits + 1) / 62 + 1; }

Integer integer_of(Int128 x) {
  Integer result;
  fmpz_set_signed_uiui(result.raw(), static_cast<ulong>(x >> 64), static_cast<ulong>(x));
  return result;
}

// Between 1 and 2^12.
std::int64_t random_weight(std::uint64_t key) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  key *= kGoldenRatio;
  return static_cast<std::int64_t>((key ^ (key >> 29)) * kGoldenRatio >> 52) + 1;
}

// The fraction with this residue, if it is too short to be a likely accident.
std::optional<Rational> reconstruct(const Integer& residue, const Integer& modulus) {
  constexpr int kMargin = 20;
  Integer reduced;
  fmpz_mod(reduced.raw(), residue.raw(), modulus.raw());
  Rational x;
  if (fmpq_reconstruct_fmpz(x.raw(), reduced.raw(), modulus.raw()) == 0) return std::nullopt;
  if (x.numerator().bits() + x.denominator().bits() + kMargin > modulus.bits()) return std::nullopt;
  return x;
}

// Adds `weight` times the number with these digits, least significant first, to `sum`.
void add_expansion(Integer& sum, const Integer& weight, std::span<const std::int64_t> digits,
                   std::uint64_t base, mpz_class& scratch) {
  if (digits.size() == 1) {
    sum.add_product(weight, digits[0]);
    return;
  }
  scratch = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    scratch *= base;
    scratch += *digit;
  }
  sum.add_product(weight, Integer(scratch));
}

}  // namespace

ResidueTerms residues_of(const IntegerTerms& terms, const PrimeField& field) {
  ResidueTerms result;
  result.reserve(terms.size());
  for (const auto& [index, value] : terms) {
    const Residue residue = field.of(value);
    if (residue != 0) result.push_back({static_cast<std::uint32_t>(index), residue});
  }
  return result;
}

LiftingSolver::LiftingSolver(std::size_t size, Control& control)
    : control_(control),
      residual_(size),
      active_(size),
      expansions_(size),
      numerators_(size),
      support_(size) {
  for (auto& lines : lines_) lines.resize(size);
}

void LiftingSolver::assign(const std::vector<const IntegerTerms*>& columns, ModularLu lu) {
  lu_ = std::move(lu);
  for (auto& lines : lines_) {
    for (std::vector<Entry>& line : lines) line.clear();
  }
  for (std::uint32_t k = 0; k < columns.size(); ++k) insert_column(k, *columns[k]);
  known_denominator_ = 1;
}

bool LiftingSolver::replace_column(std::uint32_t position, const IntegerTerms& column) {
  if (lu_.is_worn() || !lu_.replace_column(position, residues_of(column, lu_.field()))) {
    return false;
  }
  for (const Entry& old : lines_[kDirect][position]) {
    std::erase_if(lines_[kTransposed][old.index],
                  [&](const Entry& entry) { return entry.index == position; });
  }
  lines_[kDirect][position].clear();
  insert_column(position, column);
  known_denominator_ = 1;
  return true;
}

void LiftingSolver::insert_column(std::uint32_t position, const IntegerTerms& column) {
  lines_[kDirect][position].reserve(column.size());
  for (const auto& [row, value] : column) {
    Integer high = value;
    const std::int64_t low = split(high);
    lines_[kDirect][position].push_back({static_cast<std::uint32_t>(row), low, high});
    lines_[kTransposed][row].push_back({position, low, std::move(high)});
  }
}

// Returns the low part, and leaves the high part in `value`.
std::int64_t LiftingSolver::split(Integer& value) const {
  if (value.is_word()) return std::exchange(value, 0).word();
  mpz_ptr big = COEFF_TO_PTR(*value.raw());
  const int sign = mpz_sgn(big);
  const auto low = static_cast<std::int64_t>(mpz_tdiv_q_ui(big, big, lu_.field().prime()));
  _fmpz_demote_val(value.raw());
  return sign * low;
}

void LiftingSolver::load_residual(const IntegerTerms& r, const Integer& factor) {
  for (const auto& [i, value] : r) {
    residual_[i].high = value * factor;
    residual_[i].low = split(residual_[i].high);
    active_.insert(i);
  }
}

IntegerTerms LiftingSolver::take_residual() {
  IntegerTerms r;
  r.reserve(active_.members().size());
  for (const std::uint32_t i : active_.members()) {
    const Residual entry = std::exchange(residual_[i], {});
    r.push_back({i, integer_of(static_cast<Int128>(entry.low))});
    if (!entry.high.is_zero()) r.back().value.add_product(entry.high, lu_.field().prime());
  }
  active_.clear();
  return r;
}

// The low parts may wrap around while B z is subtracted. Their quotients by p are below 2^61
// times the number of columns, so an exact division modulo 2^128 still finds them.
void LiftingSolver::step(Orientation orientation) {
  control_.check();
  const PrimeField field = lu_.field();
  digit_.clear();
  for (const std::uint32_t i : active_.members()) {
    digit_.push_back({i, field.of(static_cast<Int128>(residual_[i].low))});
  }
  lu_.solve(orientation, digit_);
  for (const auto& [k, value] : digit_) {
    const std::int64_t z = field.balanced(value);
    for (const Entry& entry : lines_[orientation][k]) {
      Residual& r = residual_[entry.index];
      r.low -= Int128{entry.low} * z;
      if (!entry.high.is_zero()) r.high.subtract_product(entry.high, z);
      active_.insert(entry.index);
    }
  }
  active_.filter([&](std::uint32_t i) {
    Residual& r = residual_[i];
    r.low = field.divide_by_prime(r.low);
    if (!r.high.is_zero()) r.low += split(r.high);
    return r.low != 0 || !r.high.is_zero();
  });
}

// Makes up to this many steps, and adds their digits to the numerators. `power` is p^k.
void LiftingSolver::lift(Orientation orientation, std::size_t steps, Integer& power,
                         const std::vector<bool>& wanted) {
  const PrimeField field = lu_.field();
  Integer next_power = power;
  for (std::size_t t = 0; t < steps && !is_solved(); ++t) {
    step(orientation);
    next_power *= field.prime();
    for (const auto& [k, value] : digit_) {
      if (!wanted.empty() && !wanted[k]) continue;
      support_.insert(k);
      expansions_[k].resize(t);
      expansions_[k].push_back(field.balanced(value));
    }
  }
  mpz_class scratch;
  for (const std::uint32_t k : support_.members()) {
    if (expansions_[k].empty()) continue;
    control_.check();
    add_expansion(numerators_[k], power, expansions_[k], field.prime(), scratch);
    expansions_[k].clear();
  }
  power = std::move(next_power);
}

// Lifts on, but keeps only a random combination of the entries. Uses up the residual.
std::optional<LiftingSolver::Guess> LiftingSolver::guess_denominator(Orientation orientation,
                                                                     std::size_t least_steps,
                                                                     std::size_t most_steps) {
  const PrimeField field = lu_.field();
  seed_ += residual_.size();
  std::optional<Guess> guess;
  Integer combination;
  Integer power = 1;
  for (std::size_t t = 1, next_try = least_steps; !guess && t <= most_steps; ++t) {
    step(orientation);
    Int128 sum = 0;
    for (const auto& [k, value] : digit_) {
      sum += Int128{random_weight(seed_ + k)} * field.balanced(value);
    }
    combination.add_product(power, integer_of(sum));
    power *= field.prime();
    if (is_solved()) return Guess{1, t};
    if (t < next_try) continue;
    next_try = t + 1 + t / 8;
    if (const std::optional<Rational> x = reconstruct(combination, power)) {
      guess = {x->denominator(), digits_for(x->numerator().bits())};
    }
  }
  for (const std::uint32_t i : active_.members()) residual_[i] = {};
  active_.clear();
  return guess;
}

ScaledVector LiftingSolver::solve(Orientation orientation, const IntegerTerms& b,
                                  const std::vector<bool>& wanted) {
  int bits = 0;
  for (const IntegerTerm& term : b) bits = std::max(bits, term.value.bits());
  ScaledVector x;
  Integer power = 1;
  load_residual(b, 1);
  lift(orientation, digits_for(bits), power, wanted);

  // Finding a denominator takes twice as many steps as using it. Long ones come from the core of
  // the matrix and recur, so once a search has cost a fair part of that, the known one is tried.
  const std::size_t known_steps = digits_for(known_denominator_.bits());
  std::size_t most_steps = known_steps >= 4 ? known_steps / 4 + 1 : kUnlimitedSteps;
  // A long fraction can pass for a short one for some digits, so each round looks further.
  for (std::size_t round = 0; !is_solved(); ++round) {
    const IntegerTerms r = take_residual();
    load_residual(r, 1);
    std::optional<Guess> guess = guess_denominator(orientation, round * round, most_steps);
    if (!guess) {
      guess = {known_denominator_, known_steps};
      most_steps = kUnlimitedSteps;
    }
    x.denominator *= guess->denominator;
    for (const std::uint32_t k : support_.members()) numerators_[k] *= guess->denominator;
    load_residual(r, guess->denominator);
    lift(orientation, guess->steps, power, wanted);
  }
  if (x.denominator > known_denominator_) known_denominator_ = x.denominator;

  x.terms.reserve(support_.members().size());
  for (const std::uint32_t k : support_.members()) {
    if (!numerators_[k].is_zero()) x.terms.push_back({k, std::move(numerators_[k])});
  }
  support_.clear();
  return x;
}

}  // namespace optface
