// What holds in every format: encodings, gzip, truncation, limits and the infinity option.
#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>
#include <zlib.h>

#include <filesystem>
#include <vector>

#include "io/reading.hpp"
#include "optface/io/read/limits.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

// One program in each format, with letters outside ASCII.
const std::string kSamples[] = {
    "* d\u00E9j\u00E0 vu\nNAME t\nROWS\n N obj\n L co\u00FBt\nCOLUMNS\n \u20AC obj 1 co\u00FBt "
    "0.5\n"
    "RHS\n B co\u00FBt 4\nENDATA\n",
    "\\ d\u00E9j\u00E0 vu\nMinimize\n \u20AC\nSubject To\n co\u00FBt: 0.5 \u20AC <= 4\nEnd\n",
    "* d\u00E9j\u00E0 vu\nH-representation\nbegin\n1 2 real\n4 -0.5\nend\nminimize 0 1\n",
    "<?xml version='1.0'?>\n<sbml>\n<model>\n<listOfReactions>\n<reaction id='\u20AC'/>\n"
    "</listOfReactions>\n<listOfFluxBounds>\n<fluxBound reaction='\u20AC' operation='equal' "
    "value='0.5'/>\n</listOfFluxBounds>\n</model>\n</sbml>\n"};

std::string replaced(const std::string& text, char old, const std::string& with) {
  std::string result;
  for (const char c : text) result += c == old ? with : std::string(1, c);
  return result;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

std::string encoded(std::string text, const char* encoding) {
  std::string result(4 * text.size(), 0);
  char* from = text.data();
  char* to = result.data();
  std::size_t from_left = text.size();
  std::size_t to_left = result.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  EXPECT_EQ(iconv(converter, &from, &from_left, &to, &to_left), 0U) << encoding;
  iconv_close(converter);
  return result.substr(0, result.size() - to_left);
}

std::string gzipped(const std::string& text) {
  const ScratchFolder scratch;
  gzFile file = gzopen(scratch.path("gz").c_str(), "wb1");
  gzwrite(file, text.data(), text.size());
  gzclose(file);
  return file_content(scratch.path("gz"));
}

std::string read_outcome(const std::string& path) {
  try {
    return describe(read_program(path));
  } catch (const FileError& error) {
    return error.what();
  }
}

TEST(Input, EveryWayOfSavingGivesTheSameProgram) {
  for (const std::string& sample : kSamples) {
    const std::string windows = replaced(sample, '\n', "\r\n");
    std::vector<std::string> variants = {windows,
                                         replaced(sample, '\n', "\r"),
                                         replaced(sample, '\n', "\r\r\n"),
                                         replaced(sample, '\n', " \t\n\n"),
                                         replaced(sample, ' ', "\t"),
                                         replaced(sample, ' ', "\u00A0"),
                                         replaced(sample, '\n', "\n  "),
                                         "\n\n" + sample,
                                         sample.substr(0, sample.size() - 1),
                                         windows + "\x1A",
                                         "\uFEFF" + windows,
                                         encoded(sample, "WINDOWS-1252")};
    for (const char* encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
      variants.push_back(encoded(windows, encoding));
      variants.push_back(encoded("\uFEFF" + windows, encoding));
    }
    const std::string expected = describe(parse_program(sample, "f"));
    for (const std::string& variant : variants) {
      EXPECT_EQ(describe(parse_program(variant, "f")), expected) << variant;
    }
  }
}

TEST(Input, NamesAreText) {
  const std::string names =
      "ROWS\n L =\"a\\<&\nCOLUMNS\n \u0446\u4EF7\U0001F600 =\"a\\<& 1\nENDATA\n";
  const std::string expected = "min 0; \u0446\u4EF7\U0001F600[0,] 0 =\"a\\<&=1; =\"a\\<&[,0]";
  expect_programs({
      {names, expected},
      {encoded(names, "UTF-16"), expected},
      {"min\n caf\xE9\nend", "min 0; caf\u00E9[0,] 1 | f:2: note: ~Windows-1252"},
      {"\\ caf\xE9\nmin\n x\nend", "min 0; x[0,] 1"},
  });
}

TEST(Input, WideTextNeedsNeitherAMarkNorALatinTitle) {
  for (const char* encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    expect_polyhedra(
        {{encoded("\u4E00\u7EF4\nbegin\n1 2 integer\n1 1\nend\n", encoding), "H1; 1 1"}});
  }
}

TEST(Input, AFileMayHavePassedThroughOtherPrograms) {
  expect_programs({
      {"\\ caf\xE9\nmin\n \u0446\u00A0+ y\nend", "min 0; \u0446[0,] 1; y[0,] 1 | f:3: note: ~"},
      {"\\ caf\xE9\nmin\n x\u2212y\nend", "error f:3: ~typographic minus~"},
      {"min\n caf\xE9 + caf\u00E9\nend", "min 0; caf\u00E9[0,] 2 | f:2: note: ~"},
      {"min\n \u202Ax\u202C + x\nend", "min 0; x[0,] 2"},
      {"min\n x \\ comment\u2028+ y\u0085end", "min 0; x[0,] 1; y[0,] 1"},
      {"min\n x + \x95\x5C + y\nend", "error f:2: ~Shift JIS~"},  // U+8868
  });
}

TEST(Input, LineNumbersSurviveDecoding) {
  for (const char* end : {"\r\n", "\r", "\r\r\n"}) {
    const std::string text = replaced("min\n\n x y\nend\n", '\n', end);
    expect_programs({{text, "error f:3: ~"}, {encoded(text, "UTF-16LE"), "error f:3: ~"}});
  }
}

TEST(Input, NoTruncatedFileIsRead) {
  for (std::string sample : kSamples) {
    sample.pop_back();
    for (std::size_t size = 0; size < sample.size(); ++size) {
      EXPECT_THROW(parse_program(sample.substr(0, size), "f"), FileError) << sample.substr(0, size);
    }
    const std::size_t end = std::min(sample.size(), sample.find("minimize 0"));
    for (std::size_t size = end * 2 / 3; size + 1 < end; ++size) {
      expect_programs({{sample.substr(0, size), "error f:~truncated?"}});
    }
  }
  expect_programs({{"max: 3x + 2y;\nc1: x + y <= 4;\n", "error f:1: ~lp_solve~"}});
}

// Only the options after a matrix have no closing keyword: there, a cut between lines cannot be
// seen.
TEST(Input, ACaseCutAtAnyByteIsRefusedOrWhole) {
  std::size_t files = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(OPTFACE_SOURCE_DIR "/datasets/cases")) {
    if (file.path().extension() == ".json") continue;
    ++files;
    const bool is_program = file.path().extension() == ".lp" || file.path().extension() == ".mps";
    const auto model = [is_program](const std::string& text) {
      const std::string read = is_program ? as_program(text) : as_polyhedron(text);
      return read.substr(0, read.find(" | "));
    };
    const std::string text = file_content(file.path());
    const std::string whole = model(text);
    for (std::size_t size = 0; size < text.size(); ++size) {
      const std::string cut = text.substr(0, size);
      const bool between_options = !is_program && cut.find("\nend") != std::string::npos &&
                                   (text[size] == '\n' || cut.back() == '\n');
      if (between_options) continue;
      EXPECT_THAT(model(cut), ::testing::AnyOf(whole, ::testing::StartsWith("error f"))) << cut;
    }
  }
  EXPECT_GT(files, 20U);
}

