#include "optface/polyhedron/tucker.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "optface/linear_algebra/components.hpp"

namespace optface {
namespace {

// If column v of K has one sign on the undecided indices, and is zero on the free ones, no linear
// program is needed: a large z_v makes (K z)_w positive wherever the column is nonzero, whatever
// the other indices do. That decides v and each such w.
class SignRule {
 public:
  explicit SignRule(const std::vector<SkewIndex>& system)
      : system_(system), open_(system.size(), true), obstacles_(system.size()) {
    for (std::size_t w = 0; w < system.size(); ++w) count_obstacles(w, 1);
    for (std::size_t v = 0; v < system.size(); ++v) candidates_.push_back(v);
    while (!candidates_.empty()) {
      const std::size_t v = candidates_.back();
      candidates_.pop_back();
      if (!open_[v]) continue;
      if (obstacles_[v].to_rise == 0) {
        apply(v, 1);
      } else if (obstacles_[v].to_fall == 0 && system[v].free) {
        apply(v, -1);
      }
    }
  }

  bool is_open(std::size_t v) const { return open_[v]; }

  // Completes a z that is right on the open indices and zero elsewhere.
  void extend(std::vector<Rational>& z, const Control& control) const {
    for (const Use& use : uses_) {
      Rational enough;
      for (const std::size_t w : use.lifted) {
        control.check();
        Rational deficit;  // -(K z)_w
        for (const Term& term : system_[w].column) {
          if (!z[term.index].is_zero()) deficit.add_product(term.value, z[term.index]);
        }
        if (deficit.sign() <= 0) continue;
        enough = std::max(enough, deficit / abs(*find_entry(system_[w].column, use.index)));
      }
      if (use.lifted.empty() && system_[use.index].free) continue;
      z[use.index] = (floor(enough) + 1) * use.sign;
    }
  }

 private:
  // The open indices that forbid a positive z_v, and a negative one.
  struct Obstacles {
    long to_rise = 0;
    long to_fall = 0;
  };
  struct Use {
    std::size_t index;
    int sign;
    std::vector<std::size_t> lifted;
  };

  void count_obstacles(std::size_t w, long change) {
    for (const Term& term : system_[w].column) {  // K_wv is minus this term
      Obstacles& obstacles = obstacles_[term.index];
      const bool free = system_[w].free;
      bool cleared = false;
      if (free || term.value.sign() > 0) cleared |= (obstacles.to_rise += change) == 0;
      if (free || term.value.sign() < 0) cleared |= (obstacles.to_fall += change) == 0;
      if (cleared) candidates_.push_back(term.index);
    }
  }

  void close(std::size_t v) {
    open_[v] = false;
    count_obstacles(v, -1);
  }

  void apply(std::size_t v, int sign) {
    Use use{v, sign, {}};
    for (const Term& term : system_[v].column) {
      if (!open_[term.index]) continue;
      use.lifted.push_back(term.index);
      close(term.index);
    }
    close(v);
    uses_.push_front(std::move(use));
  }

  const std::vector<SkewIndex>& system_;
  std::vector<bool> open_;
  std::vector<Obstacles> obstacles_;
  std::vector<std::size_t> candidates_;
  std::deque<Use> uses_;  // the latest first
};

// One connected component, as a linear program. The larger side gives its columns:
//
//   maximise the sum of min(z_v, 1) over the columns and of min((K z)_w, 1) over the rows.
//
// The solutions form a cone, so the optimum makes positive all that can be. The shadow prices do
// the same for the other side.
class ConeProgram {
 public:
  ConeProgram(const std::vector<SkewIndex>& system, const std::vector<std::size_t>& members)
      : system_(system) {
    for (const std::size_t v : members) {
      exponent_[v] = 0;
      (system[v].is_row ? rows_ : columns_).push_back(v);
    }
    if (columns_.size() < rows_.size()) std::swap(columns_, rows_);
    for (std::size_t r = 0; r < rows_.size(); ++r) row_of_[rows_[r]] = r;
    balance();
  }

  void solve(const SimplexOptions& options, std::vector<Rational>& z, Control& control) const {
    LinearProgram program;
    program.sense = Sense::maximize;
    std::vector<std::size_t> owners;  // the index that each of the first columns adds to
    for (const std::size_t v : columns_) {
      control.check();
      const std::vector<LinearProgram::Entry> entries = scaled_column(v);
      program.columns.push_back({"", system_[v].free ? Interval{} : Interval{0, {}}, 0, entries});
      if (!system_[v].free) program.columns.push_back({"", {0, 1}, 1, entries});
      owners.resize(program.columns.size(), v);
    }
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      program.rows.push_back({"", {0, 0}});
      if (system_[rows_[r]].free) continue;
      program.rows.back().bounds.upper.reset();
      program.columns.push_back({"", {0, 1}, 1, {{r, -1}}});
    }

    const SimplexResult result = find_optimal_basis(program, options, control);
    if (!result.table) throw std::logic_error("the cone program has no optimum");
    for (std::size_t j = 0; j < owners.size(); ++j) {
      z[owners[j]].add_product(result.table->value(j), power_of_two(exponent_.at(owners[j])));
    }
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      z[rows_[r]] = -result.table->reduced_cost(program.columns.size() + r) *
                    power_of_two(exponent_.at(rows_[r]));
    }
  }

 private:
  static constexpr int kBalancingRounds = 6;

  // Chooses a power of two for each index that brings the entries near 1, for the sake of the
  // floating-point hint. Positive factors change no sign.
  void balance() {
    for (int round = 0; round < kBalancingRounds; ++round) {
      for (const std::size_t v : round % 2 == 0 ? rows_ : columns_) {
        double sum = 0;
        double count = 0;
        for (const Term& term : system_[v].column) {
          if (!exponent_.contains(term.index)) continue;
          sum += static_cast<double>(magnitude(term.value) + exponent_[term.index]);
          ++count;
        }
        exponent_[v] = -std::lround(sum / count);
      }
    }
  }

  std::vector<LinearProgram::Entry> scaled_column(std::size_t v) const {
    std::vector<LinearProgram::Entry> entries;
    for (const Term& term : system_[v].column) {
      if (!row_of_.contains(term.index)) continue;
      const Rational scaled = term.value * power_of_two(exponent_.at(v) + exponent_.at(term.index));
      entries.push_back({row_of_.at(term.index), scaled.to_mpq()});
    }
    return entries;
  }

  const std::vector<SkewIndex>& system_;
  std::vector<std::size_t> columns_;
  std::vector<std::size_t> rows_;
  std::unordered_map<std::size_t, std::size_t> row_of_;
  std::unordered_map<std::size_t, long> exponent_;  // of each member
};

}  // namespace

std::vector<Rational> solve_strictly(const std::vector<SkewIndex>& system,
                                     const SimplexOptions& options, Control& control) {
  const SignRule rule(system);
  Components components(system.size());
  for (std::size_t v = 0; v < system.size(); ++v) {
    for (const Term& term : system[v].column) {
      if (rule.is_open(v) && rule.is_open(term.index)) components.join(v, term.index);
    }
  }

  std::vector<Rational> z(system.size());
  for (const std::vector<std::size_t>& members : components.groups()) {
    if (rule.is_open(members.front())) ConeProgram(system, members).solve(options, z, control);
  }
  rule.extend(z, control);
  return z;
}

}  // namespace optface
