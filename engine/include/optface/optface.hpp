// optface: all optimal solutions of a linear program, and conversion of polyhedra, exactly.
//
// This header, operations.hpp and rounding.hpp are the public interface, and need C++17. Programs
// written to it keep compiling: later versions only add names, enumerators, and fields at the ends
// of structs.
//
// A call does all that was asked, or throws:
//   FileError              a file cannot be read, understood or written
//   Stopped                a limit or a cancellation came first
//   std::invalid_argument  a bad number, name, length or option
//   std::out_of_range      a bad index, or an unknown name
//   std::logic_error       a question about what was not computed
//
// Threads may call anything at once, and share any object that none of them changes.
#pragma once

#include <gmpxx.h>

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <type_traits>
#include <vector>

#include "estimate.hpp"
#include "no_optimum.hpp"
#include "sensitivity.hpp"

#pragma GCC visibility push(default)

// Write optface::Model, not optface::v1::Model.
namespace optface::v1 {

struct Access;  // the library's way to private members

// Such as "0.1.0".
std::string version();

// ---- Numbers

// Results are GMP rationals in lowest terms.
using Vector = std::vector<mpq_class>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A number on its way in: a rational, or in a bound an infinity.
class Number {
 public:
  // A floating-point value means its shortest decimal, so 0.1 is 1/10. NaN is refused.
  Number(float value);
  Number(double value);
  Number(long double value);
  // Such as "-3", "2/7", "1.5e-9" or "-inf".
  Number(std::string_view text);
  Number(const std::string& text) : Number(std::string_view(text)) {}
  Number(const char* text) : Number(std::string_view(text)) {}
  Number(char digit) = delete;  // '5' would be 53
  Number(mpq_class value);
  template <class T, std::enable_if_t<std::is_integral_v<T> && sizeof(T) <= sizeof(long), int> = 0>
  Number(T value) : value_(std::conditional_t<std::is_signed_v<T>, long, unsigned long>{value}) {}
  // An mpz_class, or an expression in GMP's classes.
  template <class T,
            std::enable_if_t<std::is_class_v<T> && std::is_convertible_v<T, mpq_class>, int> = 0>
  Number(const T& value) : Number(mpq_class(value)) {}

  bool is_finite() const { return !infinite_; }
  int sign() const { return sgn(value_); }
  // Throws std::invalid_argument for an infinity.
  const mpq_class& value() const;

 private:
  mpq_class value_;
  bool infinite_ = false;
};

// ---- Input

// Its text is "file:line: cause", or "file: cause".
class FileError : public std::runtime_error {
 public:
  explicit FileError(const std::string& text, std::error_code code = {})
      : std::runtime_error(text), code_(code) {}

  // Why the system refused, such as std::errc::no_such_file_or_directory; or else no error.
  std::error_code code() const { return code_; }

 private:
  std::error_code code_;
};

struct Limits {
  std::optional<double> seconds{};
  // Resident memory of the whole process, in units of 2^20 bytes. By default a call may take 80% of
  // what the process leaves of the machine's, or its container's.
  std::optional<double> megabytes{};
  unsigned threads = 1;  // 0 for one on each core
  // The call stops soon after this is set: by a callback, another thread or a signal handler.
  const std::atomic<bool>* cancel = nullptr;
};

struct ReadOptions {
  bool relax = false;  // accept integer columns, and read them as continuous
  // Positive and finite. Drops a column's upper bound from this value up, and its lower bound from
  // the negative down, unless the column is fixed.
  std::optional<Number> infinity{};
  std::function<void(const std::string&)> on_note{};  // "file:line: warning: ..." or "...: note: "
  Limits limits{};  // a reading that reaches one throws Stopped; verify() takes its own instead
  bool for_projection = false;  // accept a line that asks for a projection; see operations.hpp
};

struct Term {
  std::size_t variable;
  Number coefficient;
};

struct Range;
class Solution;

// A linear program. Variables and constraints are each numbered from 0 as they are added, and have
// distinct names in UTF-8. Terms of one variable add up. The largest double, or float, is no bound.
// A call that is refused changes nothing. A copy is cheap, and no change reaches a Solution.
class Model {
 public:
  // No variables, no constraints, and the objective 0.
  Model();
  Model(const Model& other);
  Model& operator=(const Model& other);
  // These leave `other` fit only to be assigned to or destroyed.
  Model(Model&& other) noexcept;
  Model& operator=(Model&& other) noexcept;
  ~Model();

