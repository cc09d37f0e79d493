// Writes the answer of a conversion as its rows arrive, in constant memory.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "optface/io/write/output_file.hpp"
#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"
#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class PolyhedronWriter : public RowSink {
 public:
  // Ends the text. With a reason, it says that rows are missing.
  virtual void finish(StopReason reason) = 0;
};

struct PolyhedronLayout {
  Representation representation;  // of the answer
  std::size_t dimension;
  bool json = false;  // otherwise the .ine or .ext layout that lrs and cddlib read
  bool counts_only = false;
  const Relations* relations = nullptr;  // read in finish(), and written last
  bool csv = false;                      // a table instead, which has neither counts nor relations
  std::optional<int> decimals{};         // for the table
};

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, PolyhedronLayout layout);

}  // namespace optface
