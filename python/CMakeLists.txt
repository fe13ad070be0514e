# The Python package, laid out in <build>/python/pocketpath so that it can be imported from there.

# The python3 first on PATH is often not the one that Debian's packages install into.
function(pocketpath_has_numpy result python)
  execute_process(COMMAND ${python} -c "import numpy" RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(Python_EXECUTABLE python3 VALIDATOR pocketpath_has_numpy REQUIRED)
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/pocketpath)
Python_add_library(pocketpath_python MODULE WITH_SOABI core.cpp)
pocketpath_configure(pocketpath_python)
# The library is linked in whole, and only its public headers can be included.
target_include_directories(pocketpath_python PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(pocketpath_python PRIVATE pybind11::headers $<LINK_ONLY:pocketpath_library>)
target_compile_definitions(pocketpath_python PRIVATE POCKETPATH_VERSION="${PROJECT_VERSION}")
target_link_options(pocketpath_python PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(pocketpath_python PROPERTIES OUTPUT_NAME _core
                      LIBRARY_OUTPUT_DIRECTORY ${package})

file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS pocketpath/*.py*)
foreach(source ${sources} ${CMAKE_CURRENT_SOURCE_DIR}/pocketpath/py.typed)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
