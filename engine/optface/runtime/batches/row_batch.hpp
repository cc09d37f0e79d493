// Rows of one kind on their way from the thread or process that found them to the sink.
//
// Turning a row into text can cost as much as finding it, so that is done where it is found.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "optface/model/generators.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"

namespace optface {

// What a batch keeps of each row. With neither, it only counts.
struct BatchForm {
  const RowFormat* format = nullptr;  // its text
  bool numbers = false;

  bool has_coordinates() const { return numbers || (format != nullptr && format->append); }

  // The least that the sink needs.
  static BatchForm for_sink(const RowSink& sink, RowKind kind) {
    const RowFormat* format = sink.format(kind);
    return {format, format == nullptr && !sink.counts_only()};
  }
};

// The contents of a batch, wherever they are kept.
struct BatchView {
  std::uint64_t rows = 0;
  bool has_text = false;
  std::string_view text;
  std::string_view numbers;  // each row's entries, as an Encoder writes them

  void write(Encoder& out) const;
  static BatchView read(Decoder& in);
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

// Gives the sink a batch whose rows have `length` entries. Throws Malformed.
void send_batch(const BatchView& batch, RowKind kind, std::size_t length, RowSink& sink);

}  // namespace optface
