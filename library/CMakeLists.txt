pocketpath_folder(library)
pocketpath_link(pocketpath_library geometry formats generators baselines oracle)

# What users link to: the interface in include/pocketpath, with every dependency kept inside.
add_library(pocketpath_shared SHARED generate.cpp oracle.cpp oracle_batches.cpp oracle_build.cpp
            released_abi.cpp)
add_library(pocketpath::pocketpath ALIAS pocketpath_shared)
pocketpath_configure(pocketpath_shared)
target_link_libraries(pocketpath_shared PRIVATE pocketpath_library)
target_include_directories(pocketpath_shared PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_options(pocketpath_shared PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(pocketpath_shared PROPERTIES OUTPUT_NAME pocketpath EXPORT_NAME pocketpath
                      VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}
                      LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
