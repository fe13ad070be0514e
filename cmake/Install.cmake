# What `cmake --install` and the .deb hold. A project that fetches this one installs the shared
# library alone, which its own programs need in order to run.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

if(NOT PROJECT_IS_TOP_LEVEL)
  install(TARGETS pocketpath_shared LIBRARY NAMELINK_SKIP)
  return()
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pocketpath)
install(TARGETS pocketpath_shared EXPORT pocketpath INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/pocketpath TYPE INCLUDE)
# The library's dependencies are all private, so its exported target is the whole package file.
install(EXPORT pocketpath NAMESPACE pocketpath:: FILE pocketpathConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(pocketpathConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/pocketpathConfigVersion.cmake DESTINATION ${package_folder})

if(POCKETPATH_PROGRAM)
  install(TARGETS pocketpath_cli)
  install(DIRECTORY plots DESTINATION ${CMAKE_INSTALL_DATADIR}/pocketpath
          PATTERN figures EXCLUDE PATTERN publish EXCLUDE PATTERN __pycache__ EXCLUDE)
endif()
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE
        PATTERN *.so EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The pocketpath project" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION "A program that builds, measures and reports on shortest-path oracles,
and a C++ library that answers queries with them.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# What dpkg-shlibdeps cannot see: PROJ is loaded on demand, and `report` runs Python.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS ${POCKETPATH_PROJ_PACKAGE}
       python3 python3-jinja2 "python3-matplotlib (>= 3.6)" python3-numpy python3-scipy)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client, valgrind")
include(CPack)
