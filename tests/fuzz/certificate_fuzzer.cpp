// Any bytes offered as a certificate get a verdict. The seeds prove the answers of the two inputs.
#include <cstdint>

#include "checker/verify.hpp"
#include "optface/model/errors.hpp"
#include "support/scratch.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const optface::testing::ScratchFolder scratch;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const std::string certificate = scratch.write("certificate", text);
  for (const char* input : {OPTFACE_CASES "/lines.ine", OPTFACE_CASES "/flux_loops.lp"}) {
    try {
      optface::checker::verify(
          {.input = input, .certificate = certificate, .memory_megabytes = 64});
    } catch (const optface::FileError&) {
      continue;  // the certificate is for the other kind of input
    }
  }
  return 0;
}
