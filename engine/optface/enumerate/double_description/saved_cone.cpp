// Saving and restoring a double description. Restoring checks what the method needs to stay within
// its arrays; that the rays are the cone's is for the caller's checksum to vouch for.
//
// A ray with a basis is saved as twice its minors, which tells it from a primitive vector.
#include <algorithm>

#include "optface/enumerate/double_description/double_description.hpp"

namespace optface {
namespace {

// Finds the bases of saved rays again.
class BasisFinder {
 public:
  BasisFinder(const VectorList& rows, std::span<const std::size_t> uninserted) {
    std::vector<bool> is_inserted(rows.size(), true);
    for (const std::size_t place : uninserted) is_inserted[place] = false;
    for (std::uint32_t place = 0; place < rows.size(); ++place) {
      if (!is_inserted[place]) continue;
      places_.push_back(place);
      forms_.emplace_back().assign(rows[place]);
      forms_.back().prepare_filter();
    }
  }

  // The inserted rows that are zero on the ray, if they are just enough; or else none.
  MinorList::Basis only_basis(BoundedView ray) {
    basis_.clear();
    for (std::size_t k = 0; k < forms_.size(); ++k) {
      if (forms_[k].sign(ray) == 0) basis_.push_back(places_[k]);
    }
    if (basis_.size() + 1 != ray.entries.size()) basis_.clear();
    return basis_;
  }

 private:
  std::vector<std::uint32_t> places_;
  std::vector<LinearForm> forms_;
  std::vector<std::uint32_t> basis_;
};

}  // namespace

void DoubleDescription::save(Encoder& out) const {
  out.put_count(rows_.length());
  out.put_count(rows_.size());
  out.put_count(waiting_.size());
  for (std::size_t i = waiting_.size(); i-- > 0;) out.put_count(waiting_[i]);
  out.put_count(lines_.size());
  for (std::size_t i = 0; i < lines_.size(); ++i) out.put_integers(lines_[i].entries);

  const Crossing crossing = crossing_.value_or(Crossing{rays_.size(), rays_.size(), {}});
  out.put_count(patterns_.bits());
  write_rays(out, 0, crossing.old_rays);
  out.put_count(crossing.crossed.size());
  if (crossing.crossed.empty()) return;
  for (const RayIndex ray : crossing.crossed) out.put_count(ray);
  write_rays(out, crossing.old_rays, crossing.rays);
}

void DoubleDescription::write_rays(Encoder& out, std::size_t first, std::size_t last) const {
  out.put_count(last - first);
  std::vector<Integer> doubled(rays_.length());
  for (std::size_t i = first; i < last; ++i) {
    if (rays_.holds_minors() && rays_.minors().has_basis(i)) {
      rays_.minors().copy(i, doubled);
      for (Integer& entry : doubled) entry += entry;
      out.put_integers(doubled);
    } else {
      out.put_integers(rays_[i].entries);
    }
    out.put_words({patterns_[i], patterns_.words()});
  }
}

DoubleDescription::DoubleDescription(Decoder& in, const Matrix& rows, Control& control)
    : control_(&control),
      rows_(rows, control),
      lines_(rows.columns(), control),
      rays_(rows.columns(), control),
      patterns_(control, best_instruction_set()),
      search_(control) {
  require_form(in.count() == rows.columns() && in.count() == rows.rows(),
               "the saved cone has other rows");
  waiting_.resize(in.count_below(rows.rows() + 1));
  for (std::size_t i = waiting_.size(); i-- > 0;) waiting_[i] = in.count_below(rows.rows());
  std::vector<Integer> line(rows.columns());
  for (std::size_t count = in.count_below(rows.columns() + 1); count > 0; --count) {
    in.read_integers(line);
    lines_.append(line);
  }

  const std::size_t bits = in.count_below(rows.rows() - waiting_.size() + 1);
  while (patterns_.bits() < bits) patterns_.add_bit();
  read_rays(in, waiting_.size());
  dimension_ = std::min(patterns_.cone_dimension(), rows.columns());
  if (const std::size_t count = in.count_below(rays_.size() + 1); count > 0) {
    resume_insertion(in, count);
  }
}

// These rays were made from all rows but the first `uninserted` of waiting_.
void DoubleDescription::read_rays(Decoder& in, std::size_t uninserted) {
  const std::size_t words = patterns_.words();
  const std::size_t last_bits = patterns_.bits() - (words - 1) * kPatternWordBits;
  const std::size_t count = in.length(rays_.length() + words * sizeof(PatternWord));
  patterns_.reserve(rays_.size() + count, patterns_.bits());
  std::vector<Integer> saved(rays_.length());
  std::vector<Integer> ray;
  std::optional<BasisFinder> bases;
  for (std::size_t i = 0; i < count; ++i) {
    in.read_integers(saved);
    ray = saved;
    const int bits = make_primitive(ray);
    require_form(bits > 0, "a saved ray is zero");
    MinorList::Basis basis;
    if (ray != saved && lines_.empty() && ray.size() >= 2) {
      if (!bases) bases.emplace(rows_, std::span(waiting_).first(uninserted));
      basis = bases->only_basis({ray, bits});
    }
    if (basis.empty()) {
      rays_.append({ray, bits});
    } else {
      if (!rays_.holds_minors()) rays_ = rays_.copied_to(RayList::of_minors(ray.size(), *control_));
      for (Integer& entry : saved) fmpz_tdiv_q_2exp(entry.raw(), entry.raw(), 1);
      rays_.append_minors(saved, basis);
    }
    PatternWord* const pattern = patterns_.append();
    in.read_words({pattern, words});
    require_form(last_bits == kPatternWordBits || pattern[words - 1] >> last_bits == 0,
                 "a saved pattern is too long");
  }
}

void DoubleDescription::resume_insertion(Decoder& in, std::size_t crossed_count) {
  const std::size_t old_rays = rays_.size();
  std::vector<RayIndex> crossed(crossed_count);
  for (RayIndex& ray : crossed) ray = static_cast<RayIndex>(in.count_below(old_rays));
  std::ranges::sort(crossed);
  require_form(!waiting_.empty(), "the saved insertion has no row");
  row_.assign(rows_[waiting_.back()]);
  rays_.find_sides(row_, sides_);
  require_form(!sides_.negative.empty() && !sides_.positive.empty() &&
                   (std::ranges::includes(sides_.negative, crossed) ||
                    std::ranges::includes(sides_.positive, crossed)),
               "the saved crossings are not on one side of a cut");
  work_per_edge_ = rays_.crossing_work(row_);
  search_.start(patterns_, sides_, dimension_, crossed);
  read_rays(in, waiting_.size() - 1);
  crossing_ = {old_rays, rays_.size(), search_.crossed()};
}

}  // namespace optface
