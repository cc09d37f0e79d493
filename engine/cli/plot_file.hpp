// The file of --plot.
#pragma once

#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "optface/io/write/output_file.hpp"

namespace optface::cli {

class PlotFile {
 public:
  // Fails at once if the path cannot be written, or is an input or another output.
  explicit PlotFile(const Arguments& arguments);

  // The picture is written before the answer and takes its place after it, so that if either
  // fails, both old files stay. A reader who leaves the answer's pipe early costs no picture.
  void write_with_answer(const std::string& svg, const std::function<void()>& write_answer,
                         const std::function<void(OutputFile&)>& commit);

 private:
  std::string path_;
  OutputFile out_;
};

}  // namespace optface::cli
