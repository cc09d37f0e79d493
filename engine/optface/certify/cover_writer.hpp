// Builds the witness that a list of generators is complete: a triangulation of the boundary of
// their cone, or of the dual cone, whichever is smaller.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "optface/certify/record_writer.hpp"
#include "optface/incidence/incidence.hpp"
#include "optface/incidence/pulling.hpp"

namespace optface {

class CoverWriter {
 public:
  // `incidence` must hold every extreme ray of the cone, each once, and outlive this.
  explicit CoverWriter(const Incidence& incidence);

  // Of the cone modulo its lines.
  std::size_t dimension() const { return flag_.rows.size(); }
  // The rows that are zero at every generator.
  std::vector<std::size_t> zero_rows() const;

  // If both triangulations are too large, or a stop comes, warns about `subject` and returns false.
  // After a stop it still tries for a moment.
  bool triangulate(const std::string& subject, const CertificateOptions& options, Control& control);
  // Requires that triangulate() has succeeded.
  void write(RecordWriter& out) const;

 private:
  // One of the two cones, with its points numbered in the order in which they are pulled.
  struct Triangulation {
    bool of_rows;
    std::vector<std::uint32_t> point_names;
    std::vector<std::uint32_t> wall_names;
    std::uint64_t least_cells;
    double likely_cells;
    std::unique_ptr<Pulling> pulling;
  };

  bool choose_side(std::uint64_t most_cell_points, Control& control);
  bool is_simple(std::size_t generator) const;
  Triangulation start(bool of_rows, const std::vector<std::uint32_t>& facets,
                      Control& control) const;

  const Incidence& incidence_;
  Control unstopped_;
  std::size_t zero_row_count_;
  Incidence::Flag flag_;
  Triangulation chosen_{true, {}, {}, 0, 0, nullptr};  // no pulling if every generator is simple
};

}  // namespace optface
