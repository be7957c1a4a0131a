# The Python package. python/ in the build folder holds all of it, so PYTHONPATH can point there.

# FindPython would keep the headers of the interpreter that this folder was last configured for.
if(NOT "${Python_EXECUTABLE}" STREQUAL "${RUNCUT_LAST_PYTHON}")
  get_directory_property(remembered CACHE_VARIABLES)
  list(FILTER remembered INCLUDE REGEX "^_Python_")
  foreach(name ${remembered})
    unset(${name} CACHE)
  endforeach()
  set(RUNCUT_LAST_PYTHON "${Python_EXECUTABLE}" CACHE INTERNAL "")
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
find_package(Threads REQUIRED)

set(staged ${PROJECT_BINARY_DIR}/python/runcut)
file(GLOB package_files CONFIGURE_DEPENDS python/runcut/*.py python/runcut/*.pyi python/runcut/py.typed)
file(MAKE_DIRECTORY ${staged})
foreach(file ${package_files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${staged}/${name} SYMBOLIC)
endforeach()

# With the command's own way to find a duty by its name, so that the two cannot drift apart.
file(GLOB sources CONFIGURE_DEPENDS python/src/*.cpp)
Python_add_library(runcut_python MODULE WITH_SOABI ${sources}
                   src/app/edited_schedule.cpp)
set_target_properties(runcut_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${staged}
                      UNITY_BUILD ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(runcut_python PRIVATE src)
target_compile_definitions(runcut_python PRIVATE RUNCUT_VERSION="${PROJECT_VERSION}")
# The bindings spend their time inside Python, so more would only slow the build.
target_compile_options(runcut_python PRIVATE -O1)
target_link_libraries(runcut_python PRIVATE runcut fmt::fmt pybind11::headers Threads::Threads)
target_link_options(runcut_python PRIVATE LINKER:--exclude-libs,ALL)

if(RUNCUT_SANITIZE OR RUNCUT_SANITIZE_THREADS)
  # A plain interpreter cannot load a sanitized module. The linter still finds how to compile it.
  set_target_properties(runcut_python PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

# Debian's Python looks here under both /usr and /usr/local.
set(runcut_python_dir lib/python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}/dist-packages/runcut)
install(TARGETS runcut_python DESTINATION ${runcut_python_dir})
install(FILES ${package_files} DESTINATION ${runcut_python_dir})

if(RUNCUT_TESTS AND RUNCUT_PROGRAMS)
  enable_testing()
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest ${PROJECT_SOURCE_DIR}/python/test)
  set_tests_properties(python PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;RUNCUT_COMMAND=$<TARGET_FILE:runcut_command>")
endif()
