#include "optface/enumerate/automatic.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include "optface/enumerate/bas/bas.hpp"
#include "optface/enumerate/bas/basis_walk.hpp"
#include "optface/enumerate/bas/conversion_edges.hpp"
#include "optface/enumerate/bas/edge_race.hpp"
#include "optface/enumerate/dd/double_description.hpp"
#include "optface/enumerate/dd/rivals.hpp"
#include "optface/enumerate/homogeneous.hpp"

namespace optface {
namespace {

// Pivoting has the field to itself once it has done this much plain work and little other.
constexpr std::uint64_t kProbation = 4'000'000;
constexpr std::uint64_t kPlainWorkPerDegenerate = 4;
// The most that a rival gets for each unit of pivoting's trouble. Double description usually wins
// soon or not at all, so its share falls once it has had a head start.
constexpr std::uint64_t kEarlyShare = 6;
constexpr std::uint64_t kLateShare = 2;
constexpr std::uint64_t kHeadStart = 10'000'000'000;
// Less trouble than this is not worth starting the rivals for.
constexpr std::uint64_t kSetUp = 50'000;

// Keeps pivoting's rows until it is known whose answer will be sent.
class HeldRows final : public RowSink {
 public:
  HeldRows(std::size_t length, RowSink& sink, Control& control)
      : sink_(sink), rows_(sink.counts_only() ? 0 : length, control) {}

  void add(RowKind kind, IntegerView row) override {
    if (released_) return sink_.add(kind, row);
    if (!counts_only()) rows_.append(row);
    ++counts_[kind];
  }
  bool counts_only() const override { return sink_.counts_only(); }

  bool released() const { return released_; }
  void release() {
    if (std::exchange(released_, true)) return;
    std::size_t next = 0;
    for (const RowKind kind : {RowKind::vertex, RowKind::ray}) {
      for (std::uint64_t i = 0; i < counts_[kind]; ++i) {
        sink_.add(kind, counts_only() ? IntegerView() : rows_[next++].entries);
      }
    }
  }

 private:
  RowSink& sink_;
  VectorList rows_;
  RowCounts counts_;
  bool released_ = false;
};

// What the rivals get for each unit of pivoting's trouble: the more, the greater the part of
// degeneracy in all that it has `done`.
std::uint64_t share_of(const Rivals& rivals, Work done) {
  const std::uint64_t most = rivals.work_given() < kHeadStart ? kEarlyShare : kLateShare;
  return std::min(most, 1 + done.degenerate / (done.plain + 1));
}

}  // namespace

void enumerate_automatically(const PointedSystem& system, RowSink& sink, Control& control) {
  EdgeRace edges;
  edges.enter(std::make_unique<BasisWalk>(HashMask{}, control));
  edges.enter(std::make_unique<ConversionEdges<DoubleDescription>>(control));
  edges.enter(std::make_unique<ConversionEdges<PrimalDual>>(control));

  HeldRows held(system.image.columns(), sink, control);
  std::optional<Rivals> rivals;
  const RayList* answer = nullptr;
  Work done;
  const auto referee = [&](Work work) {
    if (held.released()) return true;
    done.plain += work.plain;
    done.degenerate += work.degenerate;
    if (work.degenerate > 0 && done.degenerate >= kSetUp && answer == nullptr) {
      if (!rivals) rivals.emplace(homogeneous_rows(system), control);
      answer = rivals->advance(work.degenerate * share_of(*rivals, done));
    }
    if (answer != nullptr) return false;
    if ((rivals && rivals->have_retired()) ||
        done.plain >= std::max(kProbation, kPlainWorkPerDegenerate * done.degenerate)) {
      rivals.reset();
      held.release();
    }
    return true;
  };

  try {
    enumerate_by_pivoting(system, edges, held, control, {.referee = referee});
  } catch (const Stopped&) {
    held.release();
    throw;
  } catch (const std::bad_alloc&) {
    rivals.reset();
    held.release();
    throw;
  }
  if (answer != nullptr) return send_generators(system, *answer, sink, control);
  held.release();
}

}  // namespace optface
