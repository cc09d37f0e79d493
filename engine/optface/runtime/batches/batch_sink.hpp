// Where batches of rows go. Calls never overlap.
#pragma once

#include <cstddef>

#include "optface/runtime/batches/row_batch.hpp"

namespace optface {

class BatchSink {
 public:
  virtual ~BatchSink() = default;
  // The same at every call.
  virtual BatchForm form(RowKind kind) const = 0;
  virtual void take(RowKind kind, const BatchView& batch) = 0;
};

class RowSinkAdapter final : public BatchSink {
 public:
  // The rows have `length` entries.
  RowSinkAdapter(RowSink& sink, std::size_t length) : sink_(sink), length_(length) {}

  BatchForm form(RowKind kind) const override { return BatchForm::for_sink(sink_, kind); }
  void take(RowKind kind, const BatchView& batch) override {
    send_batch(batch, kind, length_, sink_);
  }

 private:
  RowSink& sink_;
  std::size_t length_;
};

}  // namespace optface
