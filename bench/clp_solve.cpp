// Clp as a peer: `clp_solve FILE` prints the optimal value of an MPS or LP file, found with Clp's
// default settings. `clp_solve FILE --ranges` goes on in the usual way: it fixes the objective,
// makes two warm-started solves for each variable, and prints "name minimum maximum".
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

namespace {

// Not a number if Clp fails.
double extreme(ClpSimplex& clp, int column, double sign) {
  clp.setObjectiveCoefficient(column, -sign);
  clp.primal();
  clp.setObjectiveCoefficient(column, 0);
  if (clp.isProvenOptimal()) return clp.getColSolution()[column];
  return clp.isProvenDualInfeasible() ? sign * HUGE_VAL : NAN;
}

void print_ranges(ClpSimplex& clp) {
  std::vector<int> columns;
  std::vector<double> costs;
  double optimum = 0;
  for (int j = 0; j < clp.numberColumns(); ++j) {
    const double cost = clp.getObjCoefficients()[j];
    if (cost == 0) continue;
    columns.push_back(j);
    costs.push_back(cost);
    optimum += cost * clp.getColSolution()[j];
    clp.setObjectiveCoefficient(j, 0);
  }
  clp.addRow(static_cast<int>(columns.size()), columns.data(), costs.data(), optimum, optimum);
  clp.setOptimizationDirection(1);
  for (int j = 0; j < clp.numberColumns(); ++j) {
    const double least = extreme(clp, j, -1);
    std::printf("%s %.17g %.17g\n", clp.getColumnName(j).c_str(), least, extreme(clp, j, 1));
  }
}

}  // namespace

int main(int count, char** arguments) try {
  const std::vector<std::string> words(arguments + 1, arguments + count);
  bool ranges = false;
  bool maximize = false;
  bool understood = !words.empty();
  for (std::size_t k = 1; k < words.size(); ++k) {
    ranges |= words[k] == "--ranges";
    maximize |= words[k] == "--maximize";  // Clp ignores OBJSENSE
    understood &= words[k] == "--ranges" || words[k] == "--maximize";
  }
  if (!understood) {
    std::fputs("usage: clp_solve FILE [--maximize] [--ranges]\n", stderr);
    return 2;
  }
  ClpSimplex clp;
  clp.setLogLevel(0);
  const char* const file = words[0].c_str();
  if ((words[0].ends_with(".lp") ? clp.readLp(file, 1e-30) : clp.readMps(file, true)) != 0) {
    std::fputs("Clp cannot read the file\n", stderr);
    return 1;
  }
  if (maximize) clp.setOptimizationDirection(-1);
  clp.initialSolve();
  if (!clp.isProvenOptimal()) {
    std::fputs("Clp finds no optimum\n", stderr);
    return 1;
  }
  std::printf("optimum %.17g\n", clp.objectiveValue());
  if (ranges) print_ranges(clp);
  return 0;
} catch (const CoinError& error) {
  std::fprintf(stderr, "%s\n", error.message().c_str());
  return 1;
}