  // MPS, CPLEX LP, SBML, or .ine with an objective. The content decides; a file may be gzipped.
  static Model read(const std::filesystem::path& file, const ReadOptions& options = {});
  static Model parse(std::string_view text, const ReadOptions& options = {});

  // Both return the new number.
  std::size_t add_variable(const std::string& name, const Number& lower = 0,
                           const Number& upper = kInfinity);
  // lower <= the sum of the terms <= upper.
  std::size_t add_constraint(const std::string& name, const std::vector<Term>& terms,
                             const Number& lower, const Number& upper);
  // Both replace the whole objective.
  void minimize(const std::vector<Term>& terms, const Number& constant = 0);
  void maximize(const std::vector<Term>& terms, const Number& constant = 0);
  void set_variable_bounds(std::size_t variable, const Number& lower, const Number& upper);
  void set_constraint_bounds(std::size_t constraint, const Number& lower, const Number& upper);
  void set_cost(std::size_t variable, const Number& cost);
  void set_coefficient(std::size_t constraint, std::size_t variable, const Number& coefficient);
  void set_terms(std::size_t constraint, const std::vector<Term>& terms);  // replaces them all
  // The others keep their order, and are numbered from 0 again.
  void remove_variables(const std::vector<std::size_t>& variables);
  void remove_constraints(const std::vector<std::size_t>& constraints);
  // Has solve() begin at that solution's optimal basis, if it has one, whatever is edited before or
  // after. Names say what matches. A checkpoint, or a start in SolveOptions, overrules this.
  void start_from(const Solution& solution);
  void start_from(const Model& other);  // where that would begin
  // Has each answer say that it is of a relaxation. read() does so if it meets an integer column.
  void mark_relaxed();

  std::size_t variable_count() const;
  std::size_t constraint_count() const;
  std::string variable_name(std::size_t variable) const;
  std::string constraint_name(std::size_t constraint) const;
  std::size_t variable(const std::string& name) const;
  std::size_t constraint(const std::string& name) const;
  Range variable_bounds(std::size_t variable) const;
  Range constraint_bounds(std::size_t constraint) const;
  mpq_class cost(std::size_t variable) const;
  std::vector<Term> terms(std::size_t constraint) const;  // nonzero, by increasing variable

  // For another process that runs the same version. Give from_bytes() only what to_bytes() wrote.
  std::string to_bytes() const;
  static Model from_bytes(std::string_view bytes);

 private:
  friend Access;
  struct State;
  std::unique_ptr<State> state_;
};

enum class Representation { inequalities, generators };

// What a row of a polyhedron with d coordinates holds.
enum class Kind {
  vertex,      // d coordinates
  ray,         // d coordinates
  line,        // d coordinates
  inequality,  // b, a_1, ..., a_d, for b + a.x >= 0
  equation,    // b, a_1, ..., a_d, for b + a.x = 0
};

struct Row {
  Kind kind;
  Vector numbers;
};

// Inequalities and equations, or conv(vertices) + cone(rays) + span(lines). Rows may be redundant.
// Rays and lines with no vertex start at the origin; no generators at all make the empty set.
class Polyhedron {
 public:
  Polyhedron(Representation representation, std::size_t coordinate_count);
  Polyhedron(const Polyhedron& other);
  Polyhedron& operator=(const Polyhedron& other);
  // These leave `other` fit only to be assigned to or destroyed.
  Polyhedron(Polyhedron&& other) noexcept;
  Polyhedron& operator=(Polyhedron&& other) noexcept;
  ~Polyhedron();

