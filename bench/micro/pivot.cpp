// The pivot and the ratio test, for each kernel and size of number.
#include <benchmark/benchmark.h>
#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "optface/exact/ratios.hpp"
#include "optface/tableau/ratio_test.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {
namespace {

constexpr std::size_t kColumns = 20;

// Nonzero entries of up to `bits` bits. Column 0 is positive, so that the basis is feasible.
Matrix random_forms(std::int64_t rows, std::int64_t bits) {
  gmp_randclass random(gmp_randinit_default);
  Matrix forms(rows, kColumns);
  for (std::size_t r = 0; r < forms.rows(); ++r) {
    for (std::size_t c = 0; c < kColumns; ++c) {
      mpz_class entry = random.get_z_range((mpz_class(1) << bits) - 1) + 1;
      if (c > 0 && random.get_z_bits(1) == 0) entry = -entry;
      forms(r, c) = Integer(entry);
    }
  }
  return forms;
}

std::vector<std::int64_t> instruction_sets() {
  std::vector<std::int64_t> sets;
  for (const InstructionSet set : supported_instruction_sets()) {
    sets.push_back(static_cast<std::int64_t>(set));
  }
  return sets;
}

// The first argument, which also labels the result.
InstructionSet chosen_set(benchmark::State& state) {
  const auto set = static_cast<InstructionSet>(state.range(0));
  state.SetLabel(std::string(name_of(set)));
  return set;
}

void count_entries(benchmark::State& state, std::size_t each_iteration) {
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(each_iteration));
}

// The arithmetic of a pivot in row 0 and column 0, written to another table so that every
// iteration sees the same numbers.
void pivot_kernel(benchmark::State& state) {
  const InstructionSet set = chosen_set(state);
  const int bits = static_cast<int>(state.range(2));
  const Matrix columns = random_forms(state.range(1), bits).transposed();
  Matrix result = columns;
  for ([[maybe_unused]] auto _ : state) {
    for (std::size_t c = 1; c < kColumns; ++c) {
      const Integer factor = -columns(c, 0);
      const std::array multiples{Multiple{&columns(0, 0), {columns.row(c), bits}},
                                 Multiple{&factor, {columns.row(0), bits}}};
      benchmark::DoNotOptimize(weighted_sum(result.row(c), multiples, Reduce::yes, set));
    }
  }
  count_entries(state, (kColumns - 1) * columns.columns());
}
BENCHMARK(pivot_kernel)
    ->ArgNames({"set", "rows", "bits"})
    ->ArgsProduct({instruction_sets(), {32, 512}, {8, 30}})
    ->ArgsProduct({{0}, {32, 512}, {60, 120, 250, 1000}});  // too long for vector instructions

// The same exchange again and again: every second one restores the table.
void exchange(benchmark::State& state) {
  Tableau table(random_forms(state.range(0), state.range(1)));
  for ([[maybe_unused]] auto _ : state) table.exchange(Row(0), Col(1));
  count_entries(state, kColumns * table.row_count());
}
BENCHMARK(exchange)->ArgNames({"rows", "bits"})->ArgsProduct({{32, 512}, {8, 20, 60, 120, 1000}});

void ratio_kernel(benchmark::State& state) {
  constexpr int kBits = 30;
  const InstructionSet set = chosen_set(state);
  const Matrix columns = random_forms(state.range(1), kBits).transposed();
  std::vector<std::uint32_t> least(columns.columns());
  for ([[maybe_unused]] auto _ : state) {
    for (std::size_t c = 1; c < kColumns; ++c) {
      benchmark::DoNotOptimize(
          least_ratios({columns.row(0), kBits}, {columns.row(c), kBits}, least.data(), 0, set));
    }
  }
  count_entries(state, (kColumns - 1) * columns.columns());
}
BENCHMARK(ratio_kernel)->ArgNames({"set", "rows"})->ArgsProduct({instruction_sets(), {32, 512}});

// Every edge of one basis, at a vertex where `ties` rows are zero.
void lexicographic_ratio_test(benchmark::State& state) {
  Matrix forms = random_forms(state.range(0), state.range(1));
  for (std::int64_t r = 0; r < state.range(2); ++r) forms(r, 0) = 0;
  const Tableau table(forms);
  LexicographicRatioTest test(table, table.row_count());
  for ([[maybe_unused]] auto _ : state) {
    for (const Col c : table.directions()) benchmark::DoNotOptimize(test.leaving_row(c));
  }
  count_entries(state, (kColumns - 1) * table.row_count());
}
BENCHMARK(lexicographic_ratio_test)
    ->ArgNames({"rows", "bits", "ties"})
    ->ArgsProduct({{32, 512}, {30, 60, 120}, {0, 16}});

}  // namespace
}  // namespace optface