TEST(Input, WhatIsNoModelIsNamed) {
  expect_programs({
      {"", "error f: the file is empty~"},
      {"\uFEFF \n* nothing\n", "error f: the file is empty~"},
      {"a,b\n1,2\n", "error f: ~table of points~`optface enumerate`~"},
      {"Dear all,\n", "error f:1: unknown format~"},
      {std::string("MATLAB 5.0 MAT-file\0", 20), "error f: ~MATLAB~load_matlab_model~"},
      {"\x80\x04\x95", "error f: ~pickle~"},
      {"PK\x03\x04 xl/workbook.xml", "error f: ~save the sheet as CSV"},
      {"!!omap\n- metabolites:\n", "error f:1: ~YAML~load_yaml_model~"},
      {"name: toy\nreactions:\n  - id: v\n", "error f:1: ~YAML~"},
      {"g3 1 1 0\t# problem\n 2 1 1 0 0\t# vars, constraints\n", "error f:1: ~.nl format~"},
      {"/* to the end */\nmax: x;\nx <= 4;\n", "error f:2: ~lp_solve -S1~"},
      {"var x >= 0;\nmaximize z: x;\nend;\n", "error f:1: ~MathProg~glpsol~"},
      {std::string("min\n x\0", 7), "error f:2: this is not a text file~"},
      {encoded("min\n x", "UTF-16") + 'y', "error f:2: the UTF-16~damaged~"},
      {"PK\x03\x04", "error f: the file is a zip archive~"},
      {"BZh91AY&SY\x80", "error f: ~bzip2~"},
  });
}

