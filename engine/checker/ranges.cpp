#include "checker/ranges.hpp"

#include <algorithm>

#include "checker/evaluator.hpp"

namespace optface::checker {
namespace {

// The rows are tight at x, and where it varies, their sum is a multiple of the coordinate with this
// sign. So sign * (z_place - x_place) is a sum of rows at each point z of the set: it is not
// negative.
void check_multipliers(const Sparse& multipliers, const Cone& cone, const Indices& tight,
                       const std::vector<bool>& varies, std::size_t place, int sign) {
  std::map<std::size_t, mpz_class> sum;
  for (const auto& [i, multiplier] : multipliers) {
    require(std::ranges::binary_search(tight, i), "a row with a multiplier is not tight");
    require(cone.rows[i].is_equation || multiplier > 0, "an inequality has a negative multiplier");
    for (const auto& [j, a] : cone.rows[i].form) {
      if (varies[j]) sum[j] += multiplier * a;
    }
  }
  std::erase_if(sum, [](const auto& entry) { return entry.second == 0; });
  require(sum.size() == 1 && sgn(sum[place]) == sign,
          "the multipliers do not sum the rows to the coordinate");
}

}  // namespace

Ends check_ends(Records& records, const Cone& cone, const std::vector<bool>& varies) {
  Ends ends;
  if (!records.is_next("at") && !records.is_next("along")) return ends;
  Evaluator evaluator(cone);
  while (records.is_next("at") || records.is_next("along")) {
    const bool is_point = records.is_next("at");
    records.expect(is_point ? "at" : "along");
    const Dense x = to_dense(records.passing_sparse(cone.width), cone.width);
    require(sgn(x[0]) == (is_point ? 1 : 0), "a point must be positive at index 0, and a ray zero");
    const Indices tight = evaluator.tight_rows(x, is_point ? "the point" : "the ray");
    do {
      const int sign = records.is_next("least") ? 1 : -1;
      records.expect(sign == 1 ? "least" : "greatest");
      const std::size_t place = records.index_below(cone.width);
      const auto [end, is_new] = ends.try_emplace({place, sign});
      require(is_new, "an end is proved twice");
      if (!is_point) {
        require(sgn(x[place]) == -sign, "the ray does not move the coordinate that way");
        continue;
      }
      check_multipliers(records.passing_sparse(cone.rows.size()), cone, tight, varies, place, sign);
      end->second = ratio(x[place], x[0]);
      records.charge(end->second->get_num());
      records.charge(end->second->get_den());
    } while (records.is_next("least") || records.is_next("greatest"));
  }
  return ends;
}

}  // namespace optface::checker
