#include "optface/pipeline/rounding.hpp"

#include <fmt/format.h>

#include <array>

#include "optface/model/snap.hpp"

namespace optface::pipeline {
namespace {

// GMP's floats have the range that doubles lack.
std::string significant_digits(const mpq_class& x, int digits) {
  std::array<char, 80> text{};
  gmp_snprintf(text.data(), text.size(), "%.*Fg", digits, mpf_class(x, 256).get_mpf_t());
  return text.data();
}

std::string as_written(const RoundedNumber& number) {
  return significant_digits(number.written, 40);
}

// "1/3", but "0.3".
std::string as_meant(const RoundedNumber& number) {
  const mpz_class& below = number.meant.get_den();
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, mpz_sizeinbase(below.get_mpz_t(), 2));
  return power % below == 0 ? significant_digits(number.meant, 40) : number.meant.get_str();
}

std::string near_tie_in_words(const LinearProgram& program, const NearTie& tie) {
  const std::size_t n = program.columns.size();
  const bool is_row = tie.variable >= n;
  const std::string name = is_row ? fmt::format("row '{}'", program.rows[tie.variable - n].name)
                                  : fmt::format("'{}'", program.columns[tie.variable].name);
  const std::string amount = significant_digits(tie.amount.to_mpq(), 3);
  switch (tie.kind) {
    case NearTie::Kind::reduced_cost:
      return fmt::format("the {} of {} is only {} from zero", is_row ? "price" : "reduced cost",
                         name, amount);
    case NearTie::Kind::slack: return fmt::format("{} is only {} from a bound", name, amount);
    case NearTie::Kind::conflict:
      return fmt::format("the conflict with {} in it fails by only {}", name, amount);
    case NearTie::Kind::ray: break;
  }
  return fmt::format("the ray that moves {} gains only {} a step", name, amount);
}

}  // namespace

template <class Input>
void snap(Run& run, Input& input) {
  const std::optional<RoundedNumber> first = optface::snap(input, run.poll());
  if (!first) return run.note_on_input("--snap changed no number");
  run.note_on_input(fmt::format("--snap changed {} {} {} to {} ({})", *input.snapped,
                                input.snapped == 1U ? "number:" : "numbers, such as",
                                as_written(*first), as_meant(*first), first->place));
}

template <class Input>
void point_out_rounding(Run& run, const Input& input) {
  std::optional<RoundedNumber> number;
  run_until_stopped(run.control(), [&] { number = find_rounded(input, run.poll()); });
  if (number) {
    run.doubt_input(fmt::format(
        "{} ({}) looks like a rounded {}. Numbers are taken as written; to read such ones as the "
        "fractions, use --snap",
        as_written(*number), number->place, as_meant(*number)));
  }
}

template void snap(Run&, LinearProgram&);
template void snap(Run&, Description&);
template void point_out_rounding(Run&, const LinearProgram&);
template void point_out_rounding(Run&, const Description&);

void point_out_near_tie(Run& run, const LinearProgram& program, const NearTie& tie) {
  run.doubt_input(fmt::format(
      "the answer hangs on a near tie: {}. If numbers in the model are rounded, write them as "
      "fractions{}",
      near_tie_in_words(program, tie),
      program.snapped ? "" : ", or with 9 digits or more and use --snap"));
}

}  // namespace optface::pipeline
