set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR unused)
find_package(CGAL REQUIRED)

pocketpath_folder(geometry domain sight cones hubs wavefront)
pocketpath_link(pocketpath_geometry support)
target_link_libraries(pocketpath_geometry PRIVATE CGAL::CGAL)

# CGAL's arrangement casts its own records down to handle types that they do not have.
if(POCKETPATH_SANITIZE)
  set_property(SOURCE arrangement.cpp PROPERTY COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

pocketpath_unpaired(sight/flat_mesh.cpp sight/free_mesh.cpp)
