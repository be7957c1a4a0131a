// A problem's timetable, which Python holds without looking inside. So it costs nothing to pass on.
#pragma once

#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "timetable/timetable.hpp"
#include "values.hpp"

namespace runcut::python {

using SharedTimetable = std::shared_ptr<const timetable::Timetable>;

/// Adds the class Timetable, which can be copied and pickled.
void define_timetable(py::module_& core);

[[nodiscard]] py::object to_python(const SharedTimetable& value);
void from_python(py::handle given, const Where& where, SharedTimetable& value);

/// A city has a million of these, so a pickle has each list of them as bytes.
template <class Item>
concept Packed =
    std::is_same_v<Item, timetable::Call> || std::is_same_v<Item, timetable::TransferCall>;

template <Packed Item>
py::object to_python(const std::vector<Item>& items) {
  return py::bytes(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
}

template <Packed Item>
void from_python(py::handle given, const Where& /*where*/, std::vector<Item>& items) {
  const auto bytes = given.cast<std::string>();
  items.resize(bytes.size() / sizeof(Item));
  bytes.copy(reinterpret_cast<char*>(items.data()), items.size() * sizeof(Item));
}

}  // namespace runcut::python
