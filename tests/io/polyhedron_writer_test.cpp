#include "optface/io/write/polyhedron_writer.hpp"

#include <gmock/gmock.h>

#include "support/scratch.hpp"

namespace optface::testing {
namespace {

// What a writer that only counts makes of `count` vertices at once, then one more, then two more.
std::string counts_written(Format format, const Integer& count) {
  const ScratchFolder scratch;
  OutputFile out(scratch.path("answer"));
  const auto writer = make_polyhedron_writer(out, Description{}, {format, true});
  writer->add_count(RowKind::vertex, count);
  writer->add(RowKind::vertex, {});
  writer->add_text(RowKind::vertex, 2, "");
  writer->finish({}, StopReason::none);
  out.commit();
  return file_content(scratch.path("answer"));
}

TEST(PolyhedronWriter, CountsAreExactAtAnySize) {
  for (const int bits : {2, 62, 63, 64, 70, 300}) {
    for (const int below : {1, 2, 3}) {
      const mpz_class count = (mpz_class(1) << bits) - below;
      const std::string total = mpz_class(count + 3).get_str();
      EXPECT_EQ(counts_written(Format::text, Integer(count)),
                "vertices: " + total + "\nrays: 0\nlines: 0\n");
      EXPECT_THAT(
          counts_written(Format::json, Integer(count)),
          ::testing::HasSubstr(R"("counts": {"vertices": ")" + total + R"(", "rays": "0")"));
    }
  }
}

}  // namespace
}  // namespace optface::testing
