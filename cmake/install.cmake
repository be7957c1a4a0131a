# `cmake --install` and the Debian package.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/runcut)
install(TARGETS runcut EXPORT runcut-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/runcut TYPE INCLUDE)
install(EXPORT runcut-targets NAMESPACE runcut:: DESTINATION ${config_dir})
configure_file(cmake/runcut-config.cmake.in runcut-config.cmake @ONLY)
write_basic_package_version_file(runcut-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/runcut-config.cmake
              ${PROJECT_BINARY_DIR}/runcut-config-version.cmake DESTINATION ${config_dir})

install(TARGETS runcut_command)
install(FILES ${PROJECT_BINARY_DIR}/runcut.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/runcut.bash RENAME runcut
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY presets examples DESTINATION ${CMAKE_INSTALL_DATADIR}/runcut)
install(PROGRAMS examples/sweep/step examples/sweep/with-parallel examples/sweep/with-slurm
        DESTINATION ${CMAKE_INSTALL_DATADIR}/runcut/examples/sweep)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(FILES LICENSE RENAME copyright TYPE DOC)

# The library is static, so a program that links it needs the -dev packages that runcut was built
# with. The command does not, which makes them a suggestion.
file(STRINGS scripts/packages.txt library_packages REGEX "^library ")
list(TRANSFORM library_packages REPLACE "^library +" "")
string(REGEX REPLACE "[ ;]+" ", " CPACK_DEBIAN_PACKAGE_SUGGESTS "${library_packages}")

# The module links no libpython, so the command needs no Python.
if(runcut_python_dir)
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", python3, python3-pandas")
  configure_file(cmake/prerm.in prerm @ONLY)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/prerm)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The runcut authors")
set(CPACK_PACKAGE_DESCRIPTION "Reads a timetable and a labour agreement, and builds a day's bus
blocks and driver duties, with a proven lower bound on their cost.
Holds the command, the static C++ library and the Python package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
