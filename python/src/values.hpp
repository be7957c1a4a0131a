// Numbers, texts, paths and dates between Python and C++, and the errors for a wrong one.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>

#include "runcut/problem.hpp"

namespace runcut::python {

namespace py = pybind11;

/// How Python code reaches a value, such as problem.trips[3].id. It is spelled out only for an
/// error. A step is a field, else a key, else an index.
struct Where {
  const char* field = nullptr;
  const Where* outer = nullptr;
  py::handle key;
  std::size_t index = 0;

  [[nodiscard]] std::string text() const;
};

/// Raises TypeError. `wanted` is such as "a whole number".
[[noreturn]] void refuse_type(py::handle given, const Where& where, const std::string& wanted);
/// Throws InputError.
[[noreturn]] void refuse_value(py::handle given, const Where& where, const std::string& remedy);

/// The items of a list or another sequence, in a tuple that no Python code can change meanwhile.
[[nodiscard]] py::tuple items_of(py::handle sequence, const Where& where);

void from_python(py::handle given, const Where& where, bool& value);
void from_python(py::handle given, const Where& where, std::int32_t& value);
void from_python(py::handle given, const Where& where, std::uint32_t& value);
void from_python(py::handle given, const Where& where, std::uint64_t& value);
void from_python(py::handle given, const Where& where, double& value);
void from_python(py::handle given, const Where& where, std::string& value);
/// None is the empty path.
void from_python(py::handle given, const Where& where, std::filesystem::path& value);
void from_python(py::handle given, const Where& where, std::chrono::year_month_day& value);
/// A plain str has no code and no place.
void from_python(py::handle given, const Where& where, Notice& value);

[[nodiscard]] py::object to_python(bool value);
[[nodiscard]] py::object to_python(std::int32_t value);
[[nodiscard]] py::object to_python(std::uint32_t value);
[[nodiscard]] py::object to_python(std::uint64_t value);
[[nodiscard]] py::object to_python(double value);
/// Bytes that are no UTF-8 become surrogates, and come back as they were.
[[nodiscard]] py::object to_python(const std::string& value);
[[nodiscard]] py::object to_python(const std::filesystem::path& value);
[[nodiscard]] py::object to_python(const std::chrono::year_month_day& value);
[[nodiscard]] py::object to_python(const Notice& value);

/// Takes over the result of a call to Python's C API, and throws its error if it is null.
[[nodiscard]] py::object owned(PyObject* result);

}  // namespace runcut::python
