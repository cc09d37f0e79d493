// What the public classes hold. Here `engine::` marks the engine's types, since many share their
// names with the public ones.
#pragma once

#include <algorithm>
#include <optface/optface.hpp>
#include <unordered_map>

#include "optface/io/read/options.hpp"
#include "optface/model/basis.hpp"
#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"

namespace optface::v1 {

namespace engine = ::optface;

// The value, which is first copied if it is shared.
template <class T>
T& to_change(std::shared_ptr<T>& value) {
  if (value.use_count() > 1) value = std::make_shared<T>(*value);
  return *value;
}

struct Model::State {
  using Names = std::unordered_map<std::string, std::size_t>;

  // Each is shared with solutions and copies until it changes, so that solve() copies nothing.
  std::shared_ptr<engine::LinearProgram> program = std::make_shared<engine::LinearProgram>();
  std::shared_ptr<Names> variables = std::make_shared<Names>();
  std::shared_ptr<Names> constraints = std::make_shared<Names>();
  std::string file;       // that it was read from, if any
  engine::Basis start{};  // empty, or kept in step with the program

  engine::LinearProgram& program_to_change() { return to_change(program); }
};

Model model_of(engine::LinearProgram program, std::string file, const Poll& poll = {});

struct Polyhedron::State {
  engine::Description polyhedron;
  std::string file;  // that it was read from, if any
};

struct Solution::State {
  std::shared_ptr<const engine::LinearProgram> program;
  engine::Solution solution;
  bool has_plot;
  std::uint64_t list;  // the most vertices that a list may show
  Stats stats;
  std::uint64_t first;  // vertices that were asked for, and so are always written
  engine::Basis basis;  // optimal for the model's own objective, or empty
  std::string file;     // as in the model

  std::uint64_t listed(std::uint64_t vertices) const {
    return std::max(std::min(vertices, list), first);
  }
};

struct OptimalSet::State {
  Solution whole;  // keeps `set` alive
  const engine::OptimalSet& set;
};

// A place in a list of vectors. Each call turns the vector that it wrote last, at first an empty
// one, into the next of the list. So a step costs only the coordinates that change.
using Cursor = std::function<void(Vector&)>;

struct Vectors::State {
  OptimalSet owner;  // keeps alive what the cursors read
  mpz_class size;
  std::function<Cursor(const mpz_class& index)> cursor_at;
};

struct Vectors::iterator::State {
  Vectors list;
  Cursor cursor;
  mpz_class left;  // the vectors that are still to come
  Vector vector{};
};

struct Access {
  template <class Public>
  static auto& state(Public& object) {
    return *object.state_;
  }

  template <class Public, class... Fields>
  static Public make(Fields&&... fields) {
    using State = typename Public::State;
    return Public(std::make_shared<const State>(State{std::forward<Fields>(fields)...}));
  }

  static Stopped stopped(StopReason reason, const std::string& text, const Solution* partial) {
    Stopped error(text);
    error.reason_ = reason;
    if (partial != nullptr) error.partial_ = std::make_shared<const Solution>(*partial);
    return error;
  }
};

// Reuses the memory of `target`.
inline void assign(mpq_class& target, const Rational& value) {
  fmpq_get_mpq(target.get_mpq_t(), value.raw());
}

// Returns `index`, or throws std::out_of_range.
std::size_t checked_index(std::size_t index, std::size_t count, const char* what);

}  // namespace optface::v1
