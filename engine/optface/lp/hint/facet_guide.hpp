// Advice, in floating point, on which rows of a cone { z : h_j . z >= 0 } are facets.
//
// By Farkas's lemma, either h_i is a nonnegative sum of the other rows, or some point violates h_i
// alone. Nonnegative least squares (Lawson and Hanson) finds one or the other. It takes few steps
// in the metric of the analytic centre, where each row has slack 1 and the cone is nearly round.
// The residual is then a direction from the centre, and the search ends as soon as h_i is the first
// row that this ray meets. Otherwise the row that it meets first joins the sum. That row is a facet
// (Clarkson), so most steps look only at facets.
//
// Statistics::hint_iterations counts the steps. Wrong advice costs time and nothing else.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/lp/hint/analytic_centre.hpp"

namespace optface {

class FacetGuide {
 public:
  // At least one of the two is empty.
  struct Advice {
    std::vector<double> point;         // violates the row, and no other
    std::vector<std::size_t> support;  // rows of which it is a nonnegative sum
    // Perhaps, by member of the support: weights under which it sums to slightly less than the row
    // in every coordinate. This needs a cone within z >= 0, and a row that does not touch it.
    std::vector<double> weights;
  };

  // The cone is pointed and has full dimension. `rows` and `control` must outlive this.
  FacetGuide(const std::vector<RoundedRow>& rows, std::size_t dimension, Control& control);

  Advice advise(std::size_t row);
  // Leaves the row out of all later advice.
  void drop(std::size_t row);
  bool is_dropped(std::size_t row) const { return is_dropped_[row]; }

 private:
  using Vector = std::vector<double>;

  const Vector& normal(std::size_t row);
  double rate(std::size_t row, const Vector& w) const {
    return rows_[row].dot(w) / centre_.slack(row);
  }
  std::optional<std::size_t> first_met(const Vector& w, double least_rate);

  const std::vector<RoundedRow>& rows_;
  std::size_t dimension_;
  Control& control_;
  AnalyticCentre centre_;
  std::vector<Vector> normals_;  // by row, in its metric; empty until it is needed
  std::size_t normal_count_ = 0;
  // If the rows are short: the matrix by columns, with each row divided by its slack.
  std::vector<Vector> columns_;
  Vector rates_;
  std::vector<bool> is_dropped_;
  std::vector<bool> is_busy_;  // the row in question and its support
  std::vector<bool> was_met_;
  // Where first_met() looks, in this order.
  std::vector<std::size_t> shortlist_;
  std::vector<std::size_t> met_;
  std::vector<std::size_t> all_;
};

}  // namespace optface
