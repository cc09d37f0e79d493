#include "optface/enumerate/hull/boundary.hpp"

#include "optface/exact/vector.hpp"

namespace optface {

Boundary::Boundary(const Matrix& rows, std::span<const RowNumber> basis, Control& control)
    : rows_(rows),
      control_(control),
      simplices_(basis, control),
      planes_(rows, simplices_, control),
      lists_(rows, simplices_, planes_, control) {
  for (SimplexNumber s = 0; s < basis.size(); ++s) {
    planes_.fit(s);
    if (planes_.sign(s, basis[s]) > 0) continue;
    simplices_.flip(s);
    planes_.fit(s);
  }
  lists_.update_centre();
  lists_.release_all();
}

Boundary::Boundary(Decoder& in, const Matrix& rows, Control& control)
    : rows_(rows),
      control_(control),
      simplices_(in, rows.columns(), rows.rows(), control),
      planes_(rows, simplices_, control),
      lists_(rows, simplices_, planes_, control) {
  lists_.restore(in);
  made_ = in.count_below(std::uint64_t{1} << 56);
  made_coplanar_ = in.count_below(made_ + 1);
  made_at_last_centre_ = made_;
  for (SimplexNumber s = 0; s < simplices_.end(); ++s) {
    control.check();
    if (simplices_.exists(s)) planes_.fit(s);
  }
  planes_.take_work();
  lists_.update_centre();
  finished_ = !lists_.has_waiting_rows() && lists_.next_simplex() == kNoNumber;
}

void Boundary::save(Encoder& out) const {
  simplices_.save(out);
  lists_.save(out);
  out.put_count(made_);
  out.put_count(made_coplanar_);
}

std::uint64_t Boundary::step() {
  control_.check();
  std::uint64_t work = lists_.has_waiting_rows() ? 0 : insert(lists_.next_simplex());
  if (lists_.has_waiting_rows()) work += lists_.place_rows();
  finished_ = !lists_.has_waiting_rows() && lists_.next_simplex() == kNoNumber;
  return work + planes_.take_work();
}

// Inserts the farthest row beyond this simplex.
std::uint64_t Boundary::insert(SimplexNumber seen) {
  if (made_ > 2 * made_at_last_centre_) {
    made_at_last_centre_ = made_;
    lists_.update_centre();
  }
  const RowNumber apex = lists_.farthest(seen);
  if (!find_horizon(seen, apex) && !is_positive_somewhere(apex)) {
    opposite_row_ = apex;
    return 0;
  }
  const std::size_t end = simplices_.end_after(horizon_.size());
  planes_.make_room_for(end);
  lists_.make_room_for(end);
  simplices_.replace(visible_, horizon_, apex, added_);
  lists_.release(visible_, apex, added_);
  made_ += added_.size();

  // Planes are not saved, so a stop may come between these.
  for (std::size_t i = 0; i < added_.size(); ++i) {
    const SimplexNumber outer = simplices_.neighbours(added_[i])[horizon_[i].k];
    if (sides_[outer].sign == 0) {
      ++made_coplanar_;
      planes_.copy(outer, added_[i]);
    } else {
      planes_.fit(added_[i]);
    }
  }
  return 20 * rows_.columns() * (visible_.size() + added_.size());
}

// Lists the simplices that the apex is strictly beyond, and the ridges between them and the others.
// Returns whether the apex is positive on any of those others.
bool Boundary::find_horizon(SimplexNumber seen, RowNumber apex) {
  make_room(sides_, simplices_.end(), control_);
  sides_.resize(simplices_.end());
  sides_[seen] = {++insertion_, -1};
  visible_.assign(1, seen);
  horizon_.clear();
  bool is_positive = false;
  for (std::size_t i = 0; i < visible_.size(); ++i) {
    const SimplexNumber s = visible_[i];
    for (const SimplexNumber other : simplices_.neighbours(s)) {
      __builtin_prefetch(planes_.rounded_plane(other));
      __builtin_prefetch(simplices_.vertices(other).data());
    }
    std::uint32_t k = 0;
    for (const SimplexNumber other : simplices_.neighbours(s)) {
      Side& side = sides_[other];
      if (side.insertion != insertion_) {
        side = {insertion_, planes_.sign(other, apex)};
        if (side.sign < 0) visible_.push_back(other);
      }
      if (side.sign >= 0) horizon_.push_back({s, k});
      is_positive |= side.sign > 0;
      ++k;
    }
  }
  return is_positive;
}

bool Boundary::is_positive_somewhere(RowNumber r) {
  for (SimplexNumber s = 0; s < simplices_.end(); ++s) {
    if (simplices_.exists(s) && planes_.sign(s, r) > 0) return true;
  }
  return false;
}

// The simplices of a facet are connected through their ridges.
void Boundary::for_each_facet(const FacetVisitor& visit) {
  std::vector<bool> is_taken(simplices_.end());
  std::vector<SimplexNumber> facet;
  std::vector<Integer> plane(rows_.columns());
  for (SimplexNumber first = 0; first < simplices_.end(); ++first) {
    if (!simplices_.exists(first) || is_taken[first]) continue;
    is_taken[first] = true;
    facet.assign(1, first);
    planes_.write_exact(first, plane);
    for (std::size_t i = 0; i < facet.size(); ++i) {
      control_.check();
      const SimplexNumber s = facet[i];
      for (const SimplexNumber other : simplices_.neighbours(s)) {
        if (is_taken[other]) continue;
        const RowNumber r = simplices_.vertex_opposite(other, s);
        if (planes_.proven_sign(first, r) != 0 || !dot(plane, rows_.row(r)).is_zero()) continue;
        is_taken[other] = true;
        facet.push_back(other);
      }
    }
    visit(plane, facet);
  }
}

}  // namespace optface
