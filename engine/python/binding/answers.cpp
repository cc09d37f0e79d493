// A Solution and its parts.
#include <ostream>
#include <sstream>

#include "calls.hpp"
#include "reasons.hpp"

namespace optface::python {
namespace {

// Fails once its job is cancelled, which ends the writing of an endless list.
class JobText final : public std::stringbuf {
 public:
  explicit JobText(const Job& job) : job_(job) {}

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    return job_.cancelled() ? 0 : std::stringbuf::xsputn(text, size);
  }

  const Job& job_;
};

std::unique_ptr<Job> start_write(const Solution& solution, const std::string& format,
                                 std::uint64_t vertices) {
  return std::make_unique<Job>([=](Job& job) {
    JobText text(job);
    std::ostream out(&text);
    out.exceptions(std::ios::badbit);
    if (format == "text") solution.write_text(out, vertices);
    if (format == "json") solution.write_json(out, vertices);
    if (format == "svg") solution.write_svg(out);
    return text.str();
  });
}

// Gives only the coordinates that can differ from one vector to the next.
class Walk {
 public:
  Walk(const Vectors& list, std::vector<std::size_t> coordinates)
      : next_(list.begin()), coordinates_(std::move(coordinates)) {}

  // Takes its step before it calls Python, where another thread may come to the same walk.
  py::tuple next() {
    if (next_ == Vectors::iterator()) throw py::stop_iteration();
    Vector values;
    values.reserve(coordinates_.size());
    for (const std::size_t i : coordinates_) values.push_back(next_->at(i));
    ++next_;
    return fractions_(values);
  }

 private:
  Vectors::iterator next_;
  std::vector<std::size_t> coordinates_;
  Fractions fractions_;
};

py::object python_range(const OptimalSet& set, std::size_t coordinate) {
  if (!set.has_range(coordinate)) return py::none();
  return Fractions()(set.range(coordinate));
}

py::list python_blocks(const OptimalSet& set) {
  py::list blocks;
  for (const Block& b : set.blocks()) {
    blocks.append(py::make_tuple(b.dimension, b.varying, b.offsets, b.rays, b.complete,
                                 python_integer(b.vertex_count), b.facets));
  }
  return blocks;
}

py::tuple python_check(const Solution& solution) {
  Fractions fractions;
  const auto or_none = [&](const auto& x) { return x ? py::object(fractions(*x)) : py::none(); };
  const Check check = solution.check();
  return py::make_tuple(fractions(check.violation), or_none(check.objective_gap),
                        or_none(check.nearest), or_none(check.distance));
}

py::list python_notes(const Solution& solution) {
  py::list notes;
  for (const std::string& note : solution.notes()) notes.append(text_of(note));
  return notes;
}

py::tuple python_projection(const OptimalSet& set) {
  const Projection p = set.projection();
  Fractions fractions;
  py::list lists;
  for (const auto* rows : {&p.vertices, &p.rays, &p.lines, &p.facets, &p.equations}) {
    py::list list;
    for (const Vector& row : *rows) list.append(fractions(row));
    lists.append(list);
  }
  return py::make_tuple(p.axes, lists);
}

}  // namespace

void bind_answers(py::module_& module) {
  py::class_<Walk>(module, "Walk")
      .def("__iter__", [](const py::object& self) { return self; })
      .def("__next__", &Walk::next);

  py::class_<Vectors>(module, "Vectors")
      .def("size", [](const Vectors& list) { return python_integer(list.size()); })
      .def("at", [](const Vectors& list, py::handle i) { return Fractions()(list[integer_of(i)]); })
      .def("walk", [](const Vectors& list, std::vector<std::size_t> coordinates) {
        return Walk(list, std::move(coordinates));
      });

  py::class_<OptimalSet>(module, "OptimalSet")
      .def("detail", [](const OptimalSet& set) { return static_cast<int>(set.detail()); })
      .def("complete", &OptimalSet::complete)
      .def("dimension", &OptimalSet::dimension)
      .def("chosen", &OptimalSet::chosen)
      .def("varying", &OptimalSet::varying)
      .def("base", [](const OptimalSet& set) { return Fractions()(set.base()); })
      .def("interior", [](const OptimalSet& set) { return Fractions()(set.interior()); })
      .def("vertex_count", [](const OptimalSet& set) { return python_integer(set.vertex_count()); })
      .def("vertices", &OptimalSet::vertices)
      .def("rays", &OptimalSet::rays)
      .def("lines", &OptimalSet::lines)
      .def("contains", &OptimalSet::contains)
      .def("blocks", python_blocks)
      .def("projection", python_projection)
      .def("diverse", &OptimalSet::diverse)
      .def("centre", [](const OptimalSet& set) { return Fractions()(set.centre()); })
      .def("samples", &OptimalSet::samples)
      .def("range", python_range);

  py::class_<Solution>(module, "Solution")
      .def("status", [](const Solution& solution) { return static_cast<int>(solution.status()); })
      .def("objective", [](const Solution& solution) { return Fractions()(solution.objective()); })
      .def("stats", [](const Solution& solution) { return python_stats(solution.stats()); })
      .def("check", python_check)
      .def("notes", python_notes)
      .def("snapped", &Solution::snapped)
      .def("relaxed", &Solution::relaxed)
      .def("conflict", python_conflict)
      .def("point", [](const Solution& solution) { return Fractions()(solution.point()); })
      .def("ray", [](const Solution& solution) { return Fractions()(solution.ray()); })
      .def("sensitivity", python_sensitivity)
      .def("within",
           [](const Solution& solution) -> py::object {
             const std::optional<mpq_class> bound = solution.within();
             return bound ? Fractions()(*bound) : py::none();
           })
      .def("then", [](const Solution& solution) { return Fractions()(solution.then()); })
      .def("primal", &Solution::primal)
      .def("dual", &Solution::dual)
      .def("model", &Solution::model)
      .def(pickling<Solution>())
      .def("write", start_write);
}

}  // namespace optface::python
