// The sense and the constant of an MPS file's objective. The format first had neither, so writers
// differ on the constant's sign, and some leave the sense in a comment.
#pragma once

#include <optional>
#include <string_view>

#include "optface/io/read/source.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

class MpsObjective {
 public:
  explicit MpsObjective(Source& source) : source_(source) {}

  void read_comment(std::string_view line);
  // The word after OBJSENSE.
  void read_sense(std::string_view word);
  // `rhs` is the right-hand side of the objective's row, or empty.
  void settle(LinearProgram& program, std::string_view rhs) const;

 private:
  Source& source_;
  std::optional<Sense> sense_;
  bool is_from_lp_solve_ = false;
  // The comments that say to maximise, or empty.
  std::string_view pulp_maximum_;
  std::string_view lp_solve_maximum_;
};

}  // namespace optface