  // An .ine or .ext file, the input of Normaliz or PORTA, a table of points, or a model for its
  // feasible set.
  static Polyhedron read(const std::filesystem::path& file, const ReadOptions& options = {});
  static Polyhedron parse(std::string_view text, const ReadOptions& options = {});

  void add(Kind kind, const std::vector<Number>& numbers);
  void add(const Row& row);

  Representation representation() const;
  std::size_t coordinate_count() const;
  // The model's variables, or the table's headings. Empty if the file names no coordinates.
  const std::vector<std::string>& coordinate_names() const;
  std::size_t row_count() const;
  Row row(std::size_t i) const;

 private:
  friend Access;
  struct State;
  std::unique_ptr<State> state_;
};

// ---- Stops and work

enum class StopReason { time_limit, memory_limit, cancelled, certificate_too_large };

// The work of one call, as `--stats` prints it.
struct Stats {
  std::uint64_t simplex_pivots = 0;     // exact, on the way to an optimal or feasible basis
  std::uint64_t hint_iterations = 0;    // in floating point, to suggest such a basis
  std::uint64_t bases = 0;              // visited by branching simplex steps
  std::uint64_t pivots = 0;             // made by them
  std::uint64_t intermediate_rays = 0;  // made by double description
  std::uint64_t peak_rays = 0;          // the most that it held at once
};

// `bas` is branching simplex steps, `dd` is double description, `hull` is an incremental hull for
// many rows in low dimension, and `automatic` chooses by the input.
enum class Method { automatic, bas, dd, hull };

// ---- All optimal solutions

// A list of vectors that are computed as they are asked for. It may be too long ever to finish.
// Like all parts of a Solution, it is cheap to copy, never changes, and may outlive the whole.
class Vectors {
 public:
  // For one pass. The vector that it gives is valid until the next increment.
  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Vector;
    using difference_type = std::ptrdiff_t;
    using pointer = const Vector*;
    using reference = const Vector&;

    const Vector& operator*() const;
    const Vector* operator->() const { return &**this; }
    iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(const iterator& other) const { return state_ == other.state_; }
    bool operator!=(const iterator& other) const { return state_ != other.state_; }

   private:
    friend Access;
    friend Vectors;
    struct State;
    std::shared_ptr<State> state_;
  };

  mpz_class size() const;
  bool empty() const { return size() == 0; }
  // Takes as long for any index. Checks it.
  Vector operator[](const mpz_class& index) const;
  iterator begin() const;
  iterator end() const { return {}; }

 private:
  friend Access;
  struct State;
  explicit Vectors(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  std::shared_ptr<const State> state_;
};

// One factor of an optimal set. Each vertex of the set is its base plus one offset from each block.
struct Block {
  std::size_t dimension;
  std::vector<std::size_t> varying;
  Vectors offsets;
  Vectors rays;
  bool complete;             // false only in Stopped::partial()
  mpz_class vertex_count{};  // the number of offsets, unless SolveOptions::list shortens their list
  std::size_t facets = 0;    // 0 only in Stopped::partial()
};

// A missing end is infinite.
struct Range {
  std::optional<mpq_class> lower;
  std::optional<mpq_class> upper;
};

// The values that some coordinates of an optimal set take together. Rows are as Kind defines them,
// and none is redundant.
struct Projection {
  std::vector<std::size_t> axes;
  std::vector<Vector> vertices;
  std::vector<Vector> rays;
  std::vector<Vector> lines;
  std::vector<Vector> facets;
  std::vector<Vector> equations;
};

// How much is found out about an optimal set. A summary needs no enumeration.
enum class Detail { nothing, summary, generators };

// conv(vertices) + cone(rays) + span(lines), each generator once and none redundant. Its
// coordinates are the model's variables, or for the dual set the constraints' shadow prices.
class OptimalSet {
 public:
  // Only in Stopped::partial() can the detail be less than was asked for, or the set incomplete.
  // Its lists are then true, but may be short.
  Detail detail() const;
  bool complete() const;

