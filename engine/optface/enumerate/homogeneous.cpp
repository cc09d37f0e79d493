#include "optface/enumerate/homogeneous.hpp"

#include <algorithm>
#include <optional>

#include "optface/exact/linear_map.hpp"
#include "optface/runtime/batches/row_batch.hpp"
#include "optface/runtime/parallel/ordered_loop.hpp"

namespace optface {
namespace {

// Threads map and format batches of rays, and the sink gets them in the order of the list.
class Sender {
 public:
  Sender(const PointedSystem& system, const RayList& rays, RowSink& sink, Control& control)
      : system_(system),
        rays_(rays),
        sink_(sink),
        control_(control),
        only_counted_(sink.counts_only()),
        as_they_are_(only_counted_ || (system.image.rows() == system.image.columns() &&
                                       fmpz_mat_is_one(system.image.raw()) != 0)) {}

  std::size_t sent() const { return sent_; }

  void send(RowKind kind) {
    std::size_t first = 0;
    while (first < rays_.size() && !is_of_kind(first, kind)) ++first;
    if (first == rays_.size()) return;
    const BatchForm form = BatchForm::for_sink(sink_, kind);
    const std::uint64_t work = (rays_.size() - first) * (only_counted_ ? 2 : work_each());
    const std::size_t workers = threads_for(work, control_);
    if (form.numbers && (as_they_are_ || workers == 1)) {
      Place place;
      for_each_row(first, rays_.size(), kind, place, [&](IntegerView row) {
        sink_.add(kind, row);
        ++sent_;
      });
    } else {
      send_batches(first, kind, form, workers);
    }
  }

 private:
  // Enough text to go to a file without another copy, and little enough to stay in the cache.
  static constexpr std::uint64_t kBatchWork = 250'000;

  struct alignas(64) Place {
    std::vector<Integer> buffer;
    std::optional<LinearMap> to_input;
    RowBatch batch;
  };

  bool is_of_kind(std::size_t i, RowKind kind) const {
    return system_.shape != Shape::polyhedron ||
           rays_.starts_with_zero(i) == (kind == RowKind::ray);
  }

  std::uint64_t work_each() const {
    return 20 + 4 * rays_.bytes_each() * (system_.image.columns() + 1) / (rays_.length() + 1);
  }

  template <class Visit>
  void for_each_row(std::size_t first, std::size_t last, RowKind kind, Place& place,
                    Visit visit) const {
    place.buffer.resize(rays_.length());
    if (!as_they_are_ && !place.to_input) place.to_input.emplace(system_.image);
    for (std::size_t i = first; i < last; ++i) {
      if (!is_of_kind(i, kind)) continue;
      control_.check();
      const IntegerView y = only_counted_ ? IntegerView() : rays_.read(i, place.buffer).entries;
      visit(as_they_are_ ? y : (*place.to_input)(y));
    }
  }

  void send_batches(std::size_t first, RowKind kind, BatchForm form, std::size_t workers) {
    const std::size_t length = 1 + kBatchWork / work_each();
    const OrderedLoop loop(thread_pool_of(control_), workers);
    std::vector<Place> places(loop.slots());
    const auto make = [&](std::size_t i, std::size_t place) {
      RowBatch& batch = places[place].batch;
      batch.reset(form);
      const std::size_t start = first + i * length;
      for_each_row(start, std::min(start + length, rays_.size()), kind, places[place],
                   [&](IntegerView row) { batch.add(row); });
    };
    loop.run((rays_.size() - first + length - 1) / length, make, [&](std::size_t place) {
      const BatchView batch = places[place].batch.view();
      send_batch(batch, kind, system_.image.columns(), sink_);
      sent_ += batch.rows;
    });
  }

  const PointedSystem& system_;
  const RayList& rays_;
  RowSink& sink_;
  Control& control_;
  bool only_counted_;
  bool as_they_are_;
  std::size_t sent_ = 0;
};

}  // namespace

Matrix homogeneous_rows(const PointedSystem& system) {
  if (system.shape == Shape::cone) return system.rows;
  Matrix rows(system.rows.rows() + 1, system.rows.columns());
  rows(0, 0) = 1;
  for (std::size_t i = 0; i < system.rows.rows(); ++i) {
    std::ranges::copy(system.rows.row(i), rows.row(i + 1).begin());
  }
  return rows;
}

void send_generators(const PointedSystem& system, const RayList& rays, RowSink& sink,
                     Control& control) {
  Sender sender(system, rays, sink, control);
  if (system.shape == Shape::polyhedron) {
    sender.send(RowKind::vertex);
    if (sender.sent() == 0 || sender.sent() == rays.size()) return;
  }
  sender.send(RowKind::ray);
}

}  // namespace optface
