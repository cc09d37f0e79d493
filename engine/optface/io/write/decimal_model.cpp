#include "optface/io/write/decimal_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optface/io/write/portable_names.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/names.hpp"

namespace optface {
namespace {

constexpr long kMostDigits = 200;  // GLPK reads a number of up to 255 characters
constexpr long kMostPlaces = 23;   // that Clp reads after the point in MPS
constexpr long kMostPadding = 8;   // zeros; more make an exponent

long most_digits(ModelFormat format) {
  return format == ModelFormat::mps ? kMostPlaces + 1 : kMostDigits;
}

// The denominator without its factors 2 and 5, and the number of decimal places that those need.
std::pair<Integer, long> split_denominator(const Rational& value) {
  Integer rest = value.denominator();
  const long twos = fmpz_remove(rest.raw(), rest.raw(), Integer(2).raw());
  const long fives = fmpz_remove(rest.raw(), rest.raw(), Integer(5).raw());
  return {std::move(rest), std::max(twos, fives)};
}

template <class Row, class Visit>
void for_each_number(Row& row, const Visit& visit) {
  for (auto& term : row.terms) visit(term.value);
  if (row.bounds.lower) visit(*row.bounds.lower);
  if (row.bounds.upper) visit(*row.bounds.upper);
}

// Returns false, and leaves the row, if its numbers would be too long. A power of ten keeps the
// factor below 1000, so that a solver's tolerances mean about the same.
bool scale_to_decimals(DecimalModel::Item& row, ModelFormat format) {
  Integer multiple = 1;
  for_each_number(row, [&](const Rational& value) {
    if (multiple.bits() > 4 * kMostDigits) return;
    fmpz_lcm(multiple.raw(), multiple.raw(), split_denominator(value).first.raw());
  });
  const long digits = std::ssize(multiple.to_string());
  const Rational factor = multiple * power_of_ten(digits > 3 ? 1 - digits : 0);
  const auto [lower, upper] = row.bounds;
  bool fits = !lower || !upper || exact_decimal((*upper - *lower) * factor, format);
  for_each_number(row,
                  [&](const Rational& x) { fits = fits && exact_decimal(x * factor, format); });
  if (fits) for_each_number(row, [&](Rational& value) { value *= factor; });
  return fits;
}

std::string first_and_more(const std::vector<std::string>& names) {
  return fmt::format("'{}'{}", names[0],
                     names.size() > 1 ? " and " + with_commas(names.size() - 1) + " more" : "");
}

}  // namespace

std::optional<std::string> exact_decimal(const Rational& value, ModelFormat format) {
  if (value.is_zero()) return "0";
  auto [rest, places] = split_denominator(value);
  if (!rest.is_one()) return std::nullopt;
  std::string text = abs(value * power_of_ten(places)).to_string();
  for (; text.back() == '0'; --places) text.pop_back();
  const long digits = std::ssize(text);
  if (digits > most_digits(format)) return std::nullopt;
  const bool is_wide = std::max(places, digits - places) > kMostPlaces;
  if (is_wide || places < -kMostPadding || places > digits + kMostPadding) {
    text = fmt::format("{}{}{}e{}", text[0], digits > 1 ? "." : "", text.substr(1),
                       digits - 1 - places);
  } else if (places <= 0) {
    text.append(-places, '0');
  } else {
    text.insert(0, std::max(places + 1 - digits, 0L), '0');
    text.insert(text.size() - places, 1, '.');
  }
  return value.sign() < 0 ? '-' + text : text;
}

std::string DecimalModel::number(const Rational& value) const {
  const std::optional<std::string> exact = exact_decimal(value, format);
  return exact ? *exact : rounded_decimal(value, 17);
}

std::vector<SparseVector> rows_of(const LinearProgram& program, const Control& control) {
  std::vector<SparseVector> rows(program.rows.size());
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    control.check();
    for (const auto& [i, a] : program.columns[j].entries) rows[i].push_back({j, Rational(a)});
  }
  return rows;
}

DecimalModel decimal_model(const LinearProgram& program, ModelFormat format,
                           const std::function<void(const std::string&)>& warn,
                           const Control& control) {
  const PortableNames columns(names_of(program.columns), format);
  PortableNames rows(names_of(program.rows), format);
  DecimalModel model;
  model.format = format;
  model.objective = rows.fresh("obj");
  std::vector<std::string> renamed;
  std::vector<std::string> rounded;
  std::vector<std::string> huge;
  const Rational infinite = power_of_ten(30);

  const auto note_name = [&](const char* kind, const std::string& old, const std::string& name) {
    if (old == name) return;
    renamed.push_back(old);
    const bool is_long = old.size() > kMostDigits;
    model.comments.push_back(fmt::format("{} {} is '{}'", kind, name,
                                         is_long ? portable_name(old, ModelFormat::ine) : old));
  };
  const auto note_size = [&](const DecimalModel::Item& item) {
    const auto& [lower, upper] = item.bounds;
    if ((lower && abs(*lower) >= infinite) || (upper && abs(*upper) >= infinite)) {
      huge.push_back(item.name);
    }
  };
  const auto add_row = [&](DecimalModel::Item row) {
    control.check();
    if (!scale_to_decimals(row, format)) rounded.push_back(row.name);
    note_size(row);
    Range& bounds = row.bounds;
    if (format == ModelFormat::lp && bounds.lower && bounds.upper && !bounds.is_fixed()) {
      model.rows.push_back({row.name, {std::exchange(bounds.lower, {}), {}}, row.terms});
      row.name = rows.fresh(row.name + "_upper");
    }
    model.rows.push_back(std::move(row));
  };

  std::vector<SparseVector> terms = rows_of(program, control);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (terms[i].empty() || program.rows[i].bounds.is_free()) continue;
    note_name("row", program.rows[i].name, rows[i]);
    add_row({rows[i], to_range(program.rows[i].bounds), std::move(terms[i])});
  }
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    control.check();
    note_name("variable", program.columns[j].name, columns[j]);
    Range bounds = to_range(program.columns[j].bounds);
    Range as_row;
    for (const bool upper : {false, true}) {
      if (bounds.end(upper) && !exact_decimal(*bounds.end(upper), format)) {
        as_row.end(upper).swap(bounds.end(upper));
      }
    }
    if (!as_row.is_free()) add_row({rows.fresh(columns[j] + "_bound"), as_row, {{j, 1}}});
    note_size(model.columns.emplace_back(DecimalModel::Item{columns[j], std::move(bounds)}));
  }
  // GLPK wants a row, and in an LP file a column.
  if (model.columns.empty() && format == ModelFormat::lp) {
    model.comments.emplace_back("the model has no variables, and zero stands in for them");
    model.columns.push_back({"zero", {0, 0}, {}});
  }
  if (model.rows.empty() && !model.columns.empty()) {
    model.rows.push_back({rows.fresh("always"), {0, {}}, {{0, 0}}});
  }

  if (!renamed.empty()) {
    warn(fmt::format("this format cannot hold the name {}; comments in the file give the new ones",
                     first_and_more(renamed)));
  }
  if (!rounded.empty()) {
    warn(
        fmt::format("row {} cannot be scaled to decimals of {} digits; it is rounded to 17, so "
                    "the set is not exact. An .ine file keeps fractions",
                    first_and_more(rounded), most_digits(format)));
  }
  if (!huge.empty()) {
    warn(fmt::format("solvers will take a bound of {} as infinite, since it is 1e30 or more",
                     first_and_more(huge)));
  }
  return model;
}

}  // namespace optface
