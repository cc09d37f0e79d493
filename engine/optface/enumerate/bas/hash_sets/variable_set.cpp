#include "optface/enumerate/bas/hash_sets/variable_set.hpp"

#include <optional>

namespace optface {
namespace {

bool exchange_with_member(Tableau& table, Col c, const VariableSet& zeros) {
  std::optional<Row> pivot;
  zeros.for_each([&](Var v) {
    if (table.is_basic(v) && !table.at(table.row_of(v), c).is_zero()) pivot = table.row_of(v);
  });
  if (pivot) table.exchange(*pivot, c);
  return pivot.has_value();
}

}  // namespace

void write_variables(Encoder& out, const VariableSet& set) {
  out.put_count(set.size());
  std::size_t next = 0;
  set.for_each([&](Var v) {
    out.put_count(v.index - next);
    next = v.index + 1;
  });
}

void read_variables(Decoder& in, std::size_t variables, VariableSet& set) {
  set.clear();
  for (std::size_t left = in.length(), next = 0; left > 0; --left, ++next) {
    next += in.count_below(variables - next);
    set.insert(Var(next));
  }
}

void assign_nonbasic(VariableSet& set, const Tableau& table) {
  set.clear();
  for (const Col c : table.directions()) set.insert(table.variable(c));
}

std::size_t move_to(Tableau& table, const VariableSet& zeros) {
  std::size_t exchanges = 0;
  for (const Col c : table.directions()) {
    while (!zeros.contains(table.variable(c))) {
      if (exchange_with_member(table, c, zeros)) {
        ++exchanges;
      } else {
        table.swap_columns(kConstant, c);  // column c is zero in all of them: it is the solution
      }
    }
  }
  return exchanges;
}

}  // namespace optface
