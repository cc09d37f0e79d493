// A set of indices that is listed and cleared in the time that it took to fill.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace optface {

class IndexSet {
 public:
  explicit IndexSet(std::size_t size = 0) : present_(size), members_(size + 1) {}

  void insert(std::uint32_t i) {
    members_[count_] = i;
    count_ += present_[i] ^ 1U;
    present_[i] = 1;
  }
  std::span<const std::uint32_t> members() const { return {members_.data(), count_}; }
  // Calls `keep` once on each member.
  template <class Keep>
  void filter(Keep keep) {
    std::size_t kept = 0;
    for (const std::uint32_t i : members()) {
      members_[kept] = i;
      kept += present_[i] = keep(i) ? 1 : 0;
    }
    count_ = kept;
  }
  void clear() {
    filter([](std::uint32_t) { return false; });
  }

 private:
  std::vector<std::uint16_t> present_;  // not bytes, which may alias anything
  std::vector<std::uint32_t> members_;
  std::size_t count_ = 0;
};

}  // namespace optface
