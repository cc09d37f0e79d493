#include "optface/optimal_set/sensitivity.hpp"

#include <atomic>
#include <functional>
#include <utility>

#include "optface/lp/hint/policy.hpp"
#include "optface/lp/maximizer.hpp"
#include "optface/optimal_set/face_program.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

// The bounds that a variable meets.
struct Tight {
  bool lower = false;
  bool upper = false;
  bool operator==(const Tight&) const = default;
};

Tight tight_in(const Simplex& simplex, std::size_t v) {
  return {simplex.is_at_lower(v), simplex.is_at_upper(v)};
}

// The moves that keep those bounds, when they themselves move by `shift`.
Range cone_bounds(Tight tight, int shift = 0) {
  Range bounds;
  if (tight.lower) bounds.lower = shift;
  if (tight.upper) bounds.upper = shift;
  return bounds;
}

SimplexOptions starting_at(Basis basis, SimplexOptions options) {
  options.basis = std::move(basis);
  return options;
}

LinearProgram cone_of(LinearProgram program, const Simplex& table) {
  std::size_t v = 0;
  for (auto& column : program.columns)
    column.bounds = to_interval(cone_bounds(tight_in(table, v++)));
  for (auto& row : program.rows) row.bounds = to_interval(cone_bounds(tight_in(table, v++)));
  program.constant = 0;
  return program;
}

// A variable that has a reduced cost is held at the bound which all optimal points meet.
Range face_bounds(const LinearProgram& program, const Simplex& table, std::size_t v, bool is_held) {
  Range bounds = model_bounds(program, v, 0);
  const bool upper = table.is_at_upper(v);
  if (is_held) bounds.end(!upper) = bounds.end(upper);
  return bounds;
}

// The face of the table's prices, with no costs. Each of these rows has a further column, fixed at
// zero, which is how far its bounds have moved.
LinearProgram face_of(const LinearProgram& program, const Simplex& table,
                      const std::vector<Response>& rows, const Control& control) {
  LinearProgram face = face_program(program, table, control);
  for (const Response& row : rows) face.columns.push_back({"", {0, 0}, 0, {{row.index, -1}}});
  return face;
}

// The two programs of sensitivity.hpp. It serves one thread, and reads only the predicates of table
// (4), which threads may share.
class ResponseFinder {
 public:
  // `face` is face_of() the program. They, the table and `control` must outlive this.
  ResponseFinder(const LinearProgram& program, const LinearProgram& face, const Simplex& table,
                 const SimplexOptions& options, Control& control)
      : program_(program),
        table_(table),
        n_(program.columns.size()),
        shifts_(face.columns.size() - n_),
        is_guided_(wants_hint(face, options)),
        cone_(cone_of(program, table), starting_at(table.basis(), options), control),
        face_(face, is_guided_ ? options : starting_at(face_basis(), options), control) {
    for (std::size_t j = 0; j < n_; ++j) {
      if (program.columns[j].cost != 0) costs_.push_back({j, Rational(program.columns[j].cost)});
    }
    for (std::size_t v = 0; v < table.basis().size(); ++v) {
      tight_.push_back(tight_in(table, v));
      is_held_.push_back(!table.has_zero_reduced_cost(v));
    }
  }

  // For row i, which is the k-th that has a shift. Requires that no column was asked about yet.
  std::optional<Piece> of_row(std::size_t i, std::size_t k, int sign) {
    const std::size_t v = n_ + i;
    cone_.set_bounds(v, cone_bounds(tight_[v], sign));
    std::optional<Piece> piece;
    if (cone_.solve() == Outcome::optimal) {
      take_face_of_cone();
      piece = {cone_.objective() * sign, longest_shift(n_ + k, sign)};
    }
    cone_.set_bounds(v, cone_bounds(tight_[v]));
    return piece;
  }

  std::optional<Piece> of_column(std::size_t j, int sign) {
    const int favoured = program_.sense == Sense::maximize ? sign : -sign;
    if (!face_.maximize({{j, favoured}})) return std::nullopt;
    return Piece{face_.value(j), least_loss(j, favoured)};
  }

 private:
  std::size_t in_face(std::size_t v) const { return v < n_ ? v : v + shifts_; }

  Basis face_basis() const {
    Basis basis = table_.basis();
    basis.insert(basis.begin() + static_cast<std::ptrdiff_t>(n_), shifts_, Place::lower);
    return basis;
  }

