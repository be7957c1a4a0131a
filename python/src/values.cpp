#include "values.hpp"

#include <cmath>
#include <limits>
#include <string_view>

#include "runcut/error.hpp"

namespace runcut::python {
namespace {

std::string short_repr(py::handle value) {
  return py::str(py::module_::import("reprlib").attr("repr")(value));
}

/// NumPy's, which a pandas frame gives, is no subclass of Python's.
bool is_bool(py::handle value) {
  return PyBool_Check(value.ptr()) ||
         std::string_view(Py_TYPE(value.ptr())->tp_name).starts_with("numpy.bool");
}

template <class Integer>
Integer integer_of(py::handle given, const Where& where) {
  if (is_bool(given) || PyIndex_Check(given.ptr()) == 0) {
    refuse_type(given, where, "a whole number");
  }
  const py::object number = owned(PyNumber_Index(given.ptr()));
  using Limits = std::numeric_limits<Integer>;
  if (number < py::int_(Limits::min()) || number > py::int_(Limits::max())) {
    refuse_value(given, where,
                 "Give a number from " + std::to_string(Limits::min()) + " to " +
                     std::to_string(Limits::max()) + ".");
  }
  return number.cast<Integer>();
}

}  // namespace

py::object owned(PyObject* result) {
  if (result == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::object>(result);
}

std::string Where::text() const {
  const std::string before = outer == nullptr ? "" : outer->text();
  if (field != nullptr) {
    return before.empty() ? field : before + "." + field;
  }
  return before + "[" + (key ? short_repr(key) : std::to_string(index)) + "]";
}

void refuse_type(py::handle given, const Where& where, const std::string& wanted) {
  throw py::type_error(where.text() + " must be " + wanted + ", not " + short_repr(given) + ".");
}

void refuse_value(py::handle given, const Where& where, const std::string& remedy) {
  throw InputError({}, 0, where.text() + " cannot be " + short_repr(given) + ".", remedy);
}

// An iterator would be empty the second time that its problem is used.
py::tuple items_of(py::handle sequence, const Where& where) {
  PyObject* const given = sequence.ptr();
  if (PySequence_Check(given) == 0 || PyUnicode_Check(given) || PyBytes_Check(given)) {
    refuse_type(sequence, where, "a list");
  }
  return owned(PySequence_Tuple(given));
}

void from_python(py::handle given, const Where& where, bool& value) {
  if (!is_bool(given)) {
    refuse_type(given, where, "True or False");
  }
  value = given.cast<bool>();
}

void from_python(py::handle given, const Where& where, std::int32_t& value) {
  value = integer_of<std::int32_t>(given, where);
}

void from_python(py::handle given, const Where& where, std::uint32_t& value) {
  value = integer_of<std::uint32_t>(given, where);
}

void from_python(py::handle given, const Where& where, std::uint64_t& value) {
  value = integer_of<std::uint64_t>(given, where);
}

void from_python(py::handle given, const Where& where, double& value) {
  if (is_bool(given) || PyNumber_Check(given.ptr()) == 0) {
    refuse_type(given, where, "a number");
  }
  value = owned(PyNumber_Float(given.ptr())).cast<double>();
  if (std::isnan(value)) {
    refuse_value(given, where, "Give a number.");
  }
}

void from_python(py::handle given, const Where& where, std::string& value) {
  if (!PyUnicode_Check(given.ptr())) {
    refuse_type(given, where, "a str");
  }
  value = py::bytes(owned(PyUnicode_AsEncodedString(given.ptr(), "utf-8", "surrogateescape")));
}

void from_python(py::handle given, const Where& where, std::filesystem::path& value) {
  if (given.is_none()) {
    value.clear();
    return;
  }
  if (!PyUnicode_Check(given.ptr()) && !py::hasattr(given, "__fspath__")) {
    refuse_type(given, where, "a path");
  }
  const std::string name = py::bytes(py::module_::import("os").attr("fsencode")(given));
  if (name.find('\0') != std::string::npos) {
    refuse_value(given, where, "Give a path with no zero byte.");
  }
  value = name;
}

void from_python(py::handle given, const Where& where, std::chrono::year_month_day& value) {
  const py::object date = py::module_::import("datetime").attr("date");
  auto day = py::reinterpret_borrow<py::object>(given);
  if (PyUnicode_Check(given.ptr())) {
    try {
      day = date.attr("fromisoformat")(given);
    } catch (const py::error_already_set&) {
      refuse_value(given, where, "Give a date as YYYY-MM-DD.");
    }
  } else if (!py::isinstance(given, date)) {
    refuse_type(given, where, "a date");
  }
  value = std::chrono::year(day.attr("year").cast<int>()) / day.attr("month").cast<int>() /
          day.attr("day").cast<int>();
}

void from_python(py::handle given, const Where& where, Notice& value) {
  from_python(given, where, value.message);
  if (py::isinstance(given, py::module_::import("runcut").attr("Notice"))) {
    from_python(py::getattr(given, "code"), Where{"code", &where}, value.code);
    from_python(py::getattr(given, "file"), Where{"file", &where}, value.file);
    if (const py::object line = given.attr("line"); !line.is_none()) {
      from_python(line, Where{"line", &where}, value.line);
    }
  }
}

py::object to_python(const Notice& value) {
  const py::object line = value.line > 0 ? to_python(value.line) : py::object(py::none());
  return py::module_::import("runcut").attr("Notice")(
      to_python(value.message), to_python(value.code), to_python(value.file), line);
}

py::object to_python(bool value) { return py::bool_(value); }
py::object to_python(std::int32_t value) { return py::int_(value); }
py::object to_python(std::uint32_t value) { return py::int_(value); }
py::object to_python(std::uint64_t value) { return py::int_(value); }
py::object to_python(double value) { return py::float_(value); }

py::object to_python(const std::string& value) {
  return owned(PyUnicode_DecodeUTF8(value.data(), std::ssize(value), "surrogateescape"));
}

py::object to_python(const std::filesystem::path& value) {
  if (value.empty()) {
    return py::none();
  }
  return py::module_::import("pathlib").attr("Path")(
      owned(PyUnicode_DecodeFSDefault(value.c_str())));
}

py::object to_python(const std::chrono::year_month_day& value) {
  return py::module_::import("datetime")
      .attr("date")(static_cast<int>(value.year()), static_cast<unsigned>(value.month()),
                    static_cast<unsigned>(value.day()));
}

}  // namespace runcut::python
