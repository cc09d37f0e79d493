// The lines of an .ine or .ext file that ask for another task than conversion: `project`,
// `eliminate`, `extract`, `redund`, `redund_list` and `volume`.
#pragma once

#include "optface/io/read/source.hpp"
#include "optface/model/description.hpp"

namespace optface {

class OperationLines {
 public:
  // `word` is one of these, and `rest` the file from after it.
  void read(Source& source, std::string_view word, std::string_view rest);
  // Once the matrix is known: sets the polyhedron's `projection`, if a line gives one.
  void finish(Source& source, Description& polyhedron) const;

 private:
  std::string_view projection_word_;
  std::string_view projection_;  // the text that follows it
};

}  // namespace optface
