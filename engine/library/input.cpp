// Number and Polyhedron, and the reading of a Model.
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "library/call.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/read.hpp"
#include "optface/io/read/words.hpp"

namespace optface::v1 {
namespace {

// What messages call the source of parse().
constexpr const char* kTextName = "text";

// In scientific notation, since the fixed one spells a large value out to its last binary digit.
template <class Float>
std::string shortest_decimal(Float value) {
  if (std::isnan(value)) throw std::invalid_argument("NaN is not a number");
  std::array<char, 64> text{};
  return {text.begin(),
          std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr};
}

std::string absolute_name(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::absolute(file, ignored).string();
}

// Calls `read` with the engine's options. Only a reading that has limits is watched.
template <class Read>
auto read_within_limits(const ReadOptions& options, const Read& read) {
  return with_public_errors([&] {
    engine::ReadOptions reading = engine_options(options);
    const Limits& limits = options.limits;
    if (!limits.seconds && !limits.megabytes && limits.cancel == nullptr) return read(reading);
    Call call(limits);
    reading.poll = call.run().poll();
    std::optional<decltype(read(reading))> input;
    call.run().finish(run_until_stopped(call.run().control(), [&] { input = read(reading); }));
    call.finish();
    return std::move(input).value();
  });
}

Polyhedron polyhedron_of(engine::Description rows, std::string file) {
  Polyhedron polyhedron(Representation::inequalities, 0);
  Access::state(polyhedron) = {std::move(rows), std::move(file)};
  return polyhedron;
}

}  // namespace

Number::Number(float value) : Number(shortest_decimal(value)) {}

Number::Number(double value) : Number(shortest_decimal(value)) {}

Number::Number(long double value) : Number(shortest_decimal(value)) {}

Number::Number(std::string_view text) {
  const bool negative = text.starts_with('-');
  infinite_ =
      is_any_of(text.substr(negative || text.starts_with('+') ? 1 : 0), {"inf", "infinity"});
  if (infinite_) {
    value_ = negative ? -1 : 1;
  } else if (!parse_number(text, value_)) {
    throw std::invalid_argument(number_fault(text));
  }
}

Number::Number(mpq_class value) : value_(std::move(value)) {
  if (value_.get_den() == 0) throw std::invalid_argument("a denominator is zero");
  value_.canonicalize();
}

const mpq_class& Number::value() const {
  if (infinite_) throw std::invalid_argument("only a bound can be infinite");
  return value_;
}

Model Model::read(const std::filesystem::path& file, const ReadOptions& options) {
  return read_within_limits(options, [&](const engine::ReadOptions& reading) {
    return model_of(read_program(file_name(file), reading), absolute_name(file), reading.poll);
  });
}

Model Model::parse(std::string_view text, const ReadOptions& options) {
  return read_within_limits(options, [&](const engine::ReadOptions& reading) {
    return model_of(parse_program(text, kTextName, reading), "", reading.poll);
  });
}

Polyhedron::Polyhedron(Representation representation, std::size_t coordinate_count)
    : state_(std::make_unique<State>()) {
  if (coordinate_count > limits::kDimension) {
    throw std::invalid_argument(
        fmt::format("a polyhedron can have at most {} dimensions", limits::kDimension));
  }
  state_->polyhedron.dimension = coordinate_count;
  if (representation == Representation::generators) {
    state_->polyhedron.representation = engine::Representation::generators;
  }
}

Polyhedron::Polyhedron(const Polyhedron& other) : state_(std::make_unique<State>(*other.state_)) {}
Polyhedron& Polyhedron::operator=(const Polyhedron& other) { return *this = Polyhedron(other); }
Polyhedron::Polyhedron(Polyhedron&& other) noexcept = default;
Polyhedron& Polyhedron::operator=(Polyhedron&& other) noexcept = default;
Polyhedron::~Polyhedron() = default;

Polyhedron Polyhedron::read(const std::filesystem::path& file, const ReadOptions& options) {
  return read_within_limits(options, [&](const engine::ReadOptions& reading) {
    return polyhedron_of(read_polyhedron(file_name(file), reading), absolute_name(file));
  });
}

Polyhedron Polyhedron::parse(std::string_view text, const ReadOptions& options) {
  return read_within_limits(options, [&](const engine::ReadOptions& reading) {
    return polyhedron_of(parse_polyhedron(text, kTextName, reading), "");
  });
}

void Polyhedron::add(Kind kind, const std::vector<Number>& numbers) {
  const bool is_generator = kind != Kind::inequality && kind != Kind::equation;
  if (is_generator != (representation() == Representation::generators)) {
    throw std::invalid_argument(
        "a polyhedron cannot mix generators with inequalities or equations");
  }
  if (const std::size_t length = coordinate_count() + (is_generator ? 0 : 1);
      numbers.size() != length) {
    throw std::invalid_argument(
        fmt::format("expected a row of {} numbers, not {}", length, numbers.size()));
  }
  engine::Description::Entry row{{}, kind == Kind::line || kind == Kind::equation};
  row.numbers.reserve(coordinate_count() + 1);
  if (is_generator) row.numbers.emplace_back(kind == Kind::vertex ? 1 : 0);
  for (const Number& number : numbers) row.numbers.push_back(number.value());
  state_->polyhedron.rows.push_back(row);
  state_->polyhedron.snapped.reset();
}

void Polyhedron::add(const Row& row) {
  add(row.kind, std::vector<Number>(row.numbers.begin(), row.numbers.end()));
}

Representation Polyhedron::representation() const {
  return state_->polyhedron.representation == engine::Representation::generators
             ? Representation::generators
             : Representation::inequalities;
}

std::size_t Polyhedron::coordinate_count() const { return state_->polyhedron.dimension; }

const std::vector<std::string>& Polyhedron::coordinate_names() const {
  return state_->polyhedron.coordinate_names;
}

std::size_t Polyhedron::row_count() const { return state_->polyhedron.rows.size(); }

Row Polyhedron::row(std::size_t i) const {
  const auto entry = state_->polyhedron.rows[checked_index(i, row_count(), "row")];
  if (representation() == Representation::inequalities) {
    return {entry.linear ? Kind::equation : Kind::inequality, entry.numbers};
  }
  Row row{entry.linear ? Kind::line : Kind::ray, {entry.numbers.begin() + 1, entry.numbers.end()}};
  if (sgn(entry.numbers[0]) != 0) {
    row.kind = Kind::vertex;
    for (mpq_class& x : row.numbers) x /= entry.numbers[0];
  }
  return row;
}

}  // namespace optface::v1
