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
    clear();
  }
  bool has_coordinates() const { return form_.has_coordinates(); }

  void add(IntegerView row) {
    ++rows_;
    if (form_.format != nullptr && form_.format->append) form_.format->append(row, text_);
    if (form_.numbers) numbers_.put_integers(row);
  }
  BatchView view() const { return {rows_, form_.format != nullptr, text_, numbers_.bytes()}; }

 private:
  BatchForm form_;
  std::uint64_t rows_ = 0;
  std::string text_;
  Encoder numbers_;
};

// Gives the sink a batch whose rows have `length` entries. Throws Malformed.
void send_batch(const BatchView& batch, RowKind kind, std::size_t length, RowSink& sink);

}  // namespace optface
