// The incidence and adjacency of a conversion.
//
// They are found from the input and the rows of the answer alone, so it does not matter which
// method or how many threads found those. Input and answer describe one cone: the homogenised
// polyhedron, or the cone of its valid inequalities. The answer's rows are its extreme rays, and
// the input's rows, less the redundant ones, are its facets.
#pragma once

#include "optface/incidence/incidence.hpp"
#include "optface/model/generators.hpp"
#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Passes the rows of an answer on to `next`, and notes which input rows each one meets.
class RelationFinder final : public RowSink {
 public:
  RelationFinder(const Description& input, RowSink& next);

  void add(RowKind kind, IntegerView row) override;
  // Requires that every row of the answer has come. Call it once. Throws Stopped.
  Relations finish(WantedRelations wanted, Control& control);

 private:
  RowSink& next_;
  cones::Cone cone_;
  Incidence incidence_;
  std::size_t lines_ = 0;  // or equations
};

}  // namespace optface
