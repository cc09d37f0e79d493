// A sink that keeps its rows until it is released, and then passes all on.
#pragma once

#include <deque>
#include <utility>

#include "optface/runtime/batches/batch_sink.hpp"

namespace optface {

class HeldRows final : public BatchSink {
 public:
  explicit HeldRows(BatchSink& next) : next_(next) {}

  BatchForm form(RowKind kind) const override { return next_.form(kind); }
  void take(RowKind kind, const BatchView& batch) override {
    if (is_released_) return next_.take(kind, batch);
    if (pages_.empty() || pages_.back().kind != kind || pages_.back().rows.bytes() > kPageBytes ||
        pages_.back().rows.view().has_text != batch.has_text) {
      pages_.push_back({kind, {}});
    }
    BatchView needed = batch;
    if (batch.has_text) needed.numbers = {};
    pages_.back().rows.append(needed);
  }

  void release() {
    if (std::exchange(is_released_, true)) return;
    for (; !pages_.empty(); pages_.pop_front()) {
      next_.take(pages_.front().kind, pages_.front().rows.view());
    }
  }
  void drop() { pages_.clear(); }

 private:
  static constexpr std::size_t kPageBytes = 1 << 18;

  struct Page {
    RowKind kind;
    RowBatch rows;
  };

  BatchSink& next_;
  std::deque<Page> pages_;
  bool is_released_ = false;
};

}  // namespace optface
