// The checker as a whole: from the names of files to a verdict.
#pragma once

#include <string>

#include "optface/io/read/options.hpp"
#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface::checker {

struct Request {
  std::string input{};
  std::string certificate{};
  std::string answer{};            // a saved answer to confirm, if not empty
  ReadOptions reading{};           // its poll serves all three files
  double memory_megabytes = 4096;  // for what is kept of the certificate
  // Either takes the place of the file `input`.
  const LinearProgram* program = nullptr;
  const Description* polyhedron = nullptr;
  bool snap = false;  // the input, unless it has been
};

struct Verdict {
  bool accepted = false;
  std::string text;       // exactly what is proved, or the first claim that fails
  bool complete = false;  // accepted, and no list is left unproved
};

// Throws FileError if a file cannot be opened, or the input cannot be read.
Verdict verify(const Request& request);

}  // namespace optface::checker
