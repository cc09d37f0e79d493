// Enumerations that are stopped, or killed, and resumed from a checkpoint.
#include <gtest/gtest.h>

#include <filesystem>
#include <thread>

#include "enumerate/searches.hpp"
#include "optface/model/errors.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "support/scratch.hpp"

namespace optface {
namespace {

using namespace optface::testing;

const RunKey kSomeRunKey{"input", "options"};

// Does something at each row.
class MeddlingSink final : public RowGatherer {
 public:
  explicit MeddlingSink(std::function<void(std::size_t)> meddle) : meddle_(std::move(meddle)) {}
  void add(RowKind kind, IntegerView row) override {
    RowGatherer::add(kind, row);
    meddle_(rows.size());
  }

 private:
  std::function<void(std::size_t)> meddle_;
};

// Returns whether it finished.
bool run_with_checkpoint(const std::string& path, Method method, const Polyhedron& system,
                         RowSink& sink, Control& control, const SearchOptions& options = {},
                         double interval = 1000) {
  Checkpoint checkpoint(path, kSomeRunKey, {.interval = interval});
  control.checkpoint = &checkpoint;
  bool finished = true;
  try {
    enumerate_by(method, system, sink, control, options);
  } catch (const Stopped&) {
    finished = false;
  }
  checkpoint.close();
  return finished;
}

TEST(ResumedThreads, GoOnFromWhereTheyWereStopped) {
  const ScratchFolder folder;
  std::size_t stops = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Polyhedron system = random_pointed(seed, 7 + seed % 3);
    const FoundRows expected = found_by(Method::dd, system);
    SearchOptions options{.quantum = 5000};
    if (seed % 2 == 0) options.most_growth = 3000;
    for (std::size_t known = 0;; ++stops) {
      Control control;
      control.set_threads(1 + random.below(3));
      const std::size_t last = known + 1 + random.below(expected.size() / 2 + 1);
      MeddlingSink sink([&](std::size_t rows) {
        if (rows == last) control.stop(StopReason::interrupted);
      });
      const bool finished = run_with_checkpoint(folder.path(std::to_string(seed)), Method::bas,
                                                system, sink, control, options);
      ASSERT_TRUE(std::ranges::includes(expected, sink.rows)) << seed;
      ASSERT_GE(sink.rows.size(), finished ? expected.size() : last) << seed;
      if (finished) break;
      known = sink.rows.size();
    }
  }
  EXPECT_GT(stops, 30U);
}

TEST(ResumedThreads, OfEveryMethodSurviveAStopAtAnyTime) {
  const ScratchFolder folder;
  const std::vector<Polyhedron> systems = {pointed(birkhoff(6)), pointed(cross_polytope(8)),
                                           pointed(dwarfed_cube(12)), random_pointed(5, 11)};
  std::size_t stops = 0;
  for (unsigned seed = 0; seed < 8; ++seed) {
    const Polyhedron& system = systems[seed / 2];
    const Method method = seed % 2 == 0 ? Method::automatic : Method::dd;
    for (std::chrono::microseconds delay(50);; delay += delay / 2, ++stops) {
      Control control;
      control.set_threads(1 + stops % 3);
      const std::jthread timer([&] {
        std::this_thread::sleep_for(delay);
        control.stop(StopReason::time_limit);
      });
      RowGatherer sink;
      if (!run_with_checkpoint(folder.path(std::to_string(seed)), method, system, sink, control)) {
        continue;
      }
      ASSERT_EQ(sink.rows, found_by(Method::dd, system)) << seed;
      break;
    }
  }
  EXPECT_GT(stops, 8U);
}

// `automatic` gives the hull up on the cross-polytope, and lets other methods race it on the grid.
TEST(Resume, TheHullSurvivesAStopAtAnyTime) {
  const ScratchFolder folder;
  Description grid{Representation::generators, 6, {}};
  for (int k = 0; k < 729; ++k) {
    grid.rows.push_back({{1, k % 3, k / 3 % 3, k / 9 % 3, k / 27 % 3, k / 81 % 3, k / 243}});
  }
  const std::vector<Polyhedron> systems = {pointed(cross_polytope(7)), polyhedron_of(grid),
                                           polyhedron_of(cyclic_polytope(100, 4))};
  std::size_t stops = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    const Polyhedron& system = systems[seed / 2];
    const Method method = seed % 2 == 0 ? Method::automatic : Method::hull;
    for (std::chrono::microseconds delay(50);; delay += delay / 2, ++stops) {
      Control control;
      const std::jthread timer([&] {
        std::this_thread::sleep_for(delay);
        control.stop(StopReason::time_limit);
      });
      RowGatherer sink;
      if (!run_with_checkpoint(folder.path(std::to_string(seed)), method, system, sink, control)) {
        continue;
      }
      ASSERT_EQ(sink.rows, found_by(Method::dd, system)) << seed;
      break;
    }
  }
  EXPECT_GT(stops, 0U);
}

