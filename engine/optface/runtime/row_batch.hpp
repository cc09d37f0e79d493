// Rows of one kind on their way from the thread or process that found them to the sink.
//
// Turning a row into text can cost as much as finding it, so that is done where it is found.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "optface/model/generators.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"

namespace optface {

// What a batch keeps of each row. With neither, it only counts.
struct BatchForm {
  const RowFormat* format = nullptr;  // its text
  bool numbers = false;

  bool has_coordinates() const { return numbers || (format != nullptr && format->append); }
};

// The contents of a batch, wherever they are kept.
struct BatchView {
  std::uint64_t rows = 0;
  bool has_text = false;
  std::string_view text;
  std::string_view numbers;  // each row's entries, as an Encoder writes them

  void write(Encoder& out) const {
    out.put_count(rows);
    out.put_count(has_text ? 1 : 0);
    out.put_text(text);
    out.put_text(numbers);
  }
  static BatchView read(Decoder& in) {
    return {in.count(), in.count_below(2) == 1, in.text(), in.text()};
  }
};

class RowBatch {
 public:
  void clear() {
    rows_ = 0;
    text_.clear();
    numbers_.clear();
  }
  void reset(BatchForm form) {
    form_ = form;
    has_text_ = form.format != nullptr;
    clear();
  }
  bool has_coordinates() const { return form_.has_coordinates(); }

  void add(IntegerView row) {
    ++rows_;
    if (form_.format != nullptr && form_.format->append) form_.format->append(row, text_);
    if (form_.numbers) numbers_.put_integers(row);
  }
  // Requires rows of the same kind and form as those so far.
  void append(const BatchView& batch) {
    rows_ += batch.rows;
    has_text_ = batch.has_text;
    text_ += batch.text;
    numbers_.put_bytes(batch.numbers);
  }
  BatchView view() const { return {rows_, has_text_, text_, numbers_.bytes()}; }
  std::size_t bytes() const { return text_.size() + numbers_.bytes().size(); }

 private:
  BatchForm form_;
  std::uint64_t rows_ = 0;
  bool has_text_ = false;
  std::string text_;
  Encoder numbers_;
};

// Where batches go. Calls never overlap.
class BatchSink {
 public:
  virtual ~BatchSink() = default;
  // The same at every call.
  virtual BatchForm form(RowKind kind) const = 0;
  virtual void take(RowKind kind, const BatchView& batch) = 0;
};

// Asks for the least that a RowSink needs, and gives it each batch. Throws Malformed.
class RowSinkAdapter final : public BatchSink {
 public:
  // The rows have `length` entries.
  RowSinkAdapter(RowSink& sink, std::size_t length) : sink_(sink), length_(length) {}

  BatchForm form(RowKind kind) const override {
    const RowFormat* format = sink_.format(kind);
    return {format, format == nullptr && !sink_.counts_only()};
  }
  void take(RowKind kind, const BatchView& batch) override {
    if (batch.rows == 0) return;
    if (batch.has_text || (sink_.counts_only() && sink_.format(kind) != nullptr)) {
      return sink_.add_text(kind, batch.rows, batch.text);
    }
    std::vector<Integer> row(sink_.counts_only() ? 0 : length_);
    Decoder numbers(batch.numbers);
    for (std::uint64_t i = 0; i < batch.rows; ++i) {
      numbers.read_integers(row);
      sink_.add(kind, row);
    }
  }

 private:
  RowSink& sink_;
  std::size_t length_;
};

}  // namespace optface
