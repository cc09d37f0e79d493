// The checker on files: its verdicts, damaged and oversized certificates, and saved answers.
#include "checker/verify.hpp"

#include <gmock/gmock.h>
#include <zlib.h>

#include "checker/examples.hpp"
#include "optface/model/errors.hpp"
#include "support/certificates.hpp"
#include "support/random.hpp"

namespace optface::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class Verify : public ::testing::Test {
 protected:
  std::string run(const std::string& input, const std::string& certificate,
                  const std::string& answer = "", const ReadOptions& reading = {}) {
    checker::Request request{write(input), write(certificate), answer.empty() ? "" : write(answer)};
    request.memory_megabytes = 1;
    request.reading = reading;
    const checker::Verdict verdict = checker::verify(request);
    EXPECT_THAT(verdict.text, StartsWith(verdict.accepted ? "verified: " : "REJECTED: "));
    return verdict.text;
  }

  std::string packed(const std::string& text) {
    gzFile file = gzopen(scratch_.path("packed").c_str(), "wb");
    gzwrite(file, text.data(), text.size());
    gzclose(file);
    return file_content(scratch_.path("packed"));
  }

 private:
  std::string write(const std::string& text) {
    return scratch_.write(std::to_string(++files_), text);
  }

  ScratchFolder scratch_;
  int files_ = 0;
};

TEST_F(Verify, SaysExactlyWhatIsProved) {
  EXPECT_EQ(run(kHalfPlane, kHalfPlaneProof),
            "verified: the polyhedron is not empty\n  dimension: 2\n  vertices: 1\n  rays: 1\n"
            "  lines: 1\n  complete: each is listed once, and none is missing\n");
  EXPECT_THAT(run(kBox, packed(kBoxProof)),
              StartsWith("verified: the optimal value is 5\nprimal optimal set\n  dimension: 2\n"
                         "  varying: 2\n  vertices: 4\n"));
  const std::string partial =
      run(kSquare, "optface-certificate 1\nconversion\ng 1 0 0\ncounts 1 0 0 partial\nend\n");
  EXPECT_THAT(partial, HasSubstr("vertices: at least 1"));
  EXPECT_THAT(partial, HasSubstr("NOT PROVED COMPLETE"));
  EXPECT_THAT(run(kSquare, edited(kSquareByRows, "g 1 0 1", "g 1 0 2")),
              HasSubstr(":5: a generator violates row 4"));
}

TEST_F(Verify, RefusesEveryTruncation) {
  for (const std::string& whole : {kBoxProof, packed(kBoxProof)}) {
    for (std::size_t size = 0; size < whole.size(); ++size) {
      EXPECT_THAT(run(kBox, whole.substr(0, size)), StartsWith("REJECTED")) << size;
    }
  }
}

TEST_F(Verify, RefusesMalformedText) {
  const std::vector<std::pair<std::string, std::string>> edits = {
      {"certificate 1", "certificate 3"},
      {"optimal", "optimum"},
      {"end\n", "end\nend\n"},
      {"end", "end 1"},
      {"g 1 1", "g 1 1 1"},
      {"g 1 1", "g 1"},
      {"g 1 1", "g 1  1"},
      {"g 1 1", "g 1 1e0"},
      {"g 1 1", "g 1 -"},
      {"g 1 1", "g 1 1\t0000000000000000000000"},
      {"g 1 1", std::string("g 1 1\0", 6)},
      {"1:1 2:1", "2:1 1:1"},
      {"1:1 2:1", "1:1 1:1"},
      {"1:1 2:1", "1:1 2:1 3:0"},
      {"1:1 2:1", "1:1 2:1 4:1"},
      {"1:1 2:1", "1:1 2"},
      {"blocks 1 1", "blocks 1 2"},
      {"blocks 1 1", "blocks 0 1 1"},
      {"blocks 1 1", "blocks 99999999999999999999999"},
      {"whole 0 1", "whole 0 4294967297"},
      {"whole 0 1", "whole -1 1"},
      {"whole 0 1", "whole 1 0"},
      {"rows 0 1", "rows 0 1 0"},
      {"rows 0 1", "columns 0 1"}};
  for (const auto& [old_text, with] : edits) {
    EXPECT_THAT(run(kBox, edited(kBoxProof, old_text, with)), StartsWith("REJECTED")) << with;
  }
  EXPECT_THROW(checker::verify({"no such input", "no such certificate"}), FileError);
}

