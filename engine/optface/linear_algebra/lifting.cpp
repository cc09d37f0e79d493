#include "optface/linear_algebra/lifting.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

namespace optface {
namespace {

constexpr std::size_t kUnlimitedSteps = std::numeric_limits<std::size_t>::max();
// Room that spares most rows and expansions their first few reallocations.
constexpr std::size_t kUsualLine = 8;

// Enough digits for a number of this many bits.
std::size_t digits_for(int bits) { return static_cast<std::size_t>(bits + 1) / 62 + 1; }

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

// The number with these balanced digits, least significant first. The last is not zero.
Integer from_digits(std::span<std::int64_t> digits, std::int64_t base) {
  if (digits.size() == 1) return digits[0];
  const std::int64_t sign = digits.back() > 0 ? 1 : -1;
  std::int64_t borrow = 0;
  for (std::int64_t& digit : digits) {
    digit = sign * digit - borrow;
    borrow = digit < 0 ? 1 : 0;
    digit += borrow * base;
  }
  Integer result;
  mpz_ptr big = _fmpz_promote(result.raw());
  mp_limb_t* const limbs = mpz_limbs_write(big, std::ssize(digits));
  limbs[0] = digits.back();
  mp_size_t size = 1;
  for (std::size_t t = digits.size() - 1; t-- > 0;) {
    limbs[size] = mpn_mul_1(limbs, limbs, size, base);
    limbs[size] += mpn_add_1(limbs, limbs, size, digits[t]);
    size += limbs[size] != 0 ? 1 : 0;
  }
  mpz_limbs_finish(big, sign * size);
  _fmpz_demote_val(result.raw());
  return result;
}

ResidueTerms residues_of(const IntegerTerms& terms, const PrimeField& field) {
  ResidueTerms result;
  result.reserve(terms.size());
  for (const auto& [index, value] : terms) {
    const Residue residue = field.of(value);
    if (residue != 0) result.push_back({static_cast<std::uint32_t>(index), residue});
  }
  return result;
}

}  // namespace

LiftingSolver::LiftingSolver(std::size_t size, Control& control)
    : control_(control), residual_(size), expansions_(size), numerators_(size), support_(size) {}

std::vector<EliminationStep> LiftingSolver::eliminate_columns(
    const std::vector<IntegerTerms>& columns, const std::vector<std::size_t>& chosen) const {
  std::vector<ResidueTerms> rows(numerators_.size());
  for (ResidueTerms& row : rows) row.reserve(kUsualLine);
  for (std::uint32_t k = 0; k < chosen.size(); ++k) {
    for (const auto& [i, a] : columns[chosen[k]]) {
      if (const Residue residue = field_.of(a); residue != 0) rows[i].push_back({k, residue});
    }
  }
  return eliminate(std::move(rows), chosen.size(), field_, control_);
}

bool LiftingSolver::factorise_among(const std::vector<IntegerTerms>& columns,
                                    std::vector<std::size_t>& chosen) {
  std::vector<EliminationStep> steps = eliminate_columns(columns, chosen);
  if (steps.size() < numerators_.size()) return false;
  constexpr std::uint32_t kDropped = -1;
  std::vector<std::uint32_t> position(chosen.size(), kDropped);
  std::vector<std::size_t> kept;
  for (EliminationStep& step : steps) {
    kept.push_back(chosen[step.column]);
    step.column = position[step.column] = kept.size() - 1;
  }
  for (EliminationStep& step : steps) {
    for (ResidueTerm& term : step.upper) term.index = position[term.index];
    std::erase_if(step.upper, [](const ResidueTerm& term) { return term.index == kDropped; });
  }
  chosen = std::move(kept);
  install(steps, columns, chosen);
  return true;
}

void LiftingSolver::factorise(const std::vector<IntegerTerms>& columns,
                              std::vector<std::size_t>& chosen,
                              const std::function<std::size_t(std::size_t)>& unit_column) {
  const std::size_t size = numerators_.size();
  std::vector<EliminationStep> steps = eliminate_columns(columns, chosen);
  if (unit_column && (steps.size() != size || chosen.size() != size)) {
    std::vector<std::size_t> by_row(size);
    for (std::size_t i = 0; i < size; ++i) by_row[i] = unit_column(i);
    for (const EliminationStep& step : steps) by_row[step.row] = chosen[step.column];
    chosen = std::move(by_row);
    steps = eliminate_columns(columns, chosen);
  }
  // The matrix is nonsingular, so only the few primes that divide its determinant can fail.
  while (steps.size() < size) {
    field_ = field_.next();
    steps = eliminate_columns(columns, chosen);
  }
  install(steps, columns, chosen);
}

void LiftingSolver::install(const std::vector<EliminationStep>& steps,
                            const std::vector<IntegerTerms>& columns,
                            std::vector<std::size_t>& chosen) {
  const std::size_t size = steps.size();
  lu_ = ModularLu(steps, field_);
  residual_.reset(field_);
  const std::vector<std::size_t> unordered = chosen;
  for (std::uint32_t k = 0; k < size; ++k) {
    chosen[k] = unordered[steps[k].column];
    residual_.set_column(k, columns[chosen[k]]);
  }
  std::size_t entries = 0;
  for (const EliminationStep& step : steps) entries += 3 + step.lower.size() + step.upper.size();
  work_per_digit_ = 10 + 6 * entries / (size + 1);
  work_ += lu_.factor_work();
  if (!is_carrying_) known_denominator_ = 1;
}

bool LiftingSolver::replace_column(std::uint32_t position, const IntegerTerms& column) {
  if (lu_.is_worn() || !lu_.replace_column(position, residues_of(column, lu_.field()))) {
    return false;
  }
  residual_.set_column(position, column);
  if (!is_carrying_) known_denominator_ = 1;
  return true;
}

// The carried denominator gathers factors that no solution needs, so it is replaced by what the
// solutions did need, unless they missed the core of the matrix.
void LiftingSolver::carry_denominator(const Integer& numerator, const Integer& denominator) {
  is_carrying_ = true;
  if (2 * met_denominator_.bits() >= known_denominator_.bits())
    known_denominator_ = met_denominator_;
  known_denominator_ = abs(Rational(known_denominator_ * numerator, denominator).numerator());
  met_denominator_ = 1;
}

void LiftingSolver::learn_denominator(ScaledVector& x, bool is_whole) {
  if (!is_carrying_) {
    known_denominator_ = std::max(known_denominator_, x.denominator);
  } else if (is_whole) {
    remove_common_factor(x);
    include_factor(met_denominator_, x.denominator);
    if (2 * met_denominator_.bits() >= known_denominator_.bits()) {
      include_factor(known_denominator_, x.denominator);
    }
  }
}

void LiftingSolver::step(Orientation orientation) {
  residual_.get_residues(digit_);
  lu_.solve(orientation, digit_);
  residual_.subtract_and_divide(orientation, digit_);
  work_ += 200 + work_per_digit_ * digit_.size();
  control_.check();
}

// Makes up to this many steps, and adds their digits to the numerators. `power` is p^k.
void LiftingSolver::lift(Orientation orientation, std::size_t steps, Integer& power,
                         const Wanted& wanted) {
  const PrimeField field = lu_.field();
  Integer next_power = power;
  for (std::size_t t = 0; (t < steps || residual_.is_loading()) && !residual_.is_zero(); ++t) {
    step(orientation);
    next_power *= field.prime();
    for (const auto& [k, value] : digit_) {
      if (wanted && !wanted(k)) continue;
      support_.insert(k);
      expansions_[k].reserve(kUsualLine);
      expansions_[k].resize(t);
      expansions_[k].push_back(field.balanced(value));
    }
  }
  for (const std::uint32_t k : support_.members()) {
    if (expansions_[k].empty()) continue;
    control_.check();
    numerators_[k].add_product(power, from_digits(expansions_[k], field.prime()));
    expansions_[k].clear();
  }
  power = std::move(next_power);
}

// Lifts on, but keeps only a random combination of the entries. Uses up the residual.
std::optional<LiftingSolver::Guess> LiftingSolver::guess_denominator(Orientation orientation,
                                                                     std::size_t least_steps,
                                                                     std::size_t most_steps) {
  const PrimeField field = lu_.field();
  seed_ += numerators_.size();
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
    if (residual_.is_zero()) return Guess{1, t};
    if (t < next_try) continue;
    next_try = t + 1 + t / 8;
    if (const std::optional<Rational> x = reconstruct(combination, power)) {
      guess = {x->denominator(), digits_for(x->numerator().bits())};
    }
  }
  residual_.clear();
  return guess;
}

