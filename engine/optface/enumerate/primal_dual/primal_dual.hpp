// The primal-dual method (after Bremner, Fukuda and Marzetta): the extreme rays of a pointed cone
// {x : A x >= 0} whose opposite conversion, from rays to facets, is the easy one.
//
// The rays found so far span an inner cone, whose equations and facets are kept by a double
// description. If one of them fails on the true cone, a linear program yields a ray beyond it.
// Once the two cones span the same space, a facet of the inner one holds on the true one exactly
// when it is a row of A. So each program finds a new ray, and when only rows of A remain, the two
// cones are equal. The work follows the number of facets of the inner cones, not that of bases.
#pragma once

#include <optional>

#include "optface/enumerate/double_description/double_description.hpp"
#include "optface/enumerate/primal_dual/ray_finder.hpp"
#include "optface/exact/linear_map.hpp"

namespace optface {

class PrimalDual {
 public:
  // Requires rows of rank rows.columns(). They may be zero, repeated or redundant, and their order
  // has no effect. After Stopped is thrown, only the rays and save() are of use.
  PrimalDual(const Matrix& rows, Control& control);
  // Goes on from what save() wrote for the same rows. Throws Malformed, now or in advance().
  PrimalDual(Decoder& in, const Matrix& rows, Control& control);
  PrimalDual(const PrimalDual&) = delete;
  PrimalDual& operator=(const PrimalDual&) = delete;

  // A linear program under way is not saved.
  void save(Encoder& out) const;

  // Does about this much more work, and returns whether all rays are found.
  bool advance(std::uint64_t work);
  bool finished() const { return stage_ == Stage::finished; }
  std::uint64_t work_done() const { return work_.spent(); }
  // The facets of the inner cone. Far more of them than rows of A mean that this method is losing.
  const RayList& inner_facets() const { return polar_.rays(); }

  // Primitive vectors. At any time they are distinct extreme rays of the true cone.
  const RayList& rays() const { return rays_; }

 private:
  enum class Stage { choosing, separating, converting, finished };

  void choose_form();
  void follow(RayFinder::State state);
  void convert_back();
  void restrict_rows_to_span();
  bool is_row(IntegerView facet);

  Control* control_;
  WorkAccount work_;
  Stage stage_ = Stage::choosing;
  bool is_restored_ = false;
  VectorList rows_;  // sorted
  std::optional<RayFinder> finder_;
  RayList rays_;
  DoubleDescription polar_;  // its lines and rays are the equations and facets of the inner cone

  // Each equation is tested for either sign, in order; this many tests have found no ray.
  std::size_t signs_excluded_ = 0;
  // If the cone has equations, forms are compared by their values on a basis of its span.
  std::optional<LinearMap> on_span_;
  VectorList rows_on_span_;  // sorted
};

}  // namespace optface
