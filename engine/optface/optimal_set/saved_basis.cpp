#include "optface/optimal_set/saved_basis.hpp"

#include <utility>

#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

// To the checkpoint this is an enumeration with no rows.
class BasisSearch final : public Enumeration {
 public:
  BasisSearch(const LinearProgram& program, SimplexOptions options, Control& control)
      : program_(program), options_(std::move(options)), control_(control) {}

  void run() override {
    if (is_finished()) options_.basis = basis_;
    result_ = find_optimal_basis(program_, options_, control_);
    if (!result_.table) return;
    if (is_finished()) result_.start = start_;
    start_ = result_.start;
    basis_ = result_.table->basis();
  }
  bool is_finished() const override { return !basis_.empty(); }

  void save(Encoder& out) const override {
    out.put_count(static_cast<std::uint64_t>(start_));
    out.put_count(basis_.size());
    for (const Place place : basis_) out.put_count(static_cast<std::uint64_t>(place));
  }
  void restore(Decoder& in) override {
    start_ = static_cast<Start>(in.count_below(3));
    basis_.resize(in.length());
    require_form(basis_.empty() || basis_.size() == program_.columns.size() + program_.rows.size(),
                 "its basis is of another program");
    for (Place& place : basis_) place = static_cast<Place>(in.count_below(4));
  }
  void replay(RowKind /*kind*/, const BatchView& /*batch*/) override {
    throw Malformed("a basis has rows");
  }

  SimplexResult take() && { return std::move(result_); }

 private:
  const LinearProgram& program_;
  SimplexOptions options_;
  Control& control_;
  Start start_ = Start::exact;
  Basis basis_;
  SimplexResult result_;
};

}  // namespace

SimplexResult find_saved_optimal_basis(const LinearProgram& program, SimplexOptions options,
                                       Control& control) {
  if (control.checkpoint == nullptr || options.rules_of_format_1) {
    return find_optimal_basis(program, options, control);
  }
  constexpr std::uint64_t kBasisSubject = 3;  // follows the methods of enumeration
  Encoder subject;
  subject.put_count(kBasisSubject);
  subject.put_text(digest_of(program, control));
  BasisSearch search(program, std::move(options), control);
  CheckpointLog().run(*control.checkpoint, subject.bytes(), search, control);
  return std::move(search).take();
}

}  // namespace optface
