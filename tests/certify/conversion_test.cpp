#include "optface/certify/conversion.hpp"

#include <gmock/gmock.h>

#include "certify/mutations.hpp"
#include "optface/enumerate/convert.hpp"
#include "support/polyhedra.hpp"

namespace optface::testing {
namespace {

// An answer that can be changed before it is certified.
struct StoredRows final : RowSink {
  void add(RowKind kind, IntegerView row) override {
    rows.emplace_back(kind, std::vector<Integer>(row.begin(), row.end()));
    ++counts[kind];
  }
  std::vector<std::pair<RowKind, std::vector<Integer>>> rows;
  RowCounts counts;
};

StoredRows answer_to(const Description& input, Method method = Method::automatic) {
  StoredRows answer;
  Control control;
  convert(input, method, answer, control);
  return answer;
}

struct WrittenConversion {
  Certified certified;
  std::string text;
  std::string warnings;
};

WrittenConversion certify_rows(const Description& input, const StoredRows& answer,
                               bool complete = true, CertificateOptions options = {}) {
  WrittenConversion written{};
  options.text = [&](std::string_view text) { written.text += text; };
  options.warn = [&](const std::string& text) { written.warnings += text; };
  StoredRows passed_on;
  ConversionCertifier certifier(input, passed_on, options);
  for (const auto& [kind, row] : answer.rows) certifier.add(kind, row);
  Control control;
  written.certified = certifier.finish(complete, control);
  EXPECT_EQ(passed_on.rows, answer.rows);
  return written;
}

void expect_proof_of(const checker::Proof& proof, const Description& input,
                     const RowCounts& counts) {
  const bool is_hull = input.representation == Representation::generators;
  ASSERT_EQ(proof.claim == checker::Claim::empty,
            is_hull ? input.rows.empty() : counts[RowKind::vertex] == 0);
  if (!proof.primal) return;
  const checker::Counts& proved = proof.primal->counts;
  EXPECT_TRUE(proved.complete);
  EXPECT_EQ(Integer(proved.vertices), counts[is_hull ? RowKind::facet : RowKind::vertex]);
  EXPECT_EQ(proved.lines, counts[is_hull ? RowKind::equation : RowKind::line]);
  EXPECT_TRUE(is_hull || Integer(proved.rays) == counts[RowKind::ray]);
}

// Few random rows have many generators. Some inputs are such answers, and so the other way round.
Description random_input(Random& random) {
  Description input = random_polyhedron(
      random, random.one_in(2) ? Representation::generators : Representation::inequalities, 5, 12);
  if (!random.one_in(3)) return input;
  PlainAnswer answer(input);
  Control control;
  convert(input, Method::automatic, answer, control);
  return answer.polyhedron;
}

// Each coordinate of its rows is 1 or -1: the cube's vertices, or the cross-polytope's facets.
Description sign_vectors(Representation representation, std::size_t dimension) {
  Description result{representation, dimension, {}};
  for (unsigned signs = 0; signs < 1U << dimension; ++signs) {
    std::vector<mpq_class> numbers{1};
    for (std::size_t j = 0; j < dimension; ++j)
      numbers.emplace_back((signs >> j & 1) != 0 ? 1 : -1);
    result.rows.push_back({numbers});
  }
  return result;
}

TEST(CertifyConversion, RandomDegeneratePolyhedraVerify) {
  std::map<std::string, int> uses{{"cover rows", 0}, {"cover generators", 0}, {"\ncell", 0},
                                  {"\nline", 0},     {"\nimplied", 0},        {"\nempty", 0}};
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Description input = random_input(random);
    const StoredRows answer = answer_to(input, seed % 2 == 0 ? Method::bas : Method::dd);
    const WrittenConversion written = certify_rows(input, answer);
    ASSERT_EQ(written.certified, Certified::all) << seed;
    const Checked checked = check_text(input, written.text);
    ASSERT_TRUE(checked.proof) << seed << ": " << checked.fault;
    expect_proof_of(*checked.proof, input, answer.counts);
    for (auto& [record, count] : uses) count += written.text.find(record) != std::string::npos;
  }
  for (const auto& [record, count] : uses) EXPECT_GT(count, 20) << record;
}

// The builder does its best for a list that lacks one row, with counts and cells to match.
TEST(CertifyConversion, NoShortListIsProvedComplete) {
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Description input = random_input(random);
    StoredRows answer = answer_to(input);
    if (input.rows.empty() || answer.rows.empty()) continue;
    answer.rows.erase(answer.rows.begin() + random.below(answer.rows.size()));
    try {
      const Checked checked = check_text(input, certify_rows(input, answer).text);
      ASSERT_FALSE(checked.proof &&
                   (!checked.proof->primal || checked.proof->primal->counts.complete))
          << seed;
      rejected += !checked.proof;
    } catch (const std::logic_error&) {  // the builder noticed
    }
  }
  EXPECT_GT(rejected, 300);
}

TEST(CertifyConversion, EachRecordMatters) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Description input = random_input(random);
    const std::string text = certify_rows(input, answer_to(input)).text;
    // Multipliers are also written for rows that the equations already make zero.
    if (text.find("\nimplied") == std::string::npos) expect_each_record_matters(input, text);
  }
}

TEST(CertifyConversion, WhatSurvivesATypoOrAChangedInputIsTrue) {
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Description input = random_input(random);
    const std::string text = certify_rows(input, answer_to(input)).text;
    for (int attempt = 0; attempt < 6 && !input.rows.empty(); ++attempt) {
      std::vector<Description::Entry> rows = input.rows.to_vector();
      Description::Entry& row = rows[random.below(rows.size())];
      const std::size_t j = random.below(row.numbers.size());
      if (attempt % 2 == 0 && (j > 0 || !row.linear)) row.numbers[j] += 1;
      const Description other{input.representation, input.dimension, rows};
      const Checked checked = check_text(other, attempt < 2 ? text : with_typos(text, random));
      if (checked.proof) expect_proof_of(*checked.proof, other, answer_to(other).counts);
      rejected += !checked.proof;
    }
  }
  EXPECT_GT(rejected, 1000);
}

TEST(CertifyConversion, TriangulatesTheSimplicialSide) {
  const Description cross = sign_vectors(Representation::inequalities, 8);
  const std::string text = certify_rows(cross, answer_to(cross)).text;
  EXPECT_THAT(text, ::testing::HasSubstr("cover generators"));
  EXPECT_LT(split_at(text, '\n').size(), 300);  // 256 facets, where the cube needs 80,640 cells
  EXPECT_EQ(check_text(cross, text).proof.value().primal->counts.vertices, 16);
}

TEST(CertifyConversion, SaysSoWhenItProvesLess) {
  const Description cube = sign_vectors(Representation::generators, 5);
  StoredRows answer = answer_to(cube);
  const WrittenConversion too_large = certify_rows(cube, answer, true, {.most_cell_points = 20});
  EXPECT_THAT(too_large.warnings, ::testing::HasSubstr("too large"));
  answer.rows.resize(7);
  const WrittenConversion stopped = certify_rows(cube, answer, false);
  for (const WrittenConversion* written : {&too_large, &stopped}) {
    EXPECT_EQ(written->certified, Certified::part);
    const checker::Counts counts = check_text(cube, written->text).proof.value().primal->counts;
    EXPECT_FALSE(counts.complete);
    EXPECT_EQ(counts.vertices, written == &stopped ? 7 : 10);
  }
  EXPECT_EQ(certify_rows(cube, {}, false).certified, Certified::nothing);
}

}  // namespace
}  // namespace optface::testing
