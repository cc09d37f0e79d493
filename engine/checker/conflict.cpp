#include "checker/conflict.hpp"

#include "checker/rank.hpp"

namespace optface::checker {

void confirm_conflict(const Json& answer, const LinearProgram& lp) {
  const Places rows(lp.rows);
  const Places columns(lp.columns);
  std::vector<RationalForm> row_forms(lp.rows.size());
  for (std::size_t j = 0; j < lp.columns.size(); ++j) {
    for (const auto& [i, a] : lp.columns[j].entries) row_forms[i].emplace_back(j, a);
  }

  std::vector<Sparse> forms;
  std::vector<mpq_class> sum(lp.columns.size());
  mpq_class shortfall;
  mpq_class size;
  for (const Json& member : list_of(answer.at("conflict"))) {
    const Json& end = member.at("bound");
    require(member.size() == 3 && (end == "lower" || end == "upper"),
            "a member of the conflict is malformed");
    const bool is_row = member.contains("row");
    const std::size_t k =
        (is_row ? rows.place_of(member.at("row")) : columns.place_of(member.at("column"))) - 1;
    const Interval& bounds = is_row ? lp.rows[k].bounds : lp.columns[k].bounds;
    const std::optional<mpq_class>& bound = end == "lower" ? bounds.lower : bounds.upper;
    if (!bound) reject("the conflict has a bound that the model has not");
    const mpq_class multiplier = number_of(member.at("multiplier"));
    require(multiplier > 0, "a multiplier of the conflict is not positive");
    const mpq_class weight = multiplier * (end == "lower" ? 1 : -1);
    const RationalForm form = is_row ? row_forms[k] : RationalForm{{k, 1}};
    for (const auto& [j, a] : form) sum[j] += weight * a;
    shortfall += weight * *bound;
    size += multiplier * abs(*bound);
    forms.push_back(to_integers(form));
  }
  require(shortfall > 0 && sum == std::vector<mpq_class>(sum.size()),
          "the conflict does not add up to a negative constant");

  RowSet members;
  for (const Sparse& form : forms) members.push_back(&form);
  require(has_rank_at_least(members, lp.columns.size(), members.size() - 1),
          "the conflict is not irreducible");
  expect_value(answer, "shortfall", shortfall.get_str());
  expect_value(answer, "relative_shortfall", mpq_class(shortfall / size).get_str());
}

}  // namespace optface::checker
