// Problem Pi of the paper by branching simplex steps: problem V on table (8) gives the vertices,
// and problem V on its cross-section, table (10), gives the extreme rays.
#pragma once

#include <optional>

#include "optface/enumerate/bas/driver/search_driver.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Returns early if the options' scheduler says so.
class BasEnumeration final : public Enumeration, private BatchSink {
 public:
  BasEnumeration(const Polyhedron& polyhedron, BatchSink& batch_sink, CheckpointLog& checkpoint_log,
                 SearchOptions options, Control& control);

  void run() override;
  bool is_finished() const override { return stage_ == Stage::finished; }
  void save(Encoder& out) const override;
  void restore(Decoder& in) override;
  void replay(RowKind kind, const BatchView& batch) override { batch_sink_.take(kind, batch); }

 private:
  enum class Stage { vertices, rays, finished };

  BatchForm form(RowKind kind) const override;
  void take(RowKind kind, const BatchView& batch) override;

  void set_up();
  void announce_first_table();
  void reduce_degeneracy(Polyhedron& table);
  void begin_search(ProblemV problem);

  const Polyhedron& polyhedron_;
  BatchSink& batch_sink_;
  CheckpointLog& checkpoint_log_;
  SearchOptions options_;
  Control& control_;
  Stage stage_;
  std::optional<Polyhedron> table_eight_;  // at a vertex
  std::optional<SearchDriver> search_;     // of the present stage, once it is set up
};

}  // namespace optface
