// optface._core: the public C++ interface, name for name. The package's Python files give it its
// form, and _core.pyi declares it. Here are its exceptions and its jobs.
#include "calls.hpp"
#include "estimates.hpp"

namespace optface::python {
namespace {

template <class... Arguments>
void raise(const char* maker, const std::exception& error, Arguments... arguments) {
  const py::object raised =
      py::module_::import("optface._errors").attr(maker)(text_of(error.what()), arguments...);
  PyErr_SetObject(py::type::of(raised).ptr(), raised.ptr());
}

void translate(std::exception_ptr failure) {
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const FileError& error) {
    raise("file_error", error, error.code().value());
  } catch (const std::logic_error& error) {
    if (typeid(error) != typeid(std::logic_error)) throw;
    raise("NotComputed", error);
  }
}

// Without the GIL. pybind11's guard would take it back in a destructor, where Python cannot end a
// daemon thread at exit.
template <class Work>
auto without_gil(const Work& work) {
  std::optional<decltype(work())> result;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    result = work();
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (failure) std::rethrow_exception(failure);
  return std::move(*result);
}

struct PythonResult {
  template <class Input>
  py::object operator()(const Loaded<Input>& loaded) const {
    py::list notes;
    for (const std::string& note : loaded.notes) notes.append(text_of(note));
    return py::make_tuple(loaded.input, notes);
  }
  py::object operator()(const Solution& solution) const { return py::cast(solution); }
  py::object operator()(const std::string& text) const { return text_of(text); }
  py::object operator()(const Estimate& e) const { return python_estimate(e); }
  py::object operator()(const Verdict& verdict) const {
    return py::make_tuple(verdict.accepted, verdict.complete, text_of(verdict.text));
  }
  py::object operator()(const Polyhedron& polyhedron) const { return py::cast(polyhedron); }
  py::object operator()(const Reduction& r) const { return py::make_tuple(r.polyhedron, r.kept); }
  py::object operator()(const Volume& v) const {
    return py::make_tuple(v.volume ? Fractions()(*v.volume) : py::none(), v.dimension);
  }
  py::object operator()(const Enumeration& e) const {
    const Counts& c = e.counts;
    return py::make_tuple(
        py::make_tuple(python_integer(c.vertices), python_integer(c.rays), python_integer(c.lines),
                       python_integer(c.facets), python_integer(c.equations)),
        py::make_tuple(e.incidence, e.adjacency, e.input_incidence, e.input_adjacency),
        python_stats(e.stats));
  }
};

// The result, and None or the reason and the text of a stop.
py::tuple outcome_of(Job& job) {
  try {
    return py::make_tuple(std::visit(PythonResult(), job.take_result()), py::none());
  } catch (const Stopped& stop) {
    return py::make_tuple(stop.partial() != nullptr ? py::cast(*stop.partial()) : py::none(),
                          py::make_tuple(static_cast<int>(stop.reason()), text_of(stop.what())));
  }
}

void bind_job(py::module_& module) {
  py::class_<Job>(module, "Job")
      .def("wait", [](Job& job) { return without_gil([&job] { return job.wait(); }); })
      .def("cancel", &Job::cancel)
      .def("outcome", outcome_of)
      .def("take_rows", [](Job& job) {
        Fractions fractions;
        py::list rows;
        for (const Row& row : job.take_rows()) rows.append(python_row(row, fractions));
        return rows;
      });
}

}  // namespace
}  // namespace optface::python

PYBIND11_MODULE(_core, module) {
  using namespace optface::python;
  py::register_local_exception_translator(translate);
  module.def("version", optface::version);
  module.def("rational", [](const optface::Number& x) { return Fractions()(x.value()); });
  module.def("verify_file",
             [](const std::string& input, const std::string& certificate, const py::dict& given) {
               return start_verify(std::make_shared<std::string>(input), certificate, given);
             });
  bind_job(module);
  bind_answers(module);
  bind_model(module);
  bind_polyhedron(module);
}
