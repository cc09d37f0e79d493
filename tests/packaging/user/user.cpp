#include <iostream>
#include <optface/optface.hpp>

#if __has_include(<optface/model/solution.hpp>)
#error "the engine's own headers can be reached"
#endif

int main(int /*argc*/, char** argv) {
  try {
    optface::Model::read("absent.lp");
  } catch (const optface::FileError&) {
    const optface::Solution solution = optface::solve(optface::Model::read(argv[1]));
    std::cout << solution.objective() << ' ' << solution.primal().vertices().size() << '\n';
  }
}