  std::size_t coordinate_count() const;
  std::string name(std::size_t coordinate) const;
  std::vector<std::size_t> chosen() const;  // by SolveOptions::only, in its order; or else all

  // These need Detail::summary.
  std::size_t dimension() const;             // lines included; 0 if the solution is unique
  std::vector<std::size_t> varying() const;  // the coordinates that are not constant, increasing
  Vector base() const;                       // one solution: with Detail::generators, a vertex
  Vector interior() const;                   // a point of the relative interior
  Vectors lines() const;

  // These need Detail::generators.
  mpz_class vertex_count() const;
  Vectors rays() const;
  // Or SolveOptions::first. Otherwise all of them, or the first SolveOptions::list.
  Vectors vertices() const;
  // Or SolveOptions::blocks, and then they have no offsets, rays or count.
  std::vector<Block> blocks() const;

  // For a coordinate that varies, this needs SolveOptions::ranges, and a place in any `only`.
  Range range(std::size_t coordinate) const;
  bool has_range(std::size_t coordinate) const;

  // Whether the point, which has a value for each variable, is exactly in the set. Primal only.
  bool contains(const std::vector<Number>& point) const;

  // These need SolveOptions::project, diverse, centre and sample. Each point is exactly in the set.
  Projection projection() const;
  Vectors diverse() const;
  Vector centre() const;
  Vectors samples() const;

 private:
  friend Access;
  struct State;
  explicit OptimalSet(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  std::shared_ptr<const State> state_;
};

// The status is unknown only in Stopped::partial().
enum class Status { optimal, infeasible, unbounded, unknown };

// The verdict on the point of SolveOptions::check or check_point.
struct Check {
  mpq_class violation;  // the most by which it misses a constraint or a bound
  // These are present if there is an optimum.
  std::optional<mpq_class> objective_gap{};  // how much worse its objective is
  std::optional<Vector> nearest{};           // a point of the set, closest in the maximum norm
  std::optional<mpq_class> distance{};
};

class Solution {
 public:
  Status status() const;
  Stats stats() const;

  // These need Status::optimal, and that the side was asked for.
  mpq_class objective() const;
  OptimalSet primal() const;
  OptimalSet dual() const;
  Sensitivity sensitivity() const;  // needs SolveOptions::sensitivity

  bool relaxed() const;       // whether integer variables were taken as continuous
  Conflict conflict() const;  // needs Status::infeasible
  // These need Status::unbounded: a feasible point, and a direction from it that improves for ever.
  Vector point() const;
  Vector ray() const;

  // The bound that SolveOptions::within puts on the objective, if the model has an optimum.
  std::optional<mpq_class> within() const;
  // The optimal values of SolveOptions::then, up to the first objective that is unbounded.
  Vector then() const;

  // Needs SolveOptions::check or check_point.
  Check check() const;
  // On rounded numbers or a near tie, and on the files of SolveOptions::check and export_file, in
  // the form of ReadOptions::on_note.
  std::vector<std::string> notes() const;
  std::optional<std::size_t> snapped() const;  // how many numbers SolveOptions::snap changed

  // What `optface solve` writes, with at most this many whole vertices of each set. All those of
  // SolveOptions::first are written.
  void write_text(std::ostream& out, std::uint64_t vertices = 20) const;
  void write_json(std::ostream& out, std::uint64_t vertices = 20) const;
  // The picture of `optface solve --plot`. Needs SolveOptions::plot.
  void write_svg(std::ostream& out) const;

