// The answer of `solve` for a person: first the value and what varies, then counts, then details.
#pragma once

#include <iosfwd>

#include "optface/io/write/listing.hpp"

namespace optface {

class SolutionText {
 public:
  SolutionText(std::ostream& out, const LinearProgram& program, Listing& listing)
      : out_(out), program_(program), listing_(listing) {}

  // The lines that need no enumeration, flushed. Only the first call writes.
  void write_opening(const Solution& solution);
  // All that write_opening() has not written.
  void write(const Solution& solution);

 private:
  std::ostream& out_;
  const LinearProgram& program_;
  Listing& listing_;
  bool opened_ = false;
};

}  // namespace optface
