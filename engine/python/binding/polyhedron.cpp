// A Polyhedron, its conversion, and the other operations on it.
#include <optface/rounding.hpp>

#include "calls.hpp"
#include "estimates.hpp"

namespace optface::python {
namespace {

std::unique_ptr<Job> start_enumerate(const std::shared_ptr<Polyhedron>& polyhedron, bool send_rows,
                                     const py::dict& given) {
  auto options = run_options<EnumerateOptions>(given);
  options.incidence = given.contains("incidence");
  options.adjacency = given.contains("adjacency");
  options.input_incidence = given.contains("input_incidence");
  options.input_adjacency = given.contains("input_adjacency");
  return std::make_unique<Job>([=](Job& job) {
    std::function<void(const Row&)> on_row;
    if (send_rows) on_row = [&job](const Row& row) { job.send(row); };
    return enumerate(*polyhedron, on_row, cancelled_by(job, options));
  });
}

std::unique_ptr<Job> start_operation(const py::dict& given,
                                     std::function<Job::Result(const Limits&)> operation) {
  return std::make_unique<Job>(
      [operation = std::move(operation), limits = limits_of(given)](Job& job) mutable {
        limits.cancel = &job.cancelled();
        return operation(limits);
      });
}

std::unique_ptr<Job> start_reduce(const std::shared_ptr<Polyhedron>& p, const py::dict& given) {
  return start_operation(given, [p](const Limits& limits) { return reduce(*p, limits); });
}

std::unique_ptr<Job> start_project(const std::shared_ptr<Polyhedron>& p,
                                   const std::vector<std::size_t>& keep, const py::dict& given) {
  return start_operation(given, [=](const Limits& limits) { return project(*p, keep, limits); });
}

std::unique_ptr<Job> start_volume(const std::shared_ptr<Polyhedron>& p, const py::dict& given) {
  return start_operation(given, [p](const Limits& limits) { return volume(*p, limits); });
}

}  // namespace

void bind_polyhedron(py::module_& module) {
  py::class_<Polyhedron, std::shared_ptr<Polyhedron>>(module, "Polyhedron")
      .def(py::init([](int representation, std::size_t coordinate_count) {
        return Polyhedron(static_cast<Representation>(representation), coordinate_count);
      }))
      .def_static("load", start_load<Polyhedron>)
      .def("add",
           [](Polyhedron& polyhedron, int kind, const std::vector<Number>& numbers) {
             polyhedron.add(static_cast<Kind>(kind), numbers);
           })
      .def("representation",
           [](const Polyhedron& p) { return static_cast<int>(p.representation()); })
      .def("coordinate_count", &Polyhedron::coordinate_count)
      .def("coordinate_names", &Polyhedron::coordinate_names)
      .def("rows",
           [](const Polyhedron& polyhedron) {
             Fractions fractions;
             py::list rows;
             for (std::size_t i = 0; i < polyhedron.row_count(); ++i) {
               rows.append(python_row(polyhedron.row(i), fractions));
             }
             return rows;
           })
      .def("snap",
           [](const Polyhedron& polyhedron) {
             Snapped found = snap(polyhedron);
             return py::make_tuple(std::move(found.polyhedron), found.count, text_of(found.note));
           })
      .def("rounding_note",
           [](const Polyhedron& p) { return text_of(rounding_note(p).value_or("")); })
      .def("enumerate", start_enumerate)
      .def("reduce", start_reduce)
      .def("project", start_project)
      .def("stated_projection", stated_projection)
      .def("volume", start_volume)
      .def("estimate", start_estimate<Polyhedron>)
      .def("verify", start_verify<Polyhedron>);
}

}  // namespace optface::python
