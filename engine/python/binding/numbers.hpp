// Between Python's numbers and GMP's. Large integers cross in hexadecimal, which takes linear time
// and is free of Python's limit on decimal digits.
#pragma once

#include <pybind11/pybind11.h>

#include <map>
#include <optface/optface.hpp>
#include <utility>

namespace optface::python {

namespace py = pybind11;

inline mpz_class integer_of(py::handle value) {
  int overflow = 0;
  const long small = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (overflow == 0) return small;
  const auto digits = py::reinterpret_steal<py::str>(PyNumber_ToBase(value.ptr(), 16));
  if (!digits) throw py::error_already_set();
  return mpz_class(std::string(digits), 0);
}

// From an int, a float, a str or a Fraction. Every float of Python's becomes a rational here.
inline Number number_of(py::handle value) {
  if (PyFloat_Check(value.ptr())) return PyFloat_AsDouble(value.ptr());
  if (PyLong_Check(value.ptr())) return integer_of(value);
  if (PyUnicode_Check(value.ptr())) return std::string(py::str(value));
  return mpq_class(integer_of(value.attr("numerator")), integer_of(value.attr("denominator")));
}

inline py::int_ python_integer(const mpz_class& value) {
  if (value.fits_slong_p()) return value.get_si();
  PyObject* const result = PyLong_FromString(value.get_str(16).c_str(), nullptr, 16);
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::int_>(result);
}

// Makes Fractions. That is slow and answers repeat few values, so it shares the small ones.
class Fractions {
 public:
  py::object operator()(const mpq_class& value) {
    if (!value.get_num().fits_slong_p() || !value.get_den().fits_slong_p()) return make(value);
    if (shared_.size() == kMostShared) shared_.clear();
    const std::pair key(value.get_num().get_si(), value.get_den().get_si());
    if (const auto found = shared_.find(key); found != shared_.end()) return found->second;
    return shared_.emplace(key, make(value)).first->second;
  }

  py::tuple operator()(const Vector& values) {
    py::tuple result(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) result[i] = (*this)(values[i]);
    return result;
  }

  py::tuple operator()(const Range& range) {
    return py::make_tuple(range.lower ? (*this)(*range.lower) : py::none(),
                          range.upper ? (*this)(*range.upper) : py::none());
  }

 private:
  static constexpr std::size_t kMostShared = 4096;

  py::object make(const mpq_class& value) const {
    return type_(python_integer(value.get_num()), python_integer(value.get_den()));
  }

  py::object type_ = py::module_::import("fractions").attr("Fraction");
  std::map<std::pair<long, long>, py::object> shared_;
};

}  // namespace optface::python

// Lets a bound function take a Number.
template <>
struct pybind11::detail::type_caster<optface::Number> {
  PYBIND11_TYPE_CASTER(optface::Number, const_name("number"));
  type_caster() : value(0) {}
  bool load(handle source, bool /*convert*/) {
    value = optface::python::number_of(source);
    return true;
  }
};

// Likewise a Term, from a pair (variable, coefficient).
template <>
struct pybind11::detail::type_caster<optface::Term> {
  PYBIND11_TYPE_CASTER(optface::Term, const_name("term"));
  type_caster() : value{0, 0} {}
  bool load(handle source, bool /*convert*/) {
    const auto pair = source.cast<tuple>();
    value = {pair[0].cast<std::size_t>(), optface::python::number_of(pair[1])};
    return true;
  }
};
