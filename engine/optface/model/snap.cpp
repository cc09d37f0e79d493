#include "optface/model/snap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <type_traits>
#include <vector>

#include "optface/model/long_decimal.hpp"

namespace optface {
namespace {

// Where a number stands. A polyhedron has only coefficients.
struct NumberPlace {
  enum Kind { constant, cost, coefficient, column_bound, row_bound };
  Kind kind;
  std::size_t row = 0;
  std::size_t column = 0;
};

// Each calls visit(number, place) for the numbers of an input. A number is an mpq_class, which can
// be changed if the program can, or a ShortFraction.
template <class Program, class Visit>
requires std::is_same_v<const Program, const LinearProgram>
void for_each_number(Program& program, const SnapPoll& poll, const Visit& visit) {
  const auto visit_ends = [&](auto& bounds, NumberPlace place) {
    if (poll) poll(0);
    const bool is_one_number = bounds.is_fixed();
    if (bounds.lower) visit(*bounds.lower, place);
    if (bounds.upper && !is_one_number) visit(*bounds.upper, place);
    if constexpr (!std::is_const_v<Program>) {
      if (is_one_number) bounds.upper = bounds.lower;
    }
  };
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    auto& column = program.columns[j];
    visit(column.cost, NumberPlace{NumberPlace::cost, 0, j});
    for (auto& [i, a] : column.entries) visit(a, NumberPlace{NumberPlace::coefficient, i, j});
    visit_ends(column.bounds, {NumberPlace::column_bound, 0, j});
  }
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    visit_ends(program.rows[i].bounds, {NumberPlace::row_bound, i});
  }
  visit(program.constant, NumberPlace{NumberPlace::constant});
}

template <class Visit>
void for_each_number(const Description& polyhedron, const SnapPoll& poll, const Visit& visit) {
  const DescriptionRows& rows = polyhedron.rows;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (poll && (i % 64 == 0 || polyhedron.dimension > 64)) poll(0);
    for (std::size_t j = 0; j <= polyhedron.dimension; ++j) {
      const NumberPlace place{NumberPlace::coefficient, i, j};
      if (const std::optional<ShortFraction> x = rows.short_number(i, j)) {
        visit(*x, place);
      } else {
        visit(rows.long_number(i, j), place);
      }
    }
  }
}

std::size_t group_of(const LinearProgram& /*program*/, NumberPlace place) {
  if (place.kind == NumberPlace::coefficient) return 2 + place.row;
  return place.kind == NumberPlace::cost || place.kind == NumberPlace::constant ? 0 : 1;
}

std::size_t group_of(const Description& /*polyhedron*/, NumberPlace place) { return place.column; }

std::string in_words(const LinearProgram& program, NumberPlace place) {
  const auto column = [&] { return program.columns[place.column].name; };
  const auto row = [&] { return program.rows[place.row].name; };
  switch (place.kind) {
    case NumberPlace::cost: return fmt::format("the cost of '{}'", column());
    case NumberPlace::coefficient:
      return fmt::format("the coefficient of '{}' in '{}'", column(), row());
    case NumberPlace::column_bound: return fmt::format("a bound of '{}'", column());
    case NumberPlace::row_bound: return fmt::format("the right-hand side of '{}'", row());
    case NumberPlace::constant: break;
  }
  return "the objective's constant";
}

std::string in_words(const Description& polyhedron, NumberPlace place) {
  if (place.column == 0) return fmt::format("the first number of row {}", place.row + 1);
  if (polyhedron.coordinate_names.empty()) {
    return fmt::format("row {}, coordinate {}", place.row + 1, place.column);
  }
  return fmt::format("row {}, coordinate '{}'", place.row + 1,
                     polyhedron.coordinate_names[place.column - 1]);
}

bool is_whole(ShortFraction x) { return x.denominator == 1; }
bool is_whole(const mpq_class& x) { return x.get_den() == 1; }

double magnitude_of(ShortFraction x) {
  return std::abs(static_cast<double>(x.numerator) / static_cast<double>(x.denominator));
}
double magnitude_of(const mpq_class& x) {
  constexpr std::size_t kMostBits = 1000;  // GMP may trap on what a double cannot hold
  const bool is_huge =
      mpz_sizeinbase(x.get_num_mpz_t(), 2) > mpz_sizeinbase(x.get_den_mpz_t(), 2) + kMostBits;
  return is_huge ? std::numeric_limits<double>::max() : std::abs(x.get_d());
}

mpq_class exactly(ShortFraction x) {
  return mpq_class(static_cast<long>(x.numerator)) / static_cast<long>(x.denominator);
}
mpq_class exactly(const mpq_class& x) { return x; }

// Whether x may be near a fraction whose denominator divides 100 lcm(1, ..., 16), zero included.
bool may_be_simplest(double x) {
  const double multiple = x * 72072000;
  if (!(multiple < 1e15)) return false;
  const double fraction = multiple - static_cast<double>(static_cast<std::int64_t>(multiple));
  return std::min(fraction, 1 - fraction) < 2e-4;
}

constexpr double kResidueLimit = 1e-12;

bool may_be_residue(LongDecimal x) { return x.length() >= 11 && x.places - x.length() >= 12; }

// Whether x has at most 8 significant bits, to 10 digits.
bool has_few_bits(double x) {
  int exponent = 0;
  const double scaled = std::ldexp(std::frexp(x, &exponent), 8);
  return x > 0 && std::abs(scaled - std::round(scaled)) < 1e-8;
}

// Which numbers of one input are rounded.
template <class Input>
class Roundings {
 public:
  enum class Look { quick, whole };

  Roundings(const Input& input, Look look, const SnapPoll& poll) : input_(input), poll_(poll) {
    collect(look);
    choose();
    if (std::ranges::any_of(decimals_, may_be_residue)) measure_groups();
  }

