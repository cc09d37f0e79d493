// Numbers, limits and errors, which all calls share.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <gmpxx.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <type_traits>
#include <vector>

#pragma GCC visibility push(default)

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

// A missing end is infinite.
struct Range {
  std::optional<mpq_class> lower;
  std::optional<mpq_class> upper;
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

class Solution;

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

}  // namespace optface::v1

#pragma GCC visibility pop
