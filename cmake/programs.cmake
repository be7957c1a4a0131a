# The command, and a benchmark program for each file in bench/.

find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/app/cli/*.cpp)
add_library(runcut_cli STATIC ${sources})
target_include_directories(runcut_cli PUBLIC src)
target_link_libraries(runcut_cli PUBLIC runcut fmt::fmt PRIVATE CLI11::CLI11)

file(GLOB sources CONFIGURE_DEPENDS src/app/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(runcut_app STATIC ${sources})
target_link_libraries(runcut_app PUBLIC runcut_cli Threads::Threads)

add_executable(runcut_command src/app/main.cpp)
set_target_properties(runcut_command PROPERTIES OUTPUT_NAME runcut)
target_compile_definitions(runcut_command PRIVATE RUNCUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(runcut_command PRIVATE runcut_app)

add_custom_command(OUTPUT runcut.1 runcut.bash
  COMMAND runcut_command --manual > runcut.1
  COMMAND runcut_command --completion > runcut.bash
  DEPENDS runcut_command)
add_custom_target(documented_command DEPENDS runcut.1 runcut.bash)
add_custom_target(programs ALL)
add_dependencies(programs documented_command)

file(GLOB sources CONFIGURE_DEPENDS bench/harness/*.cpp bench/bdsp/*.cpp)
add_library(runcut_harness STATIC ${sources})
target_include_directories(runcut_harness PUBLIC bench)
target_link_libraries(runcut_harness PUBLIC runcut_cli PRIVATE nlohmann_json::nlohmann_json)

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY bench)
  target_link_libraries(bench_${name} PRIVATE runcut_harness)
  add_dependencies(programs bench_${name})
endforeach()
target_link_libraries(bench_workbook PRIVATE PkgConfig::RUNCUT_DEPS)
