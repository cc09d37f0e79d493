// Any bytes offered as a certificate and a saved answer get a verdict, and no two verdicts on one
// input contradict each other.
//
// The bytes are the name of a file in datasets/cases on a line of its own, the certificate, and
// perhaps a form feed and the answer. tests/fuzz/run makes the seeds, which are true proofs.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <map>

#include "checker/verify.hpp"
#include "optface/io/read/words.hpp"
#include "optface/model/errors.hpp"
#include "support/scratch.hpp"

namespace {

using namespace optface;
using Facts = std::map<std::string, std::string>;

std::map<std::string, Facts, std::less<>> list_cases() {
  std::map<std::string, Facts, std::less<>> cases;
  for (const auto& file : std::filesystem::directory_iterator(OPTFACE_CASES)) {
    cases[file.path().filename().string()];
  }
  return cases;
}

void record(Facts& facts, const std::string& subject, std::string_view value) {
  const std::string& earlier = facts.emplace(subject, value).first->second;
  if (earlier == value) return;
  std::fprintf(stderr, "%s was proved to be both %s and %s\n", subject.c_str(), earlier.c_str(),
               std::string(value).c_str());
  std::abort();
}

// The first line and the exact counts have one true value each. The blocks need not be the finest.
void record_verdict(Facts& facts, std::string_view verdict) {
  record(facts, "the status", take_line(verdict));
  std::string set;
  while (!verdict.empty()) {
    std::string_view line = take_line(verdict);
    if (line.ends_with("optimal set")) set = line;
    const std::string_view subject = take_word(line);
    if (subject != "blocks:" && is_count(trimmed(line))) {
      record(facts, set + ' ' + std::string(subject), line);
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const testing::ScratchFolder scratch;
  static auto cases = list_cases();
  std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto input = cases.find(take_line(text));
  if (input == cases.end()) return 0;

  checker::Request request{.input = OPTFACE_CASES "/" + input->first,
                           .certificate = scratch.write("proof", take(text, text.find('\f'))),
                           .answer = text.empty() ? "" : scratch.write("answer", text.substr(1)),
                           .memory_megabytes = 64};
  try {
    const checker::Verdict verdict = checker::verify(request);
    if (verdict.accepted) record_verdict(input->second, verdict.text);
  } catch (const FileError&) {
    return 0;  // a malformed answer, or a certificate for the other kind of input
  }
  return 0;
}