TEST_F(Verify, RefusesWhatWouldNotFitInMemory) {
  const auto repeated = [](const std::string& text) {
    std::string result;
    for (int i = 0; i < 50'000; ++i) result += text;
    return result;
  };
  for (const auto& [old_text, with] : std::vector<std::pair<std::string, std::string>>{
           {"g 1 1 1", "g 1 1 " + repeated("1111111111")},
           {"cover", repeated("g 1 1 1\n") + "cover"},
           {"counts", repeated("whole 1 1\n") + "counts"}}) {
    EXPECT_THAT(run(kSquare, packed(edited(kSquareByRows, old_text, with))),
                HasSubstr("too large"));
  }
}

TEST_F(Verify, ConfirmsAListInAnyOrderAndScale) {
  const std::string list =
      "V-representation\nbegin\n***** 3 rational\n2 2 2\n1 0 1\n1 1 0\n1 0 0\nend\n";
  EXPECT_THAT(run(kSquare, kSquareByRows, list), HasSubstr("lists exactly these"));
  const auto with = [&](const char* row) {
    return run(kSquare, kSquareByRows, edited(list, "1 0 1\n", row));
  };
  EXPECT_THAT(with(""), HasSubstr("is missing"));
  EXPECT_THAT(with("1 1 1\n"), HasSubstr("listed twice"));
  EXPECT_THAT(with("1 0 1/2\n"), HasSubstr("not extreme"));
  EXPECT_THAT(with("1 0 2\n"), HasSubstr("violates"));
  EXPECT_THAT(run(kSquare, kSquareByRows, kSquare), HasSubstr("wrong representation"));

  const std::string json = R"({"vertices": [["0", "0", "9"]], "rays": [["2", "0", "1"]],
    "lines": [["0", "0", "-3"]], "complete": true,
    "counts": {"vertices": "1", "rays": "1", "lines": "1"}})";
  EXPECT_THAT(run(kHalfPlane, kHalfPlaneProof, json), HasSubstr("lists exactly these"));
  EXPECT_THAT(run(kHalfPlane, kHalfPlaneProof, edited(json, R"("rays": "1")", R"("rays": "2")")),
              HasSubstr("\"counts\" differs"));
  EXPECT_THAT(run(kHalfPlane, kHalfPlaneProof, edited(json, "\"-3\"", "\"0\"")),
              HasSubstr("not independent"));
}

TEST_F(Verify, ConfirmsEveryClaimOfASolveAnswer) {
  EXPECT_THAT(run(kBox, kBoxProof, kBoxAnswer), HasSubstr("2 of the 4 whole vertices"));
  const std::vector<std::pair<std::string, std::string>> edits = {
      {"optimal", "unbounded"},
      {"\"5\"", "\"6\""},
      {"minimize", "maximize"},
      {": 2,", ": 3,"},
      {"true", "false"},
      {"\"4\"", "\"5\""},
      {R"("x", "y"])", R"("x"])"},
      {"1/3", "1"},
      {R"("lines": [])", R"("lines": [{"x": "1"}])"},
      {R"("base": {})", R"("base": {"x": "1"})"},
      {R"("rays": [])", R"("rays": [{"x": "1"}])"},
      {R"(["0", "1"])", R"(["0", null])"},
      {R"("ranges": {)", R"("ranges": {"z": [], )"},
      {R"([{}, {"x": "1"}])", R"([{}, {"x": "1/2"}])"},
      {R"([{}, {"y": "1"}])", "[{}]"},
      {R"("varying": ["y"])", R"("varying": ["x"])"},
      {R"("1"}]}})", R"("1/2"}]}})"},
      {"]}}", ", {}]}}"},
      {"]}}", R"(, {"w": "0"}]}})"},
      {"]}}", ", 7]}}"},
      {R"("y": "1"}]}})", R"("x": "1"}]}})"},
      {R"([{}, {"x": "1"}])", R"([{"x": "1"}, {}])"},
      {"{", R"({"complete": false, )"},
      {"{", R"({"format": "other", )"},
      {"{", R"({"version": 2, )"},
      {"{", R"({"objective": "6", )"},
      {R"({"x": "1/3")", R"({"x": "7", "x": "1/3")"},
      {"}]}}", "}]}"}};
  for (const auto& [old_text, with] : edits) {
    EXPECT_THAT(run(kBox, kBoxProof, edited(kBoxAnswer, old_text, with)), StartsWith("REJECTED"))
        << with;
  }
  const std::string summary =
      kBoxProof.substr(0, kBoxProof.find("blocks")) + "counts 1 0 0 partial\ndimension 2\nend\n";
  EXPECT_THAT(run(kBox, summary), HasSubstr("vertices and rays: NOT PROVED"));
  EXPECT_THAT(run(kBox, summary, kBoxAnswer), HasSubstr("only a certificate of completeness"));
}

TEST_F(Verify, NamesTheKeysThatItDoesNotCheck) {
  EXPECT_THAT(run(kBox, kBoxProof, kBoxAnswer), Not(HasSubstr("not checked")));
  const auto with_key_before = [&](const std::string& key) {
    return run(kBox, kBoxProof, edited(kBoxAnswer, key, "\"new\": 1, " + key));
  };
  EXPECT_THAT(with_key_before("\"sense"), HasSubstr("not checked at the top level: \"new\"\n"));
  EXPECT_THAT(with_key_before("\"base"), HasSubstr("not checked in primal: \"new\"\n"));
  EXPECT_THAT(with_key_before("\"offsets"), HasSubstr("not checked in primal block 1: \"new\"\n"));
}

