// Exact numbers on a plot: where they go, and how they are labelled.
//
// A number becomes a double only once it is a fraction of its axis. So a range of width 10^-30
// around 10^400 is drawn as well as any other.
#pragma once

#include <string>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

// Whether it has a short exact label, such as "−25/3" or "0.125".
bool is_short(const Rational& value);

// That label, or else a decimal rounded to so many significant digits.
std::string number_label(const Rational& value, int digits = 4);

// Enough significant digits to tell apart two numbers, within reason.
int digits_to_distinguish(const Rational& a, const Rational& b);

// For a tooltip: every digit, unless there are hundreds.
std::string number_in_full(const Rational& value);

struct Tick {
  double position;
  std::string label;
  bool is_zero;
};

class Scale {
 public:
  // Each requires low < high, and gives no more than about `ticks` ticks.
  static Scale linear(const Rational& low, const Rational& high, int ticks);
  // Logarithmic on both sides of zero, and linear below the power of ten under `smallest` > 0.
  static Scale logarithmic(const Rational& low, const Rational& high, const Rational& smallest,
                           int ticks);

  // From 0 at `low` to 1 at `high`.
  double position(const Rational& value) const;
  const std::vector<Tick>& ticks() const { return ticks_; }
  // What a reader must know about the ticks, if anything: "ticks count from 1000000".
  const std::string& remark() const { return remark_; }

 private:
  Scale(Rational low, Rational high) : low_(std::move(low)), high_(std::move(high)) {}
  double decades(const Rational& value) const;

  Rational low_;
  Rational high_;
  Rational threshold_;  // zero on a linear scale
  std::vector<Tick> ticks_;
  std::string remark_;
};

// Requires a number within the range of a double.
inline double to_double(const Rational& value) { return value.to_mpq().get_d(); }

}  // namespace optface
