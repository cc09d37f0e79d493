// One method at work on one pointed system, in a form that a checkpoint can save and resume.
#pragma once

#include "optface/runtime/batches/row_batch.hpp"

namespace optface {

class Enumeration {
 public:
  virtual ~Enumeration() = default;

  // Sends the vertices, if the system is a polyhedron, and then the rays. An empty polyhedron sends
  // nothing. Throws Stopped.
  virtual void run() = 0;

  // Whether run() has only to send what is known.
  virtual bool is_finished() const = 0;

  // Valid when run() has returned or thrown Stopped, and whenever it asks its checkpoint log to
  // save.
  virtual void save(Encoder& out) const = 0;
  // Before run(): the state, and then the rows that it had logged. Both throw Malformed.
  virtual void restore(Decoder& in) = 0;
  virtual void replay(RowKind kind, const BatchView& batch) = 0;
};

}  // namespace optface