  void take_face_of_cone() {
    for (std::size_t v = 0; v < is_held_.size(); ++v) {
      const bool is_held = !cone_.has_zero_reduced_cost(v);
      if (is_held == is_held_[v]) continue;
      is_held_[v] = is_held;
      face_.set_bounds(in_face(v), face_bounds(program_, table_, v, is_held));
    }
  }

  std::optional<Rational> longest_shift(std::size_t shift, int sign) {
    face_.set_bounds(shift, cone_bounds({sign > 0, sign < 0}));
    std::optional<Rational> length;
    if (face_.maximize({{shift, sign}})) length = abs(face_.value(shift));
    // Exact pivots go back to the optimal set first, which keeps them feasible for the next face.
    if (!is_guided_) face_.approach({{shift, -sign}});
    face_.set_bounds(shift, {0, 0});
    return length;
  }

  // Over the cone of the point at which the face stands.
  std::optional<Rational> least_loss(std::size_t j, int step) {
    const auto tight_at_point = [this](std::size_t v) {
      return is_held_[v] ? tight_in(table_, v)
                         : Tight{face_.is_at(in_face(v), false), face_.is_at(in_face(v), true)};
    };
    if (const Tight tight = tight_at_point(j); step > 0 ? tight.upper : tight.lower) {
      return std::nullopt;
    }
    for (std::size_t v = 0; v < tight_.size(); ++v) {
      const Tight tight = tight_at_point(v);
      if (std::exchange(tight_[v], tight) != tight) cone_.set_bounds(v, cone_bounds(tight));
    }
    cone_.set_bounds(j, {step, step});
    std::optional<Rational> loss;
    if (cone_.solve() == Outcome::optimal) loss = abs(cone_.objective());
    cone_.set_bounds(j, cone_bounds(tight_[j]));
    // The prices of table (4) suit the cone of every optimal point, and the last ones need not.
    if (cone_.solution().count_faults() > 0) {
      cone_.restart(program_.sense, costs_, {table_.basis(), false}, program_);
    }
    return loss;
  }

  const LinearProgram& program_;
  const Simplex& table_;
  std::size_t n_;
  std::size_t shifts_;
  bool is_guided_;
  SparseVector costs_;
  Simplex cone_;
  Maximizer face_;
  std::vector<Tight> tight_;   // by variable, at the cone's point
  std::vector<bool> is_held_;  // by variable, on the face
};

std::vector<Response> open_responses(const std::optional<std::vector<std::size_t>>& chosen,
                                     std::size_t count) {
  std::vector<Response> responses(chosen ? chosen->size() : count);
  for (std::size_t k = 0; k < responses.size(); ++k) responses[k].index = chosen ? (*chosen)[k] : k;
  return responses;
}

}  // namespace

Sensitivity open_sensitivity(const LinearProgram& program, const ChosenNames& only) {
  return {open_responses(only.rows, program.rows.size()),
          open_responses(only.columns, program.columns.size())};
}

void find_sensitivity(const LinearProgram& program, const Simplex& table, Sensitivity& sensitivity,
                      const SimplexOptions& options, Control& control) {
  constexpr std::size_t kWorthAThread = 64;  // responses
  control.set_phase("finding the sensitivity");
  const LinearProgram face = face_of(program, table, sensitivity.rows, control);
  const std::size_t rows = sensitivity.rows.size();
  const std::size_t count = rows + sensitivity.columns.size();
  std::atomic<std::size_t> next = 0;
  std::function<void()> work;
  TaskGroup threads(thread_pool_of(control), Grain::walk);
  work = [&] {
    ResponseFinder finder(program, face, table, auxiliary_options(options), control);
    for (std::size_t k = next++; k < count && !threads.has_failed(); k = next++) {
      if (count - k > kWorthAThread && threads.has_idle_thread()) threads.spawn([&] { work(); });
      Response& response = k < rows ? sensitivity.rows[k] : sensitivity.columns[k - rows];
      for (const int sign : {-1, 1}) {
        (sign < 0 ? response.down : response.up) = k < rows
                                                       ? finder.of_row(response.index, k, sign)
                                                       : finder.of_column(response.index, sign);
      }
      response.is_known = true;
    }
  };
  threads.run_and_wait([&] { work(); });
}

}  // namespace optface
