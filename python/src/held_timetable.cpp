#include "held_timetable.hpp"

#include "convert.hpp"

namespace runcut::python {
namespace {

struct HeldTimetable {
  SharedTimetable value;
};

}  // namespace

void define_timetable(py::module_& core) {
  py::class_<HeldTimetable>(core, "Timetable")
      .def(py::init([](py::handle state) {
        return HeldTimetable{
            std::make_shared<timetable::Timetable>(argument<timetable::Timetable>(state, "state"))};
      }))
      .def("__reduce__",
           [](const HeldTimetable& held) {
             return py::make_tuple(py::type::of<HeldTimetable>(),
                                   py::make_tuple(to_python(*held.value)));
           })
      .def("__deepcopy__", [](py::object self, py::handle /*memo*/) { return self; });
}

py::object to_python(const SharedTimetable& value) {
  return value ? py::cast(HeldTimetable{value}) : py::object(py::none());
}

void from_python(py::handle given, const Where& where, SharedTimetable& value) {
  if (py::isinstance<HeldTimetable>(given)) {
    value = given.cast<HeldTimetable>().value;
  } else if (!given.is_none()) {
    refuse_type(given, where, "the timetable of a loaded problem, or None");
  }
}

}  // namespace runcut::python
