// What the parts of the module share: options, and the jobs that take either kind of input.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "job.hpp"
#include "numbers.hpp"

namespace optface::python {

// Each is in the file of its name.
void bind_answers(py::module_& module);
void bind_model(py::module_& module);
void bind_polyhedron(py::module_& module);

// Messages quote file names, which need not be UTF-8.
inline py::str text_of(std::string_view text) {
  return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "backslashreplace");
}

template <class Enum>
Enum option(const py::dict& options, const char* name) {
  return static_cast<Enum>(options[name].cast<int>());
}

inline Limits limits_of(const py::dict& options) {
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

inline py::tuple python_row(const Row& row, Fractions& fractions) {
  return py::make_tuple(static_cast<int>(row.kind), fractions(row.numbers));
}

inline py::dict python_stats(const Stats& s) {
  using py::arg;
  return py::dict(arg("simplex_pivots") = s.simplex_pivots,
                  arg("hint_iterations") = s.hint_iterations, arg("bases") = s.bases,
                  arg("pivots") = s.pivots, arg("intermediate_rays") = s.intermediate_rays,
                  arg("peak_rays") = s.peak_rays);
}

// For a Model or a Solution.
template <class T>
auto pickling() {
  return py::pickle([](const T& object) { return py::bytes(object.to_bytes()); },
                    [](const py::bytes& bytes) { return T::from_bytes(std::string(bytes)); });
}

template <class Input>
std::unique_ptr<Job> start_load(std::string source, bool is_file, bool relax,
                                const std::optional<Number>& infinity, const py::dict& given) {
  return std::make_unique<Job>([=, source = std::move(source), limits = limits_of(given),
                                for_projection = given.contains("for_projection")](Job& job) {
    Loaded<Input> loaded;
    const auto on_note = [&](const std::string& note) { loaded.notes.push_back(note); };
    const auto options =
        cancelled_by(job, ReadOptions{relax, infinity, on_note, limits, for_projection});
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
  options.snap = given["snap"].cast<bool>();
  if constexpr (std::is_same_v<Input, std::string>) {
    options.reading = {given["relax"].cast<bool>(),
                       given["infinity"].cast<std::optional<Number>>()};
  }
  return std::make_unique<Job>(
      [=](Job& job) { return verify(*input, certificate, cancelled_by(job, options)); });
}

}  // namespace optface::python
