# What src/output needs beyond its sources.

# zlib, which libzip brings with it.
target_link_libraries(runcut PRIVATE z)

# Joins the sources of report.html into three strings for src/output/web/html.cpp, and makes a
# fourth of the comparison's style. This is done when configuring, so that the headers are there for
# linters too; editing a source configures again.
function(runcut_read_page_sources variable)
  set(joined "")
  foreach(name ${ARGN})
    set(path ${PROJECT_SOURCE_DIR}/src/output/web/${name})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND joined "${text}")
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

function(runcut_embed_page)
  runcut_read_page_sources(STYLE page.css gantt.css recovery.css shifts.css paddle.css print.css)
  runcut_read_page_sources(SCRIPT common.js schedule.js overview.js garages.js gantt.js timeline.js
                           plots.js recovery.js shifts.js paddles.js main.js)
  runcut_read_page_sources(PAGE page.html)
  set(folder ${PROJECT_BINARY_DIR}/generated)
  configure_file(${PROJECT_SOURCE_DIR}/src/output/web/page.hpp.in ${folder}/output/page.hpp @ONLY)
  runcut_read_page_sources(STYLE ../compare/page.css)
  configure_file(${PROJECT_SOURCE_DIR}/src/output/compare/style.hpp.in ${folder}/output/compare_style.hpp @ONLY)
  target_include_directories(runcut_output PRIVATE ${folder})
endfunction()

runcut_embed_page()
