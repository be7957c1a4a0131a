# Compiler settings. All are scoped to this folder, so none reaches a project that embeds runcut.
# There is no -march: the vector code picks its instruction set at run time.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# The library may end up in a shared one, as in the Python module. Its functions stay free to inline.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<BOOL:${RUNCUT_WERROR}>:-Werror>)

get_directory_property(runcut_plain_options COMPILE_OPTIONS)

# UBSan's tests of each pointer take a third of the time, and AddressSanitizer stops at a bad one.
if(RUNCUT_SANITIZE)
  add_compile_options(-O0 -fsanitize=address,undefined -fno-sanitize=null,alignment,pointer-overflow,vptr,object-size
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

if(RUNCUT_SANITIZE_THREADS)
  add_compile_options(-O0 -fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

# For the solver and the tests. The rest has no assertions.
set(runcut_asserting $<$<BOOL:${RUNCUT_ASSERTIONS}>:-UNDEBUG>)

# With CMAKE_UNITY_BUILD a folder is one unit, so that the standard headers are parsed once for it.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Highway compiles a file once for each instruction set by including it in itself, which works only
# for a file that is a unit of its own.
function(runcut_keep_dispatch_out_of_unity)
  foreach(source ${ARGN})
    file(STRINGS ${source} dispatch REGEX "hwy/foreach_target\\.h" LIMIT_COUNT 1)
    if(dispatch)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()