std::optional<ScaledVector> LiftingSolver::solve_if_short(Orientation orientation,
                                                          const IntegerTerms& b,
                                                          std::size_t most_steps,
                                                          const Wanted& wanted) {
  int bits = 0;
  for (const IntegerTerm& term : b) bits = std::max(bits, term.value.bits());
  Integer denominator = 1;
  Integer power = 1;
  residual_.load(b);
  lift(orientation, digits_for(bits), power, wanted);

  // Finding a denominator takes twice as many steps as using it. Long ones come from the core of
  // the matrix and recur, so once a search has cost a fair part of that, the known one is tried.
  const std::size_t known_steps = digits_for(known_denominator_.bits());
  bool tries_known = known_steps >= 4 && most_steps == kUnlimitedSteps;
  // A long fraction can pass for a short one for some digits, so each round looks further.
  for (std::size_t round = 0; !residual_.is_zero(); ++round) {
    const IntegerTerms r = residual_.take();
    residual_.load(r);
    std::optional<Guess> guess =
        guess_denominator(orientation, round * round,
                          tries_known ? known_steps / (is_carrying_ ? 8 : 4) + 1 : most_steps);
    if (!guess && !std::exchange(tries_known, false)) {
      take_solution(1);
      return std::nullopt;
    }
    if (!guess) guess = {known_denominator_, known_steps};
    denominator *= guess->denominator;
    for (const std::uint32_t k : support_.members()) numerators_[k] *= guess->denominator;
    residual_.load(r, guess->denominator);
    lift(orientation, guess->steps, power, wanted);
  }
  ScaledVector x = take_solution(std::move(denominator));
  learn_denominator(x, !wanted);
  return x;
}

ScaledVector LiftingSolver::take_solution(Integer denominator) {
  ScaledVector x{{}, std::move(denominator)};
  x.terms.reserve(support_.members().size());
  for (const std::uint32_t k : support_.members()) {
    if (!numerators_[k].is_zero()) x.terms.push_back({k, std::move(numerators_[k])});
  }
  support_.clear();
  return x;
}

}  // namespace optface
