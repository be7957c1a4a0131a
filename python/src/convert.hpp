// Copies the public structs to and from Python. No Python object points into a C++ one, so none can
// dangle, and Python code may change a problem while it is being solved.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "fields.hpp"
#include "held_timetable.hpp"
#include "values.hpp"

namespace runcut::python {

template <class Type>
concept IsEnum = std::is_enum_v<Type>;
template <class Type>
concept IsMap = requires {
  typename Type::mapped_type;
};

template <IsEnum Enum>
py::object to_python(Enum value);
template <HasFields Struct>
py::object to_python(const Struct& record);

/// `from` is a keyword there.
constexpr const char* attribute_for(const char* field) {
  return std::string_view(field) == "from" ? "from_" : field;
}

/// The reference is never given back, since the interpreter may end before a static's destructor.
template <HasFields Struct>
py::handle python_class() {
  static py::handle found;
  if (!found) {
    found = py::object(py::module_::import("runcut").attr(Fields<Struct>::class_name)).release();
  }
  return found;
}

template <class Item>
py::object to_python(const std::optional<Item>& value);

template <class First, class Second>
py::object to_python(const std::pair<First, Second>& pair) {
  return py::make_tuple(to_python(pair.first), to_python(pair.second));
}

template <class Item>
py::object to_python(const std::vector<Item>& items) {
  py::list list;
  for (const Item& item : items) {
    list.append(to_python(item));
  }
  return list;
}

template <IsMap Map>
py::object to_python(const Map& items) {
  py::dict dict;
  for (const auto& [key, item] : items) {
    dict[to_python(key)] = to_python(item);
  }
  return dict;
}

template <class Item>
py::object to_python(const std::optional<Item>& value) {
  return value ? to_python(*value) : py::object(py::none());
}

template <IsEnum Enum>
py::object to_python(Enum value) {
  return owned(PyUnicode_InternFromString(word_for(value)));
}

template <HasFields Struct>
py::object to_python(const Struct& record) {
  if constexpr (Fields<Struct>::keywords) {
    py::dict made;
    Fields<Struct>::each(
        record, [&](const char* field, const auto& value) { made[field] = to_python(value); });
    return made;
  } else {
    auto* const type = reinterpret_cast<PyTypeObject*>(python_class<Struct>().ptr());
    py::object made = owned(type->tp_alloc(type, 0));
    Fields<Struct>::each(record, [&](const char* field, const auto& value) {
      py::setattr(made, attribute_for(field), to_python(value));
    });
    return made;
  }
}

// Through Where, argument-dependent lookup finds every from_python, in whatever order.

template <IsEnum Enum>
void from_python(py::handle given, const Where& where, Enum& value) {
  std::string word;
  from_python(given, where, word);
  std::string choices;
  for (int index = 0; const char* const choice = word_for(static_cast<Enum>(index)); ++index) {
    if (word == choice) {
      value = static_cast<Enum>(index);
      return;
    }
    choices.append(index == 0 ? "" : ", ").append(choice);
  }
  refuse_value(given, where, "Give one of: " + choices + ".");
}

template <class Item>
void from_python(py::handle given, const Where& where, std::optional<Item>& value) {
  if (!given.is_none()) {
    from_python(given, where, value.emplace());
  }
}

template <class First, class Second>
void from_python(py::handle given, const Where& where, std::pair<First, Second>& pair) {
  if (!PyTuple_Check(given.ptr()) || PyTuple_Size(given.ptr()) != 2) {
    refuse_type(given, where, "a pair of indices");
  }
  from_python(PyTuple_GetItem(given.ptr(), 0), where, pair.first);
  from_python(PyTuple_GetItem(given.ptr(), 1), where, pair.second);
}

template <class Item>
void from_python(py::handle given, const Where& where, std::vector<Item>& items) {
  const py::tuple sequence = items_of(given, where);
  items = std::vector<Item>(sequence.size());
  Where inner{.outer = &where};
  for (const py::handle item : sequence) {
    from_python(item, inner, items[inner.index]);
    ++inner.index;
  }
}

template <class Item>
void from_python(py::handle given, const Where& where, std::set<Item>& items) {
  std::vector<Item> listed;
  from_python(given, where, listed);
  items = {listed.begin(), listed.end()};
}

template <IsMap Map>
void from_python(py::handle given, const Where& where, Map& items) {
  if (!PyDict_Check(given.ptr())) {
    refuse_type(given, where, "a dict");
  }
  const std::string keys = "each key of " + where.text();
  for (const auto& entry : py::dict(owned(PyDict_Copy(given.ptr())))) {
    typename Map::key_type key{};
    from_python(entry.first, Where{keys.c_str()}, key);
    from_python(entry.second, Where{.outer = &where, .key = entry.first}, items[key]);
  }
}

/// The solver's threads call no Python: see watched_solve.hpp.
template <class Signature>
void from_python(py::handle /*given*/, const Where& /*where*/, std::function<Signature>& /*hook*/) {
}

template <HasFields Struct>
void from_python(py::handle given, const Where& where, Struct& record) {
  if constexpr (Fields<Struct>::keywords) {
    Fields<Struct>::each(record, [&](const char* field, auto& value) {
      from_python(py::object(given[field]), Where{field}, value);
    });
  } else {
    if (!py::isinstance(given, python_class<Struct>())) {
      refuse_type(given, where, std::string("a runcut.") + Fields<Struct>::class_name);
    }
    Fields<Struct>::each(record, [&](const char* field, auto& value) {
      const char* const name = attribute_for(field);
      from_python(py::getattr(given, name), Where{name, &where}, value);
    });
  }
}

/// The argument `name` of a Python function.
template <class Value>
[[nodiscard]] Value argument(py::handle given, const char* name) {
  Value value{};
  from_python(given, Where{name}, value);
  return value;
}

}  // namespace runcut::python
