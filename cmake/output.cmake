# The pages that runcut writes, each joined from its sources into a header. This is done when
# configuring, so that the headers are there for linters too; editing a source configures again.

function(runcut_join_sources variable)
  set(joined "")
  foreach(path ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND joined "${text}")
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

# Gives `target` the header pages/NAME.hpp, from the shared charts and then these files of `folder`.
function(runcut_embed_page NAME target folder)
  set(web ${PROJECT_SOURCE_DIR}/src/output/web)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/${folder}/)
  set(sources ${web}/charts/base.css ${web}/charts/charts.css ${web}/charts/elements.js
              ${web}/charts/axes.js ${web}/charts/step_plot.js ${web}/charts/range_plot.js ${ARGN})
  foreach(kind html css js)
    set(of_kind ${sources})
    list(FILTER of_kind INCLUDE REGEX "\\.${kind}$")
    runcut_join_sources(${kind} ${of_kind})
  endforeach()
  configure_file(${web}/page_source.hpp.in ${PROJECT_BINARY_DIR}/generated/pages/${NAME}.hpp @ONLY)
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()

runcut_embed_page(report runcut_output src/output/web/report
                  page.html page.css gantt.css recovery.css shifts.css paddle.css print.css
                  schedule.js overview.js garages.js gantt.js timeline.js plots.js recovery.js shifts.js
                  paddles.js main.js)
runcut_embed_page(comparison runcut_compare src/compare page.html page.css page.js)
