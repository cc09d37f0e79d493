#include "optface/enumerate/automatic.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include "optface/enumerate/bas.hpp"
#include "optface/enumerate/basis_walk.hpp"
#include "optface/enumerate/conversion_edges.hpp"
#include "optface/enumerate/double_description.hpp"
#include "optface/enumerate/edge_race.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/primal_dual.hpp"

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
constexpr std::uint64_t kTurn = 200'000;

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

class Rivals {
 public:
  Rivals(const Matrix& rows, Control& control)
      : control_(control),
        rows_(rows.rows()),
        direct_(std::in_place, rows, control),
        opposite_(std::in_place, rows, control) {}

  // Lets both work, in turns, for pivoting's latest trouble: the more, the greater the part of
  // degeneracy in all that it has `done`. Returns the rays if one finishes.
  const RayList* answer_after(std::uint64_t trouble, Work done) {
    const std::uint64_t most = turns_ * kTurn < kHeadStart ? kEarlyShare : kLateShare;
    credit_ += trouble * std::min(most, 1 + done.degenerate / (done.plain + 1));
    for (; credit_ >= kTurn && !have_retired(); credit_ -= kTurn, ++turns_) {
      if (direct_ && direct_->advance(kTurn)) return &direct_->rays();
      if (opposite_ && opposite_->advance(opposite_turn())) return &opposite_->rays();
      if (direct_ && is_too_large(direct_->rays(), direct_checked_)) direct_.reset();
      if (opposite_ && is_too_large(opposite_->inner_facets(), opposite_checked_))
        opposite_.reset();
    }
    return nullptr;
  }

  bool have_retired() const { return !direct_ && !opposite_; }

 private:
  // The opposite conversion is the easy one only while the inner cone has about as few facets as
  // the input has rows.
  std::uint64_t opposite_turn() const {
    const std::size_t excess = opposite_->inner_facets().size() / (2 * rows_ + 1);
    return kTurn / std::min<std::size_t>(1 + excess * excess, 32);
  }

  // A rival gives up while there is still room for it to double, so that pivoting can go on.
  bool is_too_large(const RayList& rays, std::size_t& checked) const {
    if (rays.size() <= checked + checked / 8) return false;
    checked = rays.size();
    const std::size_t patterns_and_indices = rows_ / 4 + 64;
    return !control_.has_room(rays.size() * (rays.bytes_each() + patterns_and_indices));
  }

  Control& control_;
  std::size_t rows_;
  std::optional<DoubleDescription> direct_;
  std::optional<PrimalDual> opposite_;
  std::size_t direct_checked_ = 0;
  std::size_t opposite_checked_ = 0;
  std::uint64_t credit_ = 0;
  std::uint64_t turns_ = 0;
};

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
      answer = rivals->answer_after(work.degenerate, done);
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
