// b.a.s. against double description in process, with no reading or writing in the timed part.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <sstream>
#include <string>

#include "optface/enumerate/convert.hpp"
#include "optface/io/read/read.hpp"

namespace optface {
namespace {

// Asks for every row in full, and keeps none.
struct DiscardingSink final : RowSink {
  void add(RowKind /*kind*/, IntegerView row) override {
    benchmark::DoNotOptimize(row.data());
    ++rows;
  }
  std::uint64_t rows = 0;
};

void conversion(benchmark::State& state, const std::string& instance, Method method) {
  const Description polyhedron = read_polyhedron(OPTFACE_INSTANCE_FOLDER "/" + instance);
  for ([[maybe_unused]] auto _ : state) {
    Control control;
    DiscardingSink sink;
    convert(polyhedron, method, sink, control);
    const Statistics& work = control.statistics;
    state.counters = {{"rows", static_cast<double>(sink.rows)},
                      {"bases", static_cast<double>(work.bases.value())},
                      {"pivots", static_cast<double>(work.pivots.value())},
                      {"intermediate_rays", static_cast<double>(work.intermediate_rays.value())}};
  }
}

// The build generates the instances, and lists their files.
bool register_conversions() {
  std::istringstream instances(OPTFACE_INSTANCES);
  for (std::string instance; instances >> instance;) {
    for (const auto& [name, method] : {std::pair("bas", Method::bas), std::pair("dd", Method::dd),
                                       std::pair("auto", Method::automatic)}) {
      const std::string title = "convert/" + instance + "/" + name;
      benchmark::RegisterBenchmark(title.c_str(), conversion, instance, method)
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}
[[maybe_unused]] const bool kRegistered = register_conversions();

}  // namespace
}  // namespace optface
