#include <gtest/gtest.h>

#include <memory>
#include <string>

#include "enumerate/cones.hpp"
#include "optface/enumerate/choice/candidate_methods.hpp"

namespace optface::testing {
namespace {

template <class Method>
std::string saved(const Method& method) {
  Encoder out;
  method.save(out);
  return std::string(out.bytes());
}

template <class Method>
std::unique_ptr<Method> restored(const std::string& bytes, const Matrix& rows, Control& control) {
  Decoder in(bytes);
  return std::make_unique<Method>(in, rows, control);
}

// Restores after every advance, and once more at the end.
template <class Method>
std::unique_ptr<Method> run_in_a_chain(const Matrix& rows, Control& control, Random& random,
                                       std::uint64_t most_work) {
  auto method = std::make_unique<Method>(rows, control);
  for (bool finished = false; !finished;) {
    finished = method->advance(1 + random.below(most_work));
    method = restored<Method>(saved(*method), rows, control);
  }
  EXPECT_TRUE(method->advance(0));
  return method;
}

TEST(SavedCone, ResumesDoubleDescriptionAtAnyPoint) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const std::size_t columns = random.below(7);
    PlainRows rows = degenerate_rows(random, random.below(12), columns);
    if (seed % 4 == 0) shear(random, rows, columns, std::array{15, 31, 200}[seed % 3]);
    Control control;
    const auto method =
        run_in_a_chain<DoubleDescription>(matrix_of(rows, columns), control, random, 1000);
    ASSERT_EQ(PlainCone(plain_rows(method->lines()), plain_rows(method->rays())),
              brute_force_cone(rows, {}, columns))
        << seed;
  }
}

TEST(SavedCone, ResumesThePrimalDualMethodAtAnyPoint) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const std::size_t columns = random.below(6);
    const PlainRows rows = degenerate_rows(random, columns + random.below(7), columns);
    if (echelon_form(rows).size() < columns) continue;
    Control control;
    const auto method =
        run_in_a_chain<PrimalDual>(matrix_of(rows, columns), control, random, 20'000);
    ASSERT_EQ(PlainCone({}, plain_rows(method->rays())), brute_force_cone(rows, {}, columns))
        << seed;
  }
}

// Each run is far shorter than the last insertions, and none repeats the work of another.
TEST(SavedCone, MakesProgressWithinAnInsertion) {
  const Matrix rows = matrix_of(cut_points(6), 16);
  Control whole;
  DoubleDescription method(rows, whole);
  method.advance(kUnlimitedWork);
  Control control;
  Random random(1);
  const auto chain =
      run_in_a_chain<DoubleDescription>(rows, control, random, method.work_done() / 100);
  EXPECT_EQ(PlainCone({}, plain_rows(chain->rays())), PlainCone({}, plain_rows(method.rays())));
  EXPECT_EQ(control.statistics.intermediate_rays.value(),
            whole.statistics.intermediate_rays.value());
}

TEST(SavedCone, ResumesTheCandidatesWhicheverFinishes) {
  const PlainRows cube = cube_points(9, -1, 1);
  for (const auto& [rows, rays] : {std::pair(cube, cross_points(9)), {cross_points(9), cube}}) {
    Control control;
    Random random(2);
    const auto candidates =
        run_in_a_chain<CandidateMethods>(matrix_of(rows, 10), control, random, 600'000);
    EXPECT_EQ(PlainCone({}, plain_rows(*candidates->advance(0))), PlainCone({}, rays));
    EXPECT_GT(candidates->work_given(), 0U);
  }
}

// The memory guard stops the run in the middle of one step after another.
TEST(SavedCone, ResumesAfterAStop) {
  const Matrix rows = matrix_of(cross_points(15), 16);
  std::size_t stops = 0;
  for (bool stopped = true; stopped; ++stops) {
    Control guarded;
    std::atomic<std::size_t> asked = 0;
    guarded.guard_memory([&](std::size_t) { return asked++ < stops; });
    DoubleDescription method(rows, guarded);
    try {
      method.advance(kUnlimitedWork);
      stopped = false;
    } catch (const Stopped&) {
      Control control;
      const auto resumed = restored<DoubleDescription>(saved(method), rows, control);
      resumed->advance(kUnlimitedWork);
      std::vector<bool> seen(1 << 15);
      for (std::size_t i = 0; i < resumed->rays().size(); ++i) {
        const IntegerView ray = resumed->rays()[i].entries;
        std::size_t corner = 0;
        for (const Integer& x : ray.subspan(1)) corner = 2 * corner + (x == ray[0] ? 1 : 0);
        seen[corner] = max_bits(ray) == 1 && std::ranges::none_of(ray, &Integer::is_zero);
      }
      ASSERT_EQ(resumed->rays().size(), seen.size()) << stops;
      ASSERT_EQ(std::ranges::count(seen, false), 0) << stops;
    }
  }
  EXPECT_GT(stops, 5U);
}

// The cone over a square, x_0 >= |x_1|, |x_2|, halfway through its last row.
TEST(SavedCone, ReadsTheBytesThatTheManualDefines) {
  const Matrix rows = matrix_of({{1, 1, 0}, {1, 0, 1}, {1, -1, 0}, {1, 0, -1}}, 3);
  Encoder out;
  const auto put_ray = [&](std::vector<Integer> ray, std::uint64_t pattern) {
    out.put_integers(ray);
    out.put_words({&pattern, 1});
  };
  for (const int count : {3, 4, 1, 3, 0, 3, 3}) out.put_count(count);
  put_ray({1, -1, -1}, 0b011);
  put_ray({1, 1, -1}, 0b110);
  put_ray({0, 0, 1}, 0b101);
  for (const int count : {1, 0, 1}) out.put_count(count);
  put_ray({1, -1, 1}, 0b001);

  Control control;
  const auto method = restored<DoubleDescription>(std::string(out.bytes()), rows, control);
  EXPECT_EQ(saved(*method), out.bytes());
  method->advance(kUnlimitedWork);
  EXPECT_EQ(PlainCone({}, plain_rows(method->rays())), PlainCone({}, cube_points(2, -1, 1)));
}

TEST(SavedCone, RefusesOrSurvivesDamagedBytes) {
  std::size_t refused = 0;
  std::size_t survived = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const std::size_t columns = 2 + random.below(5);
    PlainRows plain = degenerate_rows(random, 14, columns);
    if (seed % 4 == 0) shear(random, plain, columns, 62);
    if (echelon_form(plain).size() < columns) continue;
    const Matrix rows = matrix_of(plain, columns);
    Control control;
    const auto damage = [&]<class Method>(Method&& method) {
      method.advance(random.below(12'000));
      for (int trial = 0; trial < 30; ++trial) {
        std::string bytes = saved(method);
        for (std::size_t n = 1 + random.below(3); n > 0; --n) {
          bytes[random.below(bytes.size())] ^= static_cast<char>(1 << random.below(8));
        }
        try {
          restored<Method>(bytes, rows, control)->advance(1'000'000);
          ++survived;
        } catch (const Malformed&) {
          ++refused;
        }
      }
    };
    damage(DoubleDescription(rows, control));
    damage(PrimalDual(rows, control));
  }
  EXPECT_GT(refused, 100U);
  EXPECT_GT(survived, 100U);
}

}  // namespace
}  // namespace optface::testing
