// What the builders of certificates take, and what they report.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace optface {

// Receives the text in order, in large pieces.
using TextSink = std::function<void(std::string_view)>;

struct CertificateOptions {
  TextSink text{};
  // Told at once, in a sentence, whenever the certificate will prove less than the answer says.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
  // A cover is not written if its cells hold more points than this in all: about 700 MB of text.
  std::uint64_t most_cell_points = 200'000'000;
  // A simplex of this dimension or more is named and not listed, which takes version 2.
  std::size_t least_named_simplex = 64;
  bool takes_hints = true;  // whether floating point may suggest bases for the proofs of ranges
};

enum class Certified {
  nothing,  // the text is not a certificate, and must be discarded
  part,
  all,
};

}  // namespace optface
