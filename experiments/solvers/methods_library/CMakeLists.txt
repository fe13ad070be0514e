add_library(pocketpath_methods MODULE methods_library.cpp)
pocketpath_configure(pocketpath_methods)
target_link_libraries(pocketpath_methods PRIVATE pocketpath_library)
target_link_options(pocketpath_methods PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(pocketpath_methods PROPERTIES PREFIX "" OUTPUT_NAME methods
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
