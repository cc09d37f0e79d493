#include "optface/runtime/batches/row_batch.hpp"

#include <vector>

namespace optface {

void BatchView::write(Encoder& out) const {
  out.put_count(rows);
  out.put_count(has_text ? 1 : 0);
  out.put_text(text);
  out.put_text(numbers);
}

BatchView BatchView::read(Decoder& in) {
  return {in.count(), in.count_below(2) == 1, in.text(), in.text()};
}

void send_batch(const BatchView& batch, RowKind kind, std::size_t length, RowSink& sink) {
  if (batch.rows == 0) return;
  if (batch.has_text || (sink.counts_only() && sink.format(kind) != nullptr)) {
    return sink.add_text(kind, batch.rows, batch.text);
  }
  std::vector<Integer> row(sink.counts_only() ? 0 : length);
  Decoder numbers(batch.numbers);
  for (std::uint64_t i = 0; i < batch.rows; ++i) {
    numbers.read_integers(row);
    sink.add(kind, row);
  }
}

}  // namespace optface
