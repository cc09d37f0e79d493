// Reading time against size. The fitted complexity shows a reader that has turned quadratic.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstdint>
#include <string>

#include "optface/io/read/read.hpp"

namespace optface {
namespace {

// For i = 0 .. n-1, the pattern with i as {0} and i + 1 as {1}.
std::string repeated(std::int64_t n, const char* pattern) {
  std::string text;
  for (std::int64_t i = 0; i < n; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
  return text;
}

std::string mps_text(std::int64_t n) {
  return "NAME chain\nROWS\n N cost\n L r0\n" + repeated(n, " L r{1}\n") + "COLUMNS\n" +
         repeated(n, " x{0} cost -1.{1} r{0} {1}\n x{0} r{1} 2.5e-1\n") + "RHS\n" +
         repeated(n, " rhs r{0} {1}\n") + "BOUNDS\n" + repeated(n, " UP b x{0} {1}\n") + "ENDATA\n";
}

std::string lp_text(std::int64_t n) {
  return "Maximize\n" + repeated(n, " + 1.{1} x{0}\n") + "Subject To\n" +
         repeated(n, " r{0}: {1} x{0} + 2.5e-1 x{1} <= {1}\n") + "Bounds\n" +
         repeated(n, " x{0} <= {1}\n") + "End\n";
}

std::string ine_text(std::int64_t n) {
  return fmt::format("H-representation\nbegin\n{} 8 rational\n{}end\n", n,
                     repeated(n, "{1} -{1} 0 1 {0}/{1} 0 -1 7\n"));
}

template <class Parse>
void reading(benchmark::State& state, std::string (*text_of)(std::int64_t), Parse parse) {
  const std::string text = text_of(state.range(0));
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(parse(text, "generated", {}));
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  state.SetComplexityN(state.range(0));
}

constexpr auto kRowCounts = [](auto* runs) {
  runs->RangeMultiplier(4)->Range(1 << 8, 1 << 16)->Complexity()->Unit(benchmark::kMillisecond);
};
BENCHMARK_CAPTURE(reading, mps, mps_text, parse_program)->Apply(kRowCounts);
BENCHMARK_CAPTURE(reading, lp, lp_text, parse_program)->Apply(kRowCounts);
BENCHMARK_CAPTURE(reading, ine, ine_text, parse_polyhedron)->Apply(kRowCounts);

}  // namespace
}  // namespace optface
