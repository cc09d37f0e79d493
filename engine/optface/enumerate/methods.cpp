#include "optface/enumerate/methods.hpp"

#include <memory>
#include <optional>

#include "optface/enumerate/choice/automatic.hpp"
#include "optface/enumerate/homogeneous.hpp"

namespace optface {
namespace {

// Its rows are all in its state, so it logs none.
class WholeDoubleDescription final : public Enumeration {
 public:
  WholeDoubleDescription(const PointedSystem& system, RowSink& sink, CheckpointLog& checkpoint_log,
                         Control& control)
      : system_(system), sink_(sink), checkpoint_log_(checkpoint_log), control_(control) {}

  void run() override {
    constexpr std::uint64_t kWorkBetweenLooks = 20'000'000;
    if (!cone_) cone_.emplace(homogeneous_rows(system_), control_);
    while (!cone_->advance(checkpoint_log_.is_kept() ? kWorkBetweenLooks : kUnlimitedWork)) {
      checkpoint_log_.save_if_due();
    }
    send_generators(system_, cone_->rays(), sink_, control_);
  }
  bool is_finished() const override { return cone_ && cone_->finished(); }
  void save(Encoder& out) const override {
    out.put_count(cone_ ? 1 : 0);
    if (cone_) cone_->save(out);
  }
  void restore(Decoder& in) override {
    if (in.count_below(2) == 1) cone_.emplace(in, homogeneous_rows(system_), control_);
  }
  void replay(RowKind /*kind*/, const BatchView& /*batch*/) override {
    throw Malformed("double description has logged rows");
  }

 private:
  const PointedSystem& system_;
  RowSink& sink_;
  CheckpointLog& checkpoint_log_;
  Control& control_;
  std::optional<DoubleDescription> cone_;
};

Encoder subject_of(Method method, const PointedSystem& system, const RowSink& sink) {
  Encoder out;
  out.put_count(static_cast<std::uint64_t>(method));
  out.put_count(sink.counts_only() ? 1 : 0);
  out.put_count(system.shape == Shape::polyhedron ? 0 : 1);
  out.put_matrix(system.rows);
  out.put_matrix(system.image);
  return out;
}

}  // namespace

void enumerate_by(Method method, const PointedSystem& system, RowSink& sink, Control& control,
                  const SearchOptions& options) {
  CheckpointLog checkpoint_log;
  RowSinkAdapter to_sink(sink, system.image.columns());
  std::unique_ptr<Enumeration> enumeration;
  if (method == Method::bas) {
    enumeration = std::make_unique<Pivoting>(system, to_sink, checkpoint_log, options, control);
  } else if (method == Method::dd) {
    enumeration = std::make_unique<WholeDoubleDescription>(system, sink, checkpoint_log, control);
  } else {
    enumeration = std::make_unique<AutomaticChoice>(system, sink, checkpoint_log, options, control);
  }
  if (control.checkpoint == nullptr) return enumeration->run();
  checkpoint_log.run(*control.checkpoint, subject_of(method, system, sink).bytes(), *enumeration,
                     control);
}

}  // namespace optface
