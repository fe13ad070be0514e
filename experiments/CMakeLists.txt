find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json REQUIRED)

pocketpath_folder(experiments counts drawing measure processes race solvers toml worst_case
                  sweep sweep/running sweep/slurm sweep/spec sweep/store)
pocketpath_link(pocketpath_experiments library generators)
target_link_libraries(pocketpath_experiments
                      PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

# Nothing in these is timed, and they compile much faster so.
file(GLOB_RECURSE untimed processes/*.cpp sweep/*.cpp toml/*.cpp solvers/solver_table.cpp
     solvers/solver_message.cpp)
set_property(SOURCE ${untimed} PROPERTY COMPILE_OPTIONS -O1)

find_path(POCKETPATH_VALGRIND_HEADERS valgrind/callgrind.h)
if(POCKETPATH_VALGRIND_HEADERS)
  set_property(SOURCE counts/valgrind_meter.cpp PROPERTY COMPILE_DEFINITIONS POCKETPATH_HAS_VALGRIND)
endif()
add_subdirectory(solvers/methods_library)

# Provenance. The settings are known now; the commit is filled in at each build.
string(TOUPPER "${CMAKE_BUILD_TYPE}" config)
set(options "$<JOIN:$<TARGET_PROPERTY:pocketpath_experiments,COMPILE_OPTIONS>, >")
set(libraries)
foreach(library fmt TBB tomlplusplus nlohmann_json)
  string(APPEND libraries "${library} ${${library}_VERSION} ")
endforeach()
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
file(GENERATE OUTPUT ${build_info}.in CONTENT "#include \"experiments/sweep/store/build_info.h\"
const pocketpath::BuildInfo pocketpath::kBuildInfo = {
    \"${PROJECT_VERSION}\", \"@commit@\", @dirty@,
    \"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\", \"${CMAKE_BUILD_TYPE}\",
    R\"flags(${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${config}} ${options})flags\",
    \"${libraries}\"};
")
add_custom_target(pocketpath_build_info BYPRODUCTS ${build_info} VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
                          -DTEMPLATE=${build_info}.in -DOUTPUT=${build_info}
                          -P ${CMAKE_CURRENT_SOURCE_DIR}/sweep/store/build_info.cmake)
target_sources(pocketpath_experiments PRIVATE ${build_info})
add_dependencies(pocketpath_experiments pocketpath_build_info)
