// optface._core: the public C++ interface, name for name. The package's Python files give it its
// form, and _core.pyi declares it.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <ostream>
#include <sstream>

#include "job.hpp"
#include "numbers.hpp"
#include "reasons.hpp"

namespace optface::python {
namespace {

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

// Messages quote file names, which need not be UTF-8.
py::str text_of(std::string_view text) {
  return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "backslashreplace");
}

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

template <class Enum>
Enum option(const py::dict& options, const char* name) {
  return static_cast<Enum>(options[name].cast<int>());
}

Limits limits_of(const py::dict& options) {
  return {.seconds = options["seconds"].cast<std::optional<double>>(),
          .megabytes = options["megabytes"].cast<std::optional<double>>(),
          .threads = options["threads"].cast<unsigned>()};
}

// What SolveOptions and EnumerateOptions share.
template <class Options>
Options run_options(const py::dict& given) {
  return {.method = option<Method>(given, "method"),
          .certificate = given["certificate"].cast<std::string>(),
          .limits = limits_of(given),
          .checkpoint = given["checkpoint"].cast<std::string>(),
          .checkpoint_interval = given["checkpoint_interval"].cast<std::optional<double>>()};
}

template <class Options>
Options cancelled_by(const Job& job, Options options) {
  options.limits.cancel = &job.cancelled();
  return options;
}

py::tuple python_row(const Row& row, Fractions& fractions) {
  return py::make_tuple(static_cast<int>(row.kind), fractions(row.numbers));
}

template <class Input>
std::unique_ptr<Job> start_load(std::string source, bool is_file, bool relax,
                                const std::optional<Number>& infinity, const py::dict& given) {
  return std::make_unique<Job>(
      [=, source = std::move(source), limits = limits_of(given)](Job& job) {
        Loaded<Input> loaded;
        const auto on_note = [&](const std::string& note) { loaded.notes.push_back(note); };
        const auto options = cancelled_by(job, ReadOptions{relax, infinity, on_note, limits});
        loaded.input = std::make_shared<Input>(is_file ? Input::read(source, options)
                                                       : Input::parse(source, options));
        return loaded;
      });
}

// The input is a Model, a Polyhedron or a file name.
template <class Input>
std::unique_ptr<Job> start_verify(const std::shared_ptr<Input>& input,
                                  const std::string& certificate, const py::dict& given) {
  VerifyOptions options{given["answer"].cast<std::string>(), limits_of(given)};
  if constexpr (std::is_same_v<Input, std::string>) {
    options.reading = {given["relax"].cast<bool>(),
                       given["infinity"].cast<std::optional<Number>>()};
  }
  return std::make_unique<Job>(
      [=](Job& job) { return verify(*input, certificate, cancelled_by(job, options)); });
}

std::unique_ptr<Job> start_solve(const std::shared_ptr<Model>& model, const py::dict& given) {
  auto options = run_options<SolveOptions>(given);
  options.primal = option<Detail>(given, "primal");
  options.dual = option<Detail>(given, "dual");
  options.ranges = given["ranges"].cast<bool>();
  options.sensitivity = given["sensitivity"].cast<bool>();
  options.exact_start = given["exact_start"].cast<bool>();
  options.hint_start = given["hint_start"].cast<bool>();
  options.plot = given["plot"].cast<bool>();
  options.axes = given["axes"].cast<decltype(options.axes)>();
  options.start = given["start"].cast<std::string>();
  options.list = given["list"].cast<decltype(options.list)>();
  options.first = given["first"].cast<decltype(options.first)>();
  options.only = given["only"].cast<decltype(options.only)>();
  options.project = given["project"].cast<bool>();
  options.diverse = given["diverse"].cast<decltype(options.diverse)>();
  options.centre = given["centre"].cast<bool>();
  options.sample = given["sample"].cast<decltype(options.sample)>();
  options.seed = given["seed"].cast<decltype(options.seed)>();
  options.within = given["within"].cast<decltype(options.within)>();
  options.then = given["then"].cast<decltype(options.then)>();
  options.blocks = given["blocks"].cast<bool>();
  options.check = given["check"].cast<std::string>();
  options.check_point = given["check_point"].cast<decltype(options.check_point)>();
  options.export_file = given["export"].cast<std::string>();
  return std::make_unique<Job>([=](Job& job) { return solve(*model, cancelled_by(job, options)); });
}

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

py::dict python_stats(const Stats& s) {
  using py::arg;
  return py::dict(arg("simplex_pivots") = s.simplex_pivots,
                  arg("hint_iterations") = s.hint_iterations, arg("bases") = s.bases,
                  arg("pivots") = s.pivots, arg("intermediate_rays") = s.intermediate_rays,
                  arg("peak_rays") = s.peak_rays);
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
  py::object operator()(const Verdict& verdict) const {
    return py::make_tuple(verdict.accepted, verdict.complete, text_of(verdict.text));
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

void bind_inputs(py::module_& module) {
  py::class_<Model, std::shared_ptr<Model>>(module, "Model")
      .def(py::init())
      .def_static("load", start_load<Model>)
      .def("add_variable", &Model::add_variable)
      .def("add_constraint", &Model::add_constraint)
      .def("minimize", &Model::minimize)
      .def("maximize", &Model::maximize)
      .def("mark_relaxed", &Model::mark_relaxed)
      .def("names",
           [](const Model& model, bool of_variables) {
             std::vector<std::string> names(of_variables ? model.variable_count()
                                                         : model.constraint_count());
             for (std::size_t i = 0; i < names.size(); ++i) {
               names[i] = of_variables ? model.variable_name(i) : model.constraint_name(i);
             }
             return names;
           })
      .def("solve", start_solve)
      .def("verify", start_verify<Model>);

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
      .def("rows",
           [](const Polyhedron& polyhedron) {
             Fractions fractions;
             py::list rows;
             for (std::size_t i = 0; i < polyhedron.row_count(); ++i) {
               rows.append(python_row(polyhedron.row(i), fractions));
             }
             return rows;
           })
      .def("enumerate", start_enumerate)
      .def("verify", start_verify<Polyhedron>);
}

py::object python_range(const OptimalSet& set, std::size_t coordinate) {
  if (!set.has_range(coordinate)) return py::none();
  Fractions fractions;
  const Range range = set.range(coordinate);
  return py::make_tuple(range.lower ? fractions(*range.lower) : py::none(),
                        range.upper ? fractions(*range.upper) : py::none());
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
      .def("write", start_write);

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
  bind_answers(module);
  bind_inputs(module);
}