  Model model() const;  // as it was when it was solved
  // As for a Model. Lists stay in product form, so a long one takes little room.
  std::string to_bytes() const;
  static Solution from_bytes(std::string_view bytes);

 private:
  friend Access;
  struct State;
  explicit Solution(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  std::shared_ptr<const State> state_;
};

class Stopped : public std::runtime_error {
 public:
  StopReason reason() const { return reason_; }
  // What solve() had found. Null from other calls.
  const Solution* partial() const { return partial_.get(); }

 private:
  friend Access;
  explicit Stopped(const std::string& text) : std::runtime_error(text) {}
  StopReason reason_ = StopReason::cancelled;
  std::shared_ptr<const Solution> partial_;
};

struct SolveOptions {
  Detail primal = Detail::generators;
  Detail dual = Detail::nothing;
  bool ranges = false;  // each coordinate's least and greatest value, for the sides asked for
  Method method = Method::automatic;
  bool exact_start = false;             // take no hint at the first basis from floating point
  std::filesystem::path certificate{};  // write a proof here; gzipped if it ends in ".gz"
  Limits limits{};
  bool plot = false;  // find what a picture shows, which includes the ranges
  // The projection's two variables, two constraints, or a pair of each. By default they are chosen.
  std::vector<std::array<std::string, 2>> axes{};
  // Saves the work in this file as it goes, and resumes from it if it exists. The file is removed
  // when the call has done all that was asked. The command line reads and writes the same files.
  std::filesystem::path checkpoint{};
  std::optional<double> checkpoint_interval{};  // seconds; by default it grows from 1 to 300
  std::filesystem::path start{};  // an MPS basis file, at which the simplex method begins
  // Keeps only this many vertices of each set and each block. The others are counted.
  std::optional<std::uint64_t> list{};
  // With either of these, each side that is asked for gets a summary and is not enumerated.
  std::optional<std::uint64_t> first{};  // also so many vertices, or all if there are fewer
  bool blocks = false;                   // also each block's dimension, facets and coordinates
  bool hint_start = false;               // take the hint at once, without trying exact pivots first
  // With any of these three, each side that is asked for gets a summary and is not enumerated.
  std::filesystem::path check{};                     // another solver's solution file, to be judged
  std::optional<std::vector<Number>> check_point{};  // or a value for each variable
  std::filesystem::path export_file{};  // write the primal set here, as .lp, .mps or .ine
  // Ranges, text and plots for these variables and constraints alone. `*` and `?` match, unless the
  // text is a name as it stands.
  std::vector<std::string> only{};
  // With any of these too, each side that is asked for gets a summary and is not enumerated.
  bool project = false;                    // also its projection on the names of `only`
  std::optional<std::uint64_t> diverse{};  // also so many vertices that lie far apart, or else all
  // These refuse an unbounded set with std::invalid_argument, and one that is too thin for double
  // precision to steer in with std::runtime_error.
  bool centre = false;                    // also a point close to the analytic centre
  std::optional<std::uint64_t> sample{};  // also so many points, close to uniformly spread
  std::optional<std::uint64_t> seed{};    // of that sample; by default 0
  bool sensitivity = false;  // find Solution::sensitivity(); as with `first`, nothing is enumerated
  // Describe the points whose objective is within this gap of the optimum: "0.5", or "1%" of its
  // magnitude. This and `then` are for the primal side alone.
  std::optional<std::string> within{};
  // Optimise each in turn over the set so far: "min 2 x + y", "max z" or "min-abs".
  std::vector<std::string> then{};
  bool snap = false;  // take rounded numbers, such as 0.333333333333, as the fractions
};

// "Infeasible" and "unbounded" are answers.
Solution solve(const Model& model, const SolveOptions& options = {});

// ---- Conversion

struct EnumerateOptions {
  // Each asks for the list of that name in Enumeration.
  bool incidence = false;
  bool adjacency = false;
  bool input_incidence = false;
  bool input_adjacency = false;
  Method method = Method::automatic;
  std::filesystem::path certificate{};
  Limits limits{};
  // As in SolveOptions. A resumed call passes every row to its callback, the saved ones too.
  std::filesystem::path checkpoint{};
  std::optional<double> checkpoint_interval{};
  bool snap = false;  // as in SolveOptions
};

struct Counts {
  mpz_class vertices{};
  mpz_class rays{};
  mpz_class lines{};
  mpz_class facets{};
  mpz_class equations{};
};

struct Enumeration {
  // A count that needs more than 64 bits is given as 2^64 - 1. `counts` has all five exactly.
  std::uint64_t vertices = 0;
  std::uint64_t rays = 0;
  std::uint64_t lines = 0;
  std::uint64_t facets = 0;
  std::uint64_t equations = 0;