TEST(Input, FilesMayBeGzippedAndMisnamed) {
  const ScratchFolder scratch;
  const std::string& text = kSamples[0];
  const std::string expected = describe(parse_program(text, "f"));
  const std::string packed = gzipped(text);
  EXPECT_EQ(read_outcome(scratch.write("my model.LP", packed)), expected);
  EXPECT_EQ(read_outcome(scratch.write("plain.gz", text)), expected);
  EXPECT_EQ(
      read_outcome(scratch.write("two", gzipped(text.substr(0, 30)) + gzipped(text.substr(30)))),
      expected);

  const std::string comments = repeated(gzipped(std::string(1 << 20, '*') + '\n'), 20);
  EXPECT_EQ(read_outcome(scratch.write("large", comments + packed)), expected);

  std::string damaged = packed;
  damaged[damaged.size() - 6] ^= 1;
  EXPECT_THAT(read_outcome(scratch.write("bad", damaged)),
              HasSubstr("bad: the gzip data is damaged"));
  EXPECT_THAT(read_outcome(scratch.write("cut", packed.substr(0, packed.size() - 3))),
              HasSubstr("cut: the gzip data is truncated"));
  EXPECT_EQ(read_outcome(scratch.write("padded", packed + std::string(512, 0))), expected);
  EXPECT_THAT(read_outcome(scratch.write("appended", packed + "linearity 1 1\n")),
              HasSubstr("appended: the gzip data is damaged"));
  for (std::size_t size = 0; size < packed.size(); ++size) {
    EXPECT_THROW(read_program(scratch.write("cut", packed.substr(0, size))), FileError) << size;
  }
  EXPECT_THAT(read_outcome(scratch.path("absent")), HasSubstr("absent: cannot read: No such file"));
  EXPECT_THAT(read_outcome(scratch.folder()), HasSubstr("cannot read: Is a directory"));
}

TEST(Input, ADashIsStandardInput) {
  const ScratchFolder scratch;
  const int saved = dup(STDIN_FILENO);
  const int file = open(scratch.write("in", gzipped("max\n x y\nend")).c_str(), O_RDONLY);
  dup2(file, STDIN_FILENO);
  EXPECT_THAT(read_outcome("-"), HasSubstr("standard input:2: expected a sign"));
  dup2(saved, STDIN_FILENO);
  close(saved);
  close(file);
}

TEST(Input, LimitsComeBeforeAllocation) {
  expect_polyhedra({
      {"begin\n2000000000 3 integer\n1 2 3\nend", "error f:2: ~limit of 10000000 rows"},
      {"begin\n9999999 9999 integer\n1 2 3\nend", "error f:2: ~holds 3 numbers"},
      {"begin\n0 2000000000 integer\nend", "error f:2: ~limit of 10000 dimensions"},
      {"nonnegative\nbegin\n0 9999 integer\nend", "error f:1: ~limit of 20000000 coefficients"},
      {"linearity 2000000000 1\nbegin", "error f:2: expected a row number~"},
      {"begin\n1 1 real\n1e999999999\nend", "error f:3: the exponent~limit of 10000"},
      {"begin\n***** 1 real\n" + repeated("0e10000 ", 20001) + "end", "error f:3: ~as exponents"},
  });
  expect_programs({{"<sbml>" + repeated("<a>", 100000) + repeated("</a>", 100000) + "</sbml>",
                    "error f:1: ~limit of 200 levels of nesting"}});
}

TEST(Input, UnpackingStopsAtTheLimit) {
  const ScratchFolder scratch;
  const std::string mebibyte = gzipped(std::string(1 << 20, '\n'));
  EXPECT_THAT(
      read_outcome(scratch.write("big", repeated(mebibyte, (limits::kFileBytes >> 20) + 1))),
      HasSubstr("big: the file unpacks to more than the limit of 512 MiB"));
}

TEST(Input, TheInfinityOptionOpensBoundsOfColumns) {
  const std::string text =
      "min\nst\n r: a <= 5000\nbounds\n-1000 <= a <= 1000\n-999 <= b <= 1000\n"
      "1000 <= c <= 1000\n1000 <= d <= 1e30\nend";
  expect_programs({{text, "min 0; a[,] 0 r=1; b[-999,] 0; c[1000,1000] 0; d[1000,] 0; r[,5000]"}},
                  {.infinity = 1000});
  expect_programs({{text, "~a[-1000,1000]~ | f:3: note: 3 of 4 columns~--infinity 1000~"}});
  expect_programs({{"min\nbounds\n x <= 1e30\nend", "min 0; x[0,1" + std::string(30, '0') + "] 0"}},
                  {.infinity = parse_number("1e31")});
}

}  // namespace
}  // namespace optface::testing
