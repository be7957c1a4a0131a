cmake_minimum_required(VERSION 3.22)
project(client LANGUAGES CXX)

if(RUNCUT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(runcut GIT_REPOSITORY ${RUNCUT_GIT_URL} GIT_TAG ${RUNCUT_GIT_TAG})
  FetchContent_MakeAvailable(runcut)
else()
  find_package(runcut 0.1 REQUIRED)
endif()

add_executable(client client.cpp)
set_target_properties(client PROPERTIES UNITY_BUILD OFF)
target_link_libraries(client PRIVATE runcut::runcut)
