// Where batches of rows go. Calls never overlap.
#pragma once

#include <cstddef>
#include <string>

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

// Batches of one kind and form, kept as one.
class StoredBatch {
 public:
  void append(const BatchView& batch) {
    rows_ += batch.rows;
    has_text_ = batch.has_text;
    text_ += batch.text;
    numbers_ += batch.numbers;
  }
  BatchView view() const { return {rows_, has_text_, text_, numbers_}; }
  std::size_t bytes() const { return text_.size() + numbers_.size(); }
  void clear() {
    rows_ = 0;
    text_.clear();
    numbers_.clear();
  }

 private:
  std::uint64_t rows_ = 0;
  bool has_text_ = false;
  std::string text_;
  std::string numbers_;
};

}  // namespace optface
