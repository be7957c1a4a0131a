# Builds the files of presets/ into the library, so that it needs none at run time.

function(runcut_build_in folder generated)
  file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../${folder}/*.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(initializers "")
  foreach(file ${files})
    cmake_path(GET file STEM name)
    file(READ ${file} text)
    string(APPEND initializers "Preset{\"${name}\", R\"toml(${text})toml\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${generated} CONTENT "@initializers@" @ONLY)
endfunction()

runcut_build_in(presets preset_files.inc)
runcut_build_in(presets/law law_files.inc)
runcut_build_in(presets/format-1 format_1_files.inc)
target_include_directories(runcut_rules PRIVATE ${PROJECT_BINARY_DIR}/generated)
