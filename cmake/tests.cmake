# A test program for each folder of test/: `rules_test` for test/rules, and so on.

find_package(GTest REQUIRED)

# These sanitizers watch the product alone. The tests' own code is then compiled as in any other
# build, so a compiler cache has it already.
if(RUNCUT_SANITIZE)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "${runcut_plain_options}")
endif()

# Brute force, which most of the solver's tests wait for.
file(GLOB sources CONFIGURE_DEPENDS test/support/*.cpp)
add_library(runcut_test_support STATIC ${sources})
target_include_directories(runcut_test_support PRIVATE src test)
target_compile_options(runcut_test_support PRIVATE -O1 ${runcut_asserting})
target_link_libraries(runcut_test_support PUBLIC runcut)

function(runcut_add_test part)
  file(GLOB sources CONFIGURE_DEPENDS test/${part}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${part}_test ${sources})
  target_include_directories(${part}_test PRIVATE src test)
  # Most tests take longer to compile than to run, but not those that use brute force.
  target_compile_options(${part}_test PRIVATE $<IF:$<IN_LIST:${part},pricing$<SEMICOLON>search$<SEMICOLON>solve>,-Og,-O0>
                         ${runcut_asserting})
  target_compile_definitions(${part}_test PRIVATE RUNCUT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${part}_test PRIVATE ${ARGN} runcut_test_support fmt::fmt PkgConfig::RUNCUT_DEPS
                        GTest::gmock GTest::gtest_main rapidcheck)
  add_test(NAME ${part} COMMAND ${part}_test)
endfunction()

foreach(part ${runcut_parts})
  runcut_add_test(${part})
endforeach()
# The longest starts first.
set_tests_properties(solve PROPERTIES COST 1000)

# It links the solver alone, so that a build with ThreadSanitizer is short.
add_executable(threads_test test/threads/threads_test.cpp)
target_include_directories(threads_test PRIVATE test)
target_compile_options(threads_test PRIVATE -O0 ${runcut_asserting})
target_link_libraries(threads_test PRIVATE runcut_model runcut_text runcut_network runcut_pricing
                      runcut_master runcut_search runcut_check runcut_solve GTest::gtest_main)
add_test(NAME threads COMMAND threads_test)

if(RUNCUT_PROGRAMS)
  runcut_add_test(app runcut_app runcut_harness)
  target_compile_definitions(app_test PRIVATE RUNCUT_BINARY_DIR="${PROJECT_BINARY_DIR}")
  add_dependencies(app_test runcut_command bench_cases bench_generate bench_mdvsp
                   bench_bdsp bench_drivers)
  runcut_add_test(released)
  target_compile_definitions(released_test PRIVATE RUNCUT_BINARY_DIR="${PROJECT_BINARY_DIR}")
  add_dependencies(released_test runcut_command)
endif()

# Other projects link these files. Compiling them here puts them before the warnings and the linter.
file(GLOB sources CONFIGURE_DEPENDS fuzz/*.cpp test/package/client/*.cpp)
add_library(runcut_satellites OBJECT ${sources})
set_target_properties(runcut_satellites PROPERTIES UNITY_BUILD OFF)
target_compile_options(runcut_satellites PRIVATE -O0)
target_link_libraries(runcut_satellites PRIVATE runcut_model)
