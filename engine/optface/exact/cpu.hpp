// The vector instructions of the processor that the program runs on, not the one it was built on.
#pragma once

#include <string_view>
#include <vector>

namespace optface {

enum class InstructionSet {
  portable,
  avx2,    // with POPCNT
  avx512,  // F, DQ, VL and BW
};

// Best last.
std::vector<InstructionSet> supported_instruction_sets();
inline InstructionSet best_instruction_set() {
  static const InstructionSet best = supported_instruction_sets().back();
  return best;
}
std::string_view name_of(InstructionSet set);

}  // namespace optface

#if defined(__x86_64__)
#define OPTFACE_AVX2 __attribute__((target("avx2,popcnt")))
#define OPTFACE_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl,avx512bw,popcnt")))
#endif
