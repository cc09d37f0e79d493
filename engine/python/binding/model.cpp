// A Model: its edits, and solving it. A job works on a copy, which no later edit reaches.
#include "calls.hpp"
#include "estimates.hpp"

namespace optface::python {
namespace {

std::unique_ptr<Job> start_solve(const Model& model, const py::dict& given) {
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
  options.snap = given["snap"].cast<bool>();
  options.blocks = given["blocks"].cast<bool>();
  options.check = given["check"].cast<std::string>();
  options.check_point = given["check_point"].cast<decltype(options.check_point)>();
  options.export_file = given["export"].cast<std::string>();
  return std::make_unique<Job>([=](Job& job) { return solve(model, cancelled_by(job, options)); });
}

std::vector<std::string> names_of(const Model& model, bool of_variables) {
  std::vector<std::string> names(of_variables ? model.variable_count() : model.constraint_count());
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = of_variables ? model.variable_name(i) : model.constraint_name(i);
  }
  return names;
}

py::list python_terms(const Model& model, std::size_t constraint) {
  Fractions fractions;
  py::list terms;
  for (const Term& term : model.terms(constraint)) {
    terms.append(py::make_tuple(term.variable, fractions(term.coefficient.value())));
  }
  return terms;
}

}  // namespace

void bind_model(py::module_& module) {
  py::class_<Model, std::shared_ptr<Model>>(module, "Model")
      .def(py::init())
      .def_static("load", start_load<Model>)
      .def("copy", [](const Model& model) { return model; })
      .def(pickling<Model>())
      .def("add_variable", &Model::add_variable)
      .def("add_constraint", &Model::add_constraint)
      .def("minimize", &Model::minimize)
      .def("maximize", &Model::maximize)
      .def("set_variable_bounds", &Model::set_variable_bounds)
      .def("set_constraint_bounds", &Model::set_constraint_bounds)
      .def("set_cost", &Model::set_cost)
      .def("set_coefficient", &Model::set_coefficient)
      .def("set_terms", &Model::set_terms)
      .def("remove_variables", &Model::remove_variables)
      .def("remove_constraints", &Model::remove_constraints)
      .def("start_from", py::overload_cast<const Solution&>(&Model::start_from))
      .def("start_from", py::overload_cast<const Model&>(&Model::start_from))
      .def("mark_relaxed", &Model::mark_relaxed)
      .def("variable", &Model::variable)
      .def("constraint", &Model::constraint)
      .def("names", names_of)
      .def("variable_bounds",
           [](const Model& m, std::size_t j) { return Fractions()(m.variable_bounds(j)); })
      .def("constraint_bounds",
           [](const Model& m, std::size_t i) { return Fractions()(m.constraint_bounds(i)); })
      .def("cost", [](const Model& m, std::size_t j) { return Fractions()(m.cost(j)); })
      .def("terms", python_terms)
      .def("solve", start_solve)
      .def("estimate", start_estimate<Model>)
      .def("verify", [](const Model& model, const std::string& certificate, const py::dict& given) {
        return start_verify(std::make_shared<Model>(model), certificate, given);
      });
}

}  // namespace optface::python
