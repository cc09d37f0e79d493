// Whether a certificate is about the input as written, or as snapped.
#pragma once

#include <cstdint>
#include <string>

#include "checker/records.hpp"
#include "optface/model/snap.hpp"

namespace optface::checker {

// The number of changes that the certificate's record `snapped` states, or 0 if it has none.
inline std::size_t stated_changes(Records& records) {
  if (!records.accept("snapped")) return 0;
  const std::size_t changes = records.index_below(SIZE_MAX);
  require(changes > 0, "a snapped certificate must state a change");
  return changes;
}

// Rejects a certificate that is about the other input. Returns the verdict's line on this, if any.
inline std::string confirm_changes(std::size_t stated, std::optional<std::size_t> snapped) {
  require(stated == 0 || snapped,
          "this is about the input as --snap changed it, not as it is written; give --snap");
  require(stated > 0 || snapped.value_or(0) == 0,
          "this is about the input as it is written, and --snap changes that; leave --snap out");
  if (stated == 0) return "";
  if (stated != *snapped) {
    reject("this is about another input: --snap changed {} of its numbers, and {} of this one's",
           stated, *snapped);
  }
  return fmt::format("this is not about the input as written: --snap changed {} of its numbers\n",
                     stated);
}

}  // namespace optface::checker
