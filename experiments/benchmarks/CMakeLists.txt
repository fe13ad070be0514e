# Each NAME.cpp here becomes the program bench_NAME. One with no main() gets Google Benchmark's.
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR unused)
find_package(CGAL REQUIRED)
find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  pocketpath_configure(bench_${name})
  pocketpath_link(bench_${name} library generators)
  target_link_libraries(bench_${name} PRIVATE CGAL::CGAL benchmark::benchmark_main)
  set_target_properties(bench_${name} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
endforeach()

set(methods ${PROJECT_SOURCE_DIR}/experiments/solvers/methods_library)
add_library(bench_slowed MODULE racing/slowed.cpp ${methods}/methods_library.cpp)
set_property(SOURCE ${methods}/methods_library.cpp PROPERTY COMPILE_DEFINITIONS
             pocketpath_solver_distance=unslowed_distance pocketpath_solver_path=unslowed_path)
pocketpath_configure(bench_slowed)
target_link_libraries(bench_slowed PRIVATE pocketpath_library)
target_link_options(bench_slowed PRIVATE LINKER:--version-script=${methods}/exports.map)
set_target_properties(bench_slowed PROPERTIES PREFIX "" OUTPUT_NAME slowed
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