TEST(Resume, RepeatsNoWorkOfAFinishedEnumeration) {
  const ScratchFolder folder;
  const Polyhedron system = pointed(birkhoff(5));
  for (const Method method : {Method::automatic, Method::bas, Method::dd}) {
    for (const bool again : {false, true}) {
      Control control;
      RowGatherer sink;
      ASSERT_TRUE(run_with_checkpoint(folder.path("saved"), method, system, sink, control));
      EXPECT_EQ(sink.rows.size(), 120U);
      const Statistics& work = control.statistics;
      EXPECT_EQ(work.bases.value() + work.intermediate_rays.value() == 0, again);
    }
  }
}

// A copy of the file is what a kill would leave.
TEST(Resume, WorksFromTheFileAsItIsAtAnyMoment) {
  const ScratchFolder folder;
  const Polyhedron system = pointed(klee_minty(15));
  std::vector<std::string> copies;
  Control control;
  MeddlingSink sink([&](std::size_t rows) {
    if (rows % 7001 == 1) copies.push_back(file_content(folder.path("saved")));
  });
  ASSERT_TRUE(
      run_with_checkpoint(folder.path("saved"), Method::bas, system, sink, control, {}, 1e-6));

  ASSERT_EQ(copies.size(), 5U);
  for (const std::string& copy : copies) {
    Control resumed;
    RowGatherer again;
    ASSERT_TRUE(run_with_checkpoint(folder.write("copy", copy + "half a record"), Method::bas,
                                    system, again, resumed));
    ASSERT_EQ(again.rows, sink.rows);
  }
}

TEST(Resume, KeepsTheFileInProportionToWhatItNeeds) {
  const ScratchFolder folder;
  const Polyhedron system = pointed(klee_minty(15));
  std::uintmax_t largest = 0;
  FoundRows rows;
  for (std::size_t last = 24'000; rows.size() < 32768; last = rows.size() + 500) {
    Control control;
    MeddlingSink sink([&](std::size_t count) {
      if (count == last) control.stop(StopReason::interrupted);
    });
    run_with_checkpoint(folder.path("saved"), Method::bas, system, sink, control);
    largest = std::max(largest, std::filesystem::file_size(folder.path("saved")));
    rows = std::move(sink.rows);
  }
  EXPECT_EQ(rows, found_by(Method::bas, system));
  Control control;
  RowGatherer sink;
  run_with_checkpoint(folder.path("once"), Method::bas, system, sink, control);
  const std::uintmax_t state = 32768 * 17;
  EXPECT_LT(largest, 2 * (std::filesystem::file_size(folder.path("once")) + state) + (1 << 20));
}

TEST(Resume, RefusesEveryDamageAndLeavesTheFileAlone) {
  const ScratchFolder folder;
  const Polyhedron system = pointed(permutahedron(4));
  const auto run = [&](const std::string& path) {
    Control control;
    MeddlingSink sink([&](std::size_t) { control.stop(StopReason::interrupted); });
    run_with_checkpoint(path, Method::bas, system, sink, control);
  };
  run(folder.path("sound"));
  const std::string sound = file_content(folder.path("sound"));
  std::vector<std::string> damaged = {sound + '\0'};
  for (std::size_t i = 0; i < sound.size(); ++i) {
    damaged.push_back(sound.substr(0, i));
    damaged.emplace_back(sound)[i] ^= static_cast<char>(1 << i % 8);
  }
  for (const std::string& bytes : damaged) {
    ASSERT_THROW(run(folder.write("damaged", bytes)), FileError);
    ASSERT_EQ(file_content(folder.path("damaged")), bytes);
  }
  EXPECT_THROW(Checkpoint(folder.path("sound"), {"other", "options"}, {}), FileError);
  EXPECT_THROW(Checkpoint(folder.path("sound"), {"input", "other"}, {}), FileError);
  EXPECT_EQ(file_content(folder.path("sound")), sound);
}

}  // namespace
}  // namespace optface
