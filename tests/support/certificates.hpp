// Checks a certificate's text against a model in memory, and edits such text.
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

#include "checker/proof.hpp"
#include "support/scratch.hpp"

namespace optface::testing {

struct Checked {
  std::optional<checker::Proof> proof;
  std::string fault;  // if there is no proof
};

template <class Input>
Checked check_text(const Input& input, const std::string& text) {
  static const ScratchFolder scratch;
  std::filesystem::remove(scratch.path("certificate"));  // overwriting would wait for the disk
  checker::Records records(scratch.write("certificate", text), std::size_t{1} << 30);
  try {
    records.expect("optface-certificate");
    records.word();
    Checked checked;
    if constexpr (std::is_same_v<Input, Description>) {
      checked.proof = checker::check_polyhedron(records, input);
    } else {
      checked.proof = checker::check_program(records, input);
    }
    records.expect("end");
    return checked;
  } catch (const checker::Rejected& rejected) {
    return {std::nullopt, rejected.what()};
  }
}

// Replaces the first `old_text`, which must be there.
inline std::string edited(std::string text, const std::string& old_text, const std::string& with) {
  const std::size_t place = text.find(old_text);
  EXPECT_NE(place, std::string::npos) << old_text;
  return place == std::string::npos ? text : text.replace(place, old_text.size(), with);
}

inline std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

}  // namespace optface::testing
