# The fuzz targets are a project of their own, because the readers must be built again by clang with
# coverage. CONTRIBUTING.md has the commands.
cmake_minimum_required(VERSION 3.22)
project(runcut_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only ${sanitizers})
add_link_options(${sanitizers})

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(READER_DEPS REQUIRED IMPORTED_TARGET libzip expat tomlplusplus libutf8proc glib-2.0)

cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)
add_library(runcut_rules STATIC entry.cpp)
foreach(part model text notes timetable gtfs tables rules prepare migration loader)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/src/${part}/*.cpp)
  target_sources(runcut_rules PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${part})
endforeach()
set_target_properties(runcut_rules PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(runcut_rules PUBLIC ${root}/include ${root}/src)
target_link_libraries(runcut_rules PUBLIC fmt::fmt PkgConfig::READER_DEPS csv)
include(${root}/cmake/presets.cmake)

foreach(target table case workbook)
  add_executable(fuzz_${target} ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE runcut_rules)
endforeach()
