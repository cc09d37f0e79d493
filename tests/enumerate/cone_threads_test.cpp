// Threads change neither the rays, nor their order, nor the work that is counted.
#include <gtest/gtest.h>

#include "enumerate/cones.hpp"
#include "optface/enumerate/choice/candidate_methods.hpp"
#include "optface/enumerate/homogeneous.hpp"

namespace optface::testing {
namespace {

using IntegerRows = std::vector<std::vector<Integer>>;

IntegerRows integer_rows(const RayList& rays) {
  IntegerRows rows;
  for (std::size_t i = 0; i < rays.size(); ++i) {
    const IntegerView ray = rays[i].entries;
    rows.emplace_back(ray.begin(), ray.end());
  }
  return rows;
}

IntegerRows sorted(IntegerRows rows) {
  std::sort(rows.begin(), rows.end());
  return rows;
}

// Returns the rays.
IntegerRows expect_the_same_on_any_threads(const Matrix& rows) {
  Control alone;
  DoubleDescription expected(rows, alone);
  expected.advance(kUnlimitedWork);
  IntegerRows rays = integer_rows(expected.rays());
  for (const std::size_t threads : {2, 5}) {
    Control control;
    control.set_threads(threads);
    DoubleDescription method(rows, control);
    while (!method.advance(threads == 2 ? kUnlimitedWork : 700'000)) {
    }
    EXPECT_TRUE(thread_pool_of(control).has_started());
    EXPECT_TRUE(integer_rows(method.rays()) == rays) << threads;
    EXPECT_EQ(method.work_done(), expected.work_done()) << threads;
    EXPECT_EQ(control.statistics.intermediate_rays.value(),
              alone.statistics.intermediate_rays.value());
  }
  return rays;
}

PlainRows some_corners(std::size_t dimension, std::size_t count) {
  PlainRows points = cube_points(dimension, 0, 1);
  Random(count).shuffle(points);
  points.resize(count);
  return points;
}

TEST(ConeThreads, FindTheCornersOfACube) {
  EXPECT_EQ(expect_the_same_on_any_threads(matrix_of(cross_points(15), 16)).size(), 1U << 15);
}

// Patterns of two words, redundant bits, and witnesses of both kinds.
TEST(ConeThreads, FindTheFacetsOfAZeroOnePolytope) {
  expect_the_same_on_any_threads(matrix_of(some_corners(10, 90), 11));
}

// The entries outgrow 16 bits, or 32, while threads are making rays.
TEST(ConeThreads, WidenTheEntriesInMidStep) {
  for (const unsigned bits : {20, 70}) {
    PlainRows rows = cross_points(13);
    rows.emplace_back(14, 1)[0] = 2;
    rows.back()[1] = mpq_class(mpz_class(1) << bits);
    rows.back()[0] += rows.back()[1] / 2;
    // One of the two ends of each of the 2^12 edges along x_1 gives way to a new vertex.
    EXPECT_EQ(expect_the_same_on_any_threads(matrix_of(rows, 14)).size(), 1U << 13);
  }
}

TEST(ConeThreads, DoNotStartForASmallCone) {
  Control control;
  control.set_threads(5);
  DoubleDescription(matrix_of(cut_points(5), 11), control).advance(kUnlimitedWork);
  PrimalDual(matrix_of(cube_points(5, -1, 1), 6), control).advance(kUnlimitedWork);
  EXPECT_FALSE(thread_pool_of(control).has_started());
}

// Each run has its own number of threads, and a memory guard ends it in the middle of a step.
TEST(ConeThreads, ResumeTheCandidatesAfterStops) {
  const Matrix rows = matrix_of(some_corners(10, 90), 11);
  Control alone;
  DoubleDescription expected(rows, alone);
  expected.advance(kUnlimitedWork);

  Random random(3);
  Encoder state;
  CandidateMethods(rows, alone).save(state);
  for (std::size_t stops = 0;; ++stops) {
    Control control;
    control.set_threads(1 + random.below(5));
    Decoder in(state.bytes());
    CandidateMethods candidates(in, rows, control);
    std::atomic<std::ptrdiff_t> patience = 3 + random.below(4);
    control.guard_memory([&](std::size_t) {
      if (--patience == 0 && stops < 12) control.stop(StopReason::interrupted);
      return true;
    });
    try {
      const RayList* rays = candidates.advance(kUnlimitedWork);
      EXPECT_TRUE(sorted(integer_rows(*rays)) == sorted(integer_rows(expected.rays())));
      EXPECT_GT(stops, 2U);
      return;
    } catch (const Stopped&) {
      state.clear();
      candidates.save(state);
    }
  }
}

class TextSink final : public RowSink {
 public:
  explicit TextSink(bool offers_format) : offers_format_(offers_format) {}

  void add(RowKind kind, IntegerView row) override {
    std::string line;
    format_.append(row, line);
    add_text(kind, 1, line);
  }
  const RowFormat* format(RowKind) const override { return offers_format_ ? &format_ : nullptr; }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view lines) override {
    counts[kind] += rows;
    text += lines;
  }

  RowCounts counts;
  std::string text;

 private:
  static void append(IntegerView row, std::string& line) {
    for (const Integer& x : row) line += std::to_string(x.word()) + ' ';
    line += '\n';
  }

  bool offers_format_;
  RowFormat format_{append, ""};
};

TEST(ConeThreads, SendTheVerticesAndThenTheRaysInOrder) {
  const Polyhedron system{3, {{0, 1}}, {{{}, {{1, 1}, {2, -2}}}}};
  Control alone;
  RayList rays(2, alone);
  std::array<std::string, 2> expected;
  for (int i = 1; i <= 30'000; ++i) {
    const bool is_ray = i % 3 == 0;
    rays.append({std::vector<Integer>{is_ray ? 0 : 1, i}, 15});
    expected[is_ray] +=
        is_ray ? "0 1 -2 \n" : "1 " + std::to_string(i) + ' ' + std::to_string(-2 * i) + " \n";
  }
  for (const std::size_t threads : {1, 2, 5}) {
    for (const bool offers_format : {false, true}) {
      Control control;
      control.set_threads(threads);
      TextSink sink(offers_format);
      send_generators(system, rays, sink, control);
      EXPECT_EQ(thread_pool_of(control).has_started(), threads > 1);
      EXPECT_EQ(sink.counts[RowKind::vertex], 20'000U);
      EXPECT_EQ(sink.counts[RowKind::ray], 10'000U);
      EXPECT_TRUE(sink.text == expected[0] + expected[1]) << threads;
    }
  }
}

}  // namespace
}  // namespace optface::testing