  bool may_be_any() const { return !fractions_.empty() || has_tiny_; }

  // What x stands for, if that is another number.
  template <class Number>
  std::optional<mpq_class> meant(const Number& x, NumberPlace place) const {
    const std::optional<LongDecimal> decimal = is_whole(x) ? std::nullopt : long_decimal(x);
    if (!decimal) return std::nullopt;
    if (may_be_residue(*decimal) && is_residue(magnitude_of(x), place)) return mpq_class(0);
    const auto found = fractions_.find(*decimal);
    if (found == fractions_.end()) return std::nullopt;
    mpq_class value = found->second.value() * sgn(exactly(x));
    if (value == exactly(x)) return std::nullopt;
    return value;
  }

 private:
  static constexpr std::size_t kSample = 4096;

  // A quick look counts each number that it passes over as one more long decimal, so whatever it
  // finds to be rounded, a whole look does too.
  void collect(Look look) {
    std::size_t distinct = 0;
    const auto drop_repeats = [&] {
      std::ranges::sort(decimals_);
      decimals_.erase(std::unique(decimals_.begin(), decimals_.end()), decimals_.end());
      distinct = decimals_.size();
    };
    for_each_number(input_, poll_, [&](const auto& x, NumberPlace /*place*/) {
      if (is_whole(x)) return;
      if (look == Look::quick && distinct >= kSample &&
          (distinct >= 8 * kSample || !may_be_simplest(magnitude_of(x)))) {
        ++passed_over_;
      } else if (const std::optional<LongDecimal> decimal = long_decimal(x)) {
        decimals_.push_back(*decimal);
        if (decimals_.size() >= kSample + 2 * distinct) drop_repeats();
      }
    });
    drop_repeats();
  }

  void choose() {
    std::vector<std::pair<LongDecimal, NearFraction>> near;
    for (const LongDecimal& x : decimals_) {
      if (poll_) poll_(0);
      if (const auto fraction = near_fraction(x)) near.emplace_back(x, *fraction);
    }
    std::ranges::sort(near, {}, [](const auto& each) { return each.second.chance; });
    const auto n = static_cast<double>(decimals_.size() + passed_over_);
    for (; !near.empty(); near.pop_back()) {
      const double h = near.size() == 1 ? 0.1 : static_cast<double>(near.size());
      if (near.back().second.chance * n <= h * kLargestChance) break;
    }
    fractions_.insert(near.begin(), near.end());
  }

  void measure_groups() {
    has_tiny_ = true;
    for_each_number(input_, poll_, [&](const auto& x, NumberPlace place) {
      const double size = magnitude_of(x);
      if (size < kResidueLimit) return;
      double& least = least_by_group_.try_emplace(group_of(input_, place), size).first->second;
      least = std::min(least, size);
    });
  }

  bool is_residue(double size, NumberPlace place) const {
    const auto least = least_by_group_.find(group_of(input_, place));
    return has_tiny_ &&
           (has_few_bits(size) || (least != least_by_group_.end() && size * 1e8 < least->second));
  }

  const Input& input_;
  const SnapPoll& poll_;
  std::vector<LongDecimal> decimals_;  // distinct
  std::size_t passed_over_ = 0;
  std::map<LongDecimal, NearFraction> fractions_;
  bool has_tiny_ = false;
  std::map<std::size_t, double> least_by_group_;
};

template <class Input>
std::optional<RoundedNumber> first_rounded(const Input& input, const SnapPoll& poll) {
  const Roundings<Input> roundings(input, Roundings<Input>::Look::quick, poll);
  std::optional<RoundedNumber> first;
  if (!roundings.may_be_any()) return first;
  for_each_number(input, poll, [&](const auto& x, NumberPlace place) {
    if (first) return;
    if (const auto meant = roundings.meant(x, place)) {
      first = {in_words(input, place), exactly(x), *meant};
    }
  });
  return first;
}

// Calls replace(number, place, meant) for each rounded number.
template <class Input, class Replace>
std::optional<RoundedNumber> replace_rounded(Input& input, const SnapPoll& poll,
                                             const Replace& replace) {
  const Roundings<Input> roundings(input, Roundings<Input>::Look::whole, poll);
  std::optional<RoundedNumber> first;
  input.snapped = 0;
  if (!roundings.may_be_any()) return first;
  for_each_number(input, poll, [&](auto& x, NumberPlace place) {
    const std::optional<mpq_class> meant = roundings.meant(x, place);
    if (!meant) return;
    if (!first) first = {in_words(input, place), exactly(x), *meant};
    ++*input.snapped;
    replace(x, place, *meant);
  });
  return first;
}

}  // namespace

std::optional<RoundedNumber> find_rounded(const LinearProgram& program, const SnapPoll& poll) {
  return first_rounded(program, poll);
}

std::optional<RoundedNumber> find_rounded(const Description& polyhedron, const SnapPoll& poll) {
  return first_rounded(polyhedron, poll);
}

std::optional<RoundedNumber> snap(LinearProgram& program, const SnapPoll& poll) {
  std::optional<RoundedNumber> first = replace_rounded(
      program, poll, [](mpq_class& x, NumberPlace /*place*/, const mpq_class& to) { x = to; });
  for (LinearProgram::Column& column : program.columns) {
    std::erase_if(column.entries, [](const auto& entry) { return sgn(entry.value) == 0; });
  }
  return first;
}

std::optional<RoundedNumber> snap(Description& polyhedron, const SnapPoll& poll) {
  return replace_rounded(polyhedron, poll,
                         [&](const auto& /*x*/, NumberPlace place, const mpq_class& to) {
                           polyhedron.rows.set_number(place.row, place.column, to);
                         });
}

}  // namespace optface
