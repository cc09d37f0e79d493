// All optimal solutions of a linear program.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model.hpp"
#include "no_optimum.hpp"
#include "polyhedron.hpp"
#include "sensitivity.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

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

}  // namespace optface::v1

#pragma GCC visibility pop
