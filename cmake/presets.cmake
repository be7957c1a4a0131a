# Builds presets/*.toml into the library, so that it needs no files at run time.

file(GLOB preset_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/../presets/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${preset_files})

set(preset_initializers "")
foreach(preset_file ${preset_files})
  cmake_path(GET preset_file STEM preset_name)
  file(READ ${preset_file} preset_text)
  string(APPEND preset_initializers "Preset{\"${preset_name}\", R\"toml(${preset_text})toml\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/preset_files.inc
     CONTENT "@preset_initializers@" @ONLY)
target_include_directories(runcut_config PRIVATE ${PROJECT_BINARY_DIR}/generated)
