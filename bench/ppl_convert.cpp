// Converts a polyhedron with the Parma Polyhedra Library, which Debian ships without a program.
// Standard input is an .ine or .ext file as the harness writes it: keywords, then rows, no options.
#include <gmpxx.h>

#include <cstddef>
#include <exception>
#include <iostream>
#include <ppl.hh>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

namespace ppl = Parma_Polyhedra_Library;

// A row (constant, terms), scaled to integers.
struct Row {
  mpz_class constant;
  ppl::Linear_Expression terms;
  bool linear = false;
};

struct Input {
  bool generators = false;
  std::size_t dimension = 0;
  std::vector<Row> rows;
};

Row read_row(std::istream& in, std::size_t dimension) {
  std::vector<mpq_class> numbers(dimension + 1);
  mpz_class scale = 1;
  for (mpq_class& number : numbers) {
    in >> number;
    scale = lcm(scale, number.get_den());
  }
  Row row;
  row.constant = numbers[0] * scale;
  row.terms.set_space_dimension(dimension);
  for (std::size_t j = 0; j < dimension; ++j) {
    row.terms.set_coefficient(ppl::Variable(j), mpz_class(numbers[j + 1] * scale));
  }
  return row;
}

Input read(std::istream& in) {
  Input input;
  std::set<std::size_t> linear;
  std::string word;
  while (in >> word && word != "begin") {
    input.generators |= word == "V-representation";
    std::size_t count = 0;
    if (word == "linearity") in >> count;
    for (std::size_t index = 0; count > 0 && in >> index; --count) linear.insert(index);
  }
  std::size_t rows = 0;
  std::size_t columns = 0;
  if (!(in >> rows >> columns >> word) || columns == 0) throw std::runtime_error("no size line");
  input.dimension = columns - 1;
  for (std::size_t i = 1; i <= rows && in; ++i) {
    input.rows.push_back(read_row(in, input.dimension));
    input.rows.back().linear = linear.contains(i);
  }
  if (!(in >> word) || word != "end") throw std::runtime_error("the rows do not match their size");
  return input;
}

// Writes a system of constraints or of generators; `constant` and `is_linear` read one of its rows.
template <class System, class Constant, class IsLinear>
void write(const char* kind, const System& system, std::size_t dimension, Constant constant,
           IsLinear is_linear) {
  std::size_t rows = 0;
  std::vector<std::size_t> linear;
  for (const auto& row : system) {
    ++rows;
    if (is_linear(row)) linear.push_back(rows);
  }
  std::cout << kind << "-representation\nlinearity " << linear.size();
  for (const std::size_t index : linear) std::cout << ' ' << index;
  std::cout << "\nbegin\n" << rows << ' ' << dimension + 1 << " integer\n";
  for (const auto& row : system) {
    std::cout << constant(row);
    for (std::size_t j = 0; j < dimension; ++j)
      std::cout << ' ' << row.coefficient(ppl::Variable(j));
    std::cout << '\n';
  }
  std::cout << "end\n";
}

void write_generators(const Input& input) {
  ppl::Constraint_System constraints;
  for (const Row& row : input.rows) {
    const ppl::Linear_Expression slack = row.terms + row.constant;
    constraints.insert(row.linear ? slack == 0 : slack >= 0);
  }
  ppl::C_Polyhedron polyhedron(input.dimension);
  polyhedron.add_recycled_constraints(constraints);
  write(
      "V", polyhedron.minimized_generators(), input.dimension,
      [](const ppl::Generator& g) { return g.is_point() ? g.divisor() : mpz_class(0); },
      [](const ppl::Generator& g) { return g.is_line(); });
}

void write_facets(const Input& input) {
  ppl::Generator_System generators;
  bool has_point = false;
  for (const Row& row : input.rows) {
    if (row.constant != 0) {
      generators.insert(ppl::point(row.terms, row.constant));
      has_point = true;
    } else if (!row.terms.is_zero()) {
      generators.insert(row.linear ? ppl::line(row.terms) : ppl::ray(row.terms));
    }
  }
  if (!has_point && !input.rows.empty()) generators.insert(ppl::point());
  ppl::C_Polyhedron polyhedron(input.dimension, ppl::EMPTY);
  polyhedron.add_recycled_generators(generators);
  write(
      "H", polyhedron.minimized_constraints(), input.dimension,
      [](const ppl::Constraint& c) { return c.inhomogeneous_term(); },
      [](const ppl::Constraint& c) { return c.is_equality(); });
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  try {
    const Input input = read(std::cin);
    input.generators ? write_facets(input) : write_generators(input);
  } catch (const std::exception& error) {
    std::cerr << "ppl_convert: " << error.what() << '\n';
    return 2;
  }
  return std::cout.flush() ? 0 : 2;
}