  // Input rows are numbered as in the Polyhedron. The answer's vertices, rays and facets are
  // numbered from 0 as they reach the callback; its lines and equations have no number.
  using Lists = std::vector<std::vector<std::size_t>>;
  Lists incidence{};        // by answer row, the input rows that it meets
  Lists adjacency{};        // by answer row, its neighbours
  Lists input_incidence{};  // by input row, the answer rows that it meets
  Lists input_adjacency{};  // by input row, its neighbours; none if it is redundant

  Counts counts{};
  Stats stats{};
  // As in Solution.
  std::optional<std::size_t> snapped{};
  std::vector<std::string> notes{};
};

// Finds the other representation: lines, vertices and then rays; or equations and then facets.
// `on_row` gets each row once; if it is empty, the rows are only counted. It is called by one
// thread at a time, which with several threads need not be the caller's. What it throws ends the
// call, and reaches the caller. All rows that came before a stop are true.
Enumeration enumerate(const Polyhedron& polyhedron,
                      const std::function<void(const Row&)>& on_row = {},
                      const EnumerateOptions& options = {});

// ---- Estimates

struct EstimateOptions {
  Method method = Method::automatic;
  // Here `seconds` is the budget, by default about 5, and `threads` must be 1.
  Limits limits{};
  std::uint64_t seed = 0;
  bool count = false;  // for a polyhedron: leave the writing of the rows out of the time
  bool snap = false;   // as in SolveOptions
  // For a model.
  bool dual = false;  // that set in place of the primal one
  std::optional<std::string> within{};
  std::vector<std::string> then{};
};

// What enumerate() or solve() would find and take. The counts are exact if counting finishes within
// the budget. A model without an optimum has no rows.
Estimate estimate(const Polyhedron& polyhedron, const EstimateOptions& options = {});
Estimate estimate(const Model& model, const EstimateOptions& options = {});

// ---- Certificates

struct VerifyOptions {
  std::filesystem::path answer{};  // also confirm that this saved answer is the one proved
  // Here `megabytes` bounds what is kept of the certificate, 4096 by default. One thread is used.
  Limits limits{};
  ReadOptions reading{};  // for an input that is given as a file
  bool snap = false;      // as it was for the call that made the certificate
};

struct Verdict {
  bool accepted = false;
  bool complete = false;  // accepted, and proves that no list lacks a row
  std::string text{};     // exactly what is proved, or the first claim that fails
};

// Checks a certificate with code that shares no algorithm with solve() and enumerate().
[[nodiscard]] Verdict verify(const Model& model, const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});
[[nodiscard]] Verdict verify(const Polyhedron& polyhedron, const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});
// The input is read as a model or a polyhedron, whichever the certificate is about.
[[nodiscard]] Verdict verify(const std::filesystem::path& input,
                             const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});

}  // namespace optface::v1

#pragma GCC visibility pop

// The engine has types of the same names in this namespace.
#ifndef OPTFACE_IMPLEMENTATION
namespace optface {
using namespace v1;
}
#endif
