#include "optface/enumerate/primal_dual/primal_dual.hpp"

#include <algorithm>
#include <bit>
#include <ranges>
#include <stdexcept>

namespace optface {
namespace {

bool precedes(IntegerView x, IntegerView y) { return std::ranges::lexicographical_compare(x, y); }

// The distinct primitive rows, in lexicographic order.
VectorList sorted_rows(const Matrix& rows, Control& control) {
  const VectorList primitive(rows, control);
  std::vector<IntegerView> views;
  views.reserve(primitive.size());
  for (std::size_t i = 0; i < primitive.size(); ++i) views.push_back(primitive[i].entries);
  std::ranges::sort(views, precedes);
  VectorList sorted(rows.columns(), control);
  for (std::size_t i = 0; i < views.size(); ++i) {
    if (i == 0 || precedes(views[i - 1], views[i])) sorted.append(views[i]);
  }
  return sorted;
}

bool sorted_rows_contain(const VectorList& sorted, IntegerView x) {
  return std::ranges::binary_search(std::views::iota(std::size_t{0}, sorted.size()), x, precedes,
                                    [&](std::size_t i) { return sorted[i].entries; });
}

std::uint64_t lookup_work(const VectorList& sorted) {
  return std::bit_width(sorted.size()) * (6 + sorted.length() / 2);
}

}  // namespace

PrimalDual::PrimalDual(const Matrix& rows, Control& control)
    : control_(&control),
      rows_(sorted_rows(rows, control)),
      rays_(rows.columns(), control),
      polar_(Matrix(0, rows.columns()), control),
      rows_on_span_(0, control) {
  work_.spend(rows_.size() * lookup_work(rows_));
}

PrimalDual::PrimalDual(Decoder& in, const Matrix& rows, Control& control)
    : PrimalDual(rows, control) {
  is_restored_ = true;
  const Matrix rays = in.matrix();
  require_form(rays.columns() == rows.columns(), "the saved rays have another length");
  polar_ = DoubleDescription(in, rays, control);
  for (std::size_t i = 0; i < polar_.rows().size(); ++i) rays_.append(polar_.rows()[i]);
  signs_excluded_ = 2 * in.count_below(polar_.lines().size() + 1);
  stage_ = in.count_below(2) == 1 ? Stage::finished : Stage::converting;
}

void PrimalDual::save(Encoder& out) const {
  const VectorList& rays = polar_.rows();
  out.put_count(rays.length());
  out.put_count(rays.size());
  for (std::size_t i = 0; i < rays.size(); ++i) out.put_integers(rays[i].entries);
  polar_.save(out);
  out.put_count(signs_excluded_ / 2);
  out.put_count(finished() ? 1 : 0);
}

bool PrimalDual::advance(std::uint64_t work) {
  work_.grant(work);
  while (stage_ != Stage::finished) {
    control_->check();
    if (work_.left() == 0) return false;
    if (!finder_) finder_.emplace(rows_, work_, *control_);
    switch (stage_) {
      case Stage::choosing: choose_form(); break;
      case Stage::separating: follow(finder_->step()); break;
      default: convert_back();
    }
  }
  return true;
}

void PrimalDual::choose_form() {
  const VectorList& equations = polar_.lines();
  if (signs_excluded_ < 2 * equations.size()) {
    return follow(
        finder_->start(equations[signs_excluded_ / 2], signs_excluded_ % 2 == 0 ? 1 : -1));
  }
  if (!equations.empty() && !on_span_) restrict_rows_to_span();
  const RayList& facets = polar_.rays();
  for (std::size_t i = facets.size(); i-- > 0;) {  // the newest are the likeliest to fail
    if (!is_row(facets[i].entries)) return follow(finder_->start(facets[i], -1));
  }
  stage_ = Stage::finished;
}

void PrimalDual::follow(RayFinder::State state) {
  if (state == RayFinder::State::searching) {
    stage_ = Stage::separating;
  } else if (state == RayFinder::State::found) {
    rays_.append(finder_->ray());
    polar_.add_row(finder_->ray().entries);
    signs_excluded_ -= signs_excluded_ % 2;  // an equation tested halfway may now be another
    stage_ = Stage::converting;
  } else if (signs_excluded_++ < 2 * polar_.lines().size()) {
    stage_ = Stage::choosing;
  } else {
    require_form(!is_restored_, "the saved facets are not those of the saved rays");
    throw std::logic_error("primal-dual: a facet of the cone is not one of its rows");
  }
}

void PrimalDual::convert_back() {
  const std::uint64_t before = polar_.work_done();
  if (polar_.advance(work_.left())) stage_ = Stage::choosing;
  work_.spend(polar_.work_done() - before);
}

// The first rays were each found beyond an equation, so they are a basis of the span.
void PrimalDual::restrict_rows_to_span() {
  const std::size_t rank = std::min(rays_.size(), rays_.length() - polar_.lines().size());
  Matrix basis(rank, rays_.length());
  for (std::size_t i = 0; i < rank; ++i) {
    std::ranges::copy(rays_[i].entries, basis.row(i).begin());
  }
  on_span_.emplace(basis.transposed());
  Matrix restricted(rows_.size(), rank);
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    control_->check();
    std::ranges::copy((*on_span_)(rows_[i].entries), restricted.row(i).begin());
  }
  rows_on_span_ = sorted_rows(restricted, *control_);
  work_.spend(rows_.size() * (rank * rays_.length() + lookup_work(rows_)));
}

bool PrimalDual::is_row(IntegerView facet) {
  control_->check();
  work_.spend(lookup_work(rows_));
  if (!on_span_) return sorted_rows_contain(rows_, facet);
  work_.spend(rows_on_span_.length() * facet.size());
  return sorted_rows_contain(rows_on_span_, (*on_span_)(facet));
}

}  // namespace optface
