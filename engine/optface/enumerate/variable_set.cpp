#include "optface/enumerate/variable_set.hpp"

namespace optface {
namespace {

bool exchange_with_member(Tableau& table, Col c, const VariableSet& zeros) {
  for (const Row r : table.rows()) {
    if (zeros.contains(table.variable(r)) && !table.at(r, c).is_zero()) {
      table.exchange(r, c);
      return true;
    }
  }
  return false;
}

}  // namespace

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
