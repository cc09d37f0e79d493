// enumerate() and verify().
#include <exception>

#include "checker/verify.hpp"
#include "library/call.hpp"
#include "optface/runtime/control.hpp"

namespace optface::v1 {
namespace {

// Carries what a callback threw past the engine, which would take std::bad_alloc for its own.
struct CallbackFailure {
  std::exception_ptr exception;
};

class CallbackSink final : public RowSink {
 public:
  CallbackSink(const std::function<void(const Row&)>& on_row, Call& call)
      : on_row_(on_row), call_(call) {}

  const RowCounts& counts() const { return counts_; }
  bool counts_only() const override { return !on_row_; }
  void add_count(RowKind kind, const Integer& rows) override { counts_[kind] += rows; }

  void add(RowKind kind, IntegerView row) override {
    ++counts_[kind];
    if (!on_row_) return;
    load(kind, row);
    try {
      on_row_(row_);
    } catch (...) {
      throw CallbackFailure{std::current_exception()};
    }
    call_.look_for_cancellation();
  }

 private:
  void load(RowKind kind, IntegerView row) {
    constexpr Kind kKinds[] = {Kind::vertex, Kind::ray, Kind::line, Kind::inequality,
                               Kind::equation};
    const std::size_t first = kind == RowKind::facet || kind == RowKind::equation ? 0 : 1;
    const Integer denominator = kind == RowKind::vertex ? row[0] : 1;
    row_.kind = kKinds[static_cast<std::size_t>(kind)];
    row_.numbers.resize(row.size() - first);
    for (std::size_t j = first; j < row.size(); ++j) {
      assign(row_.numbers[j - first],
             denominator.is_one() ? Rational(row[j]) : Rational(row[j], denominator));
    }
  }

  const std::function<void(const Row&)>& on_row_;
  Call& call_;
  RowCounts counts_;
  Row row_{};
};

Enumeration::Lists public_lists(const std::optional<IndexLists>& lists) {
  Enumeration::Lists result;
  for (std::size_t i = 0; lists && i < lists->size(); ++i) {
    result.emplace_back((*lists)[i].begin(), (*lists)[i].end());
  }
  return result;
}

std::uint64_t saturated(const Integer& count) {
  return count.bits() <= 64 ? fmpz_get_ui(count.raw()) : UINT64_MAX;
}

Enumeration enumeration_of(const RowCounts& counts, const Relations& relations) {
  using enum RowKind;
  return {.vertices = saturated(counts[vertex]),
          .rays = saturated(counts[ray]),
          .lines = saturated(counts[line]),
          .facets = saturated(counts[facet]),
          .equations = saturated(counts[equation]),
          .incidence = public_lists(relations.incidence),
          .adjacency = public_lists(relations.adjacency),
          .input_incidence = public_lists(relations.input_incidence),
          .input_adjacency = public_lists(relations.input_adjacency),
          .counts = {counts[vertex].to_mpz(), counts[ray].to_mpz(), counts[line].to_mpz(),
                     counts[facet].to_mpz(), counts[equation].to_mpz()}};
}

Verdict run_checker(checker::Request request, const std::filesystem::path& certificate,
                    const VerifyOptions& options) {
  request.certificate = file_name(certificate);
  request.answer = optional_file_name(options.answer);
  request.snap = options.snap;
  const Limits& limits = options.limits;
  request.memory_megabytes = checked_limit(limits.megabytes).value_or(request.memory_megabytes);
  Call call({.seconds = limits.seconds, .cancel = limits.cancel});
  Control& control = call.run().control();
  request.reading.poll = call.run().poll();
  checker::Verdict verdict;
  const auto check = [&] {
    verdict = with_public_errors([&] { return checker::verify(request); });
  };
  call.run().finish(run_until_stopped(control, check));
  call.finish();
  return {verdict.accepted, verdict.complete, std::move(verdict.text)};
}

}  // namespace

Enumeration enumerate(const Polyhedron& polyhedron, const std::function<void(const Row&)>& on_row,
                      const EnumerateOptions& options) try {
  return with_public_errors([&] {
    const auto& input = Access::state(polyhedron);
    const pipeline::EnumerateRequest request{
        .method = engine_method(options.method),
        .relations = {options.incidence, options.adjacency, options.input_incidence,
                      options.input_adjacency}};
    Call call(options, input.file);
    const auto rows = call.heed_rounding(polyhedron, options.snap);
    CallbackSink sink(on_row, call);
    Enumeration found;
    pipeline::enumerate(call.run(), *rows, request, sink,
                        [&](const Relations& relations, engine::StopReason stop) {
                          found = enumeration_of(sink.counts(), relations);
                          return stop;
                        });
    call.finish();
    found.stats = call.stats();
    found.snapped = rows->snapped;
    found.notes = call.notes();
    return found;
  });
} catch (const CallbackFailure& failure) {
  std::rethrow_exception(failure.exception);
}

Verdict verify(const Model& model, const std::filesystem::path& certificate,
               const VerifyOptions& options) {
  return run_checker({.program = Access::state(model).program.get()}, certificate, options);
}

Verdict verify(const Polyhedron& polyhedron, const std::filesystem::path& certificate,
               const VerifyOptions& options) {
  return run_checker({.polyhedron = &Access::state(polyhedron).polyhedron}, certificate, options);
}

Verdict verify(const std::filesystem::path& input, const std::filesystem::path& certificate,
               const VerifyOptions& options) {
  return run_checker({.input = file_name(input), .reading = engine_options(options.reading)},
                     certificate, options);
}

}  // namespace optface::v1