TEST_F(Verify, RejectsAKeyRepeatedWithinOneObjectOnly) {
  const auto with_extra = [&](const std::string& value) {
    return run(kBox, kBoxProof, edited(kBoxAnswer, "{", "{\"extra\": " + value + ", "));
  };
  EXPECT_THAT(with_extra(R"([{"a": {"a": 1, "b": 2}, "b": []}, {"a": 1}])"),
              StartsWith("verified"));
  EXPECT_THAT(with_extra(R"([[{}, {"a": {"b": [1]}, "c": [{}], "a": 2}]])"),
              HasSubstr("the key \"a\" is repeated"));
}

TEST_F(Verify, ReadsFilesThatPassedThroughWindows) {
  std::string proof;
  for (const char c : std::string(kBoxProof)) proof += c == '\n' ? "\r\n" : std::string(1, c);
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string(kBoxAnswer)) utf16 += {c, 0};
  EXPECT_EQ(run(kBox, proof, utf16), run(kBox, kBoxProof, kBoxAnswer));
}

TEST_F(Verify, RejectsABaseThatIsNoVertex) {
  EXPECT_THAT(run(kBox, kBoxProof, edited(kBoxAnswer, R"("base": {})", R"("base": {"x": "1/2"})")),
              HasSubstr("\"base\" is not a vertex"));
}

TEST_F(Verify, RejectsRowsPastTheCountInTheHeader) {
  const std::string list =
      "V-representation\nbegin\n4 3 integer\n1 1 1\n1 0 1\n1 1 0\n1 0 0\nend\n";
  EXPECT_THAT(run(kSquare, kSquareByRows, list), HasSubstr("lists exactly these"));
  EXPECT_THAT(run(kSquare, kSquareByRows, edited(list, "end", "1 9 9\nend")),
              HasSubstr("the header declares"));
}

TEST_F(Verify, DoesNotTakeTheTrivialInequalityForAFacet) {
  const std::string half_line = "V-representation\nbegin\n2 2 integer\n1 0\n0 1\nend\n";
  const std::string proof =
      "optface-certificate 1\nconversion\ng 0 1\ng 1 0\ncover rows 0 1\nwhole 0 1\n"
      "counts 1 1 0 complete\ndimension 1\nend\n";
  const std::string json = R"({"facets": [["0", "1"]], "equations": [], "complete": true,
    "counts": {"facets": "1", "equations": "0"}, "new": 1})";
  EXPECT_THAT(run(half_line, proof, json),
              HasSubstr("exactly these\n  not checked at the top level: \"new\"\n"));
  EXPECT_THAT(run(half_line, proof,
                  edited(edited(json, "]]", R"(], ["1", "0"]])"), R"(: "1")", R"(: "2")")),
              HasSubstr("a listed facet only says 1 >= 0"));
  EXPECT_THAT(run(half_line, proof, "H-representation\nbegin\n2 2 integer\n0 1\n1 0\nend\n"),
              HasSubstr("lists these, and one row that only says 1 >= 0"));
}

TEST_F(Verify, CountsBlocksOnlyIfAllAreComplete) {
  EXPECT_THAT(run(kBox, kBoxProof), HasSubstr("blocks: 2"));
  const std::string partial =
      edited(edited(kBoxProof, "cover rows 0 1\nwhole 0 1\n", ""), "complete", "partial");
  EXPECT_THAT(run(kBox, partial), AllOf(StartsWith("verified"), Not(HasSubstr("blocks"))));
}

TEST_F(Verify, SaysWhenAnOptionChangedTheProgram) {
  EXPECT_EQ(run(kBox, kBoxProof, "", {.relax = true, .infinity = 1000}), run(kBox, kBoxProof));
  EXPECT_THAT(run(edited(kBox, "End", " z <= 1000\nEnd"), kBoxProof, "", {.infinity = 1000}),
              HasSubstr("--infinity 1000 changed its bounds"));
  EXPECT_THAT(run(edited(kBox, "End", "General\n x\nEnd"), kBoxProof, "", {.relax = true}),
              HasSubstr("about the relaxation"));
}

// The directions take a third of the memory, but their elimination fills in.
TEST_F(Verify, ChargesFillInToTheMemoryLimit) {
  constexpr std::size_t kColumns = 600;
  Random random(1);
  std::string lp = "Minimize\n obj: 0 x0";
  std::string point = "point 0:1";
  std::string directions;
  for (std::size_t j = 1; j <= kColumns; ++j) {
    if (j < kColumns) lp += " + 0 x" + std::to_string(j);
    point += " " + std::to_string(j) + ":1";
    directions += "direction";
    for (std::size_t k = 1; k <= kColumns; ++k) {
      if (k != j && random.below(90) != 0) continue;
      directions += " " + std::to_string(k) + (k == j ? ":99" : ":1");
    }
    directions += "\n";
  }
  const std::string proof = "optface-certificate 1\noptimal\n" + point +
                            "\nprices 0:1\nvalue 0\nprimal\n" + directions +
                            "counts 1 0 0 partial\ndimension 600\nend\n";
  EXPECT_THAT(run(lp + "\nSubject To\nEnd\n", proof),
              HasSubstr(":607: the certificate is too large"));
}

}  // namespace
}  // namespace optface::testing
