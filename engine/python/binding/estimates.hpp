// The job of an estimate, and its result as the tuple that _estimate.py reads.
#pragma once

#include "calls.hpp"

namespace optface::python {

template <class Input>
std::unique_ptr<Job> start_estimate(const Input& input, const py::dict& given) {
  const EstimateOptions options{option<Method>(given, "method"),
                                limits_of(given),
                                given["seed"].cast<std::uint64_t>(),
                                given["count"].cast<bool>(),
                                given["snap"].cast<bool>(),
                                given["dual"].cast<bool>(),
                                given["within"].cast<std::optional<std::string>>(),
                                given["then"].cast<std::vector<std::string>>()};
  return std::make_unique<Job>(
      [=](Job& job) { return estimate(input, cancelled_by(job, options)); });
}

inline py::tuple python_estimate(const Estimate& e) {
  const auto or_none = [](const std::optional<mpz_class>& x) -> py::object {
    if (!x) return py::none();
    return python_integer(*x);
  };
  py::list counts;
  for (const CountEstimate* x : {&e.vertices, &e.rays, &e.lines, &e.facets, &e.equations}) {
    counts.append(py::make_tuple(x->exact, or_none(x->likely), python_integer(x->low),
                                 or_none(x->high), python_integer(x->at_least)));
  }
  const TimeEstimate& t = e.seconds;
  return py::make_tuple(
      e.exact, counts, py::make_tuple(t.likely, t.low, t.high, t.includes_writing), e.text, e.json);
}

}  // namespace optface::python
