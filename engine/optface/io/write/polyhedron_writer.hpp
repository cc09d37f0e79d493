// Writes the answer of a conversion as its rows arrive, in constant memory.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "optface/io/write/output_file.hpp"
#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"
#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class PolyhedronWriter : public RowSink {
 public:
  // Ends the text, with the relations last. With a reason, it says that rows are missing.
  virtual void finish(const Relations& relations, StopReason reason) = 0;
  // The input's rows, from 0, that a reduction uses. Text and JSON list them at the end.
  void set_kept(std::vector<std::size_t> rows) { kept_ = std::move(rows); }

 protected:
  std::optional<std::vector<std::size_t>> kept_;
};

// For a polyhedron, text is the .ine or .ext layout that lrs and cddlib read. A CSV table has
// neither counts nor relations.
enum class Format { text, json, csv };

struct PolyhedronLayout {
  Format format = Format::text;
  bool counts_only = false;
  std::optional<int> decimals{};      // for CSV
  const char* command = "enumerate";  // names the format in JSON
  std::vector<std::string> coordinate_names{};
  bool is_relaxed = false;
  std::optional<std::size_t> snapped{};
};

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out,
                                                         Representation representation,
                                                         std::size_t dimension,
                                                         const PolyhedronLayout& layout);
// The answer is the other representation of `input`, with its names.
std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, const Description& input,
                                                         const PolyhedronLayout& layout);

// "vertices", as answers name that count.
std::string_view plural_of(RowKind kind);

// The format whose RowFormat::recipe this is, for a process that has no writer.
RowFormat make_row_format(std::string_view recipe);

}  // namespace optface
