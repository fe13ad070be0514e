# Compiler settings and the one-target-a-folder rule.

function(pocketpath_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden)
  # The predicates' error bounds, and the generators' bytes, assume no fused multiply-add.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
                         -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${POCKETPATH_WERROR}>:-Werror>)
  if(POCKETPATH_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${POCKETPATH_SANITIZE}
                           -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${POCKETPATH_SANITIZE})
  endif()
endfunction()

# For the sources of quick queries. The compiler would pair a point's coordinates in a vector by way
# of memory, and that load must wait for both stores.
function(pocketpath_unpaired)
  set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -fno-tree-slp-vectorize)
endfunction()

# Lets `target`, and whatever links to it, include "<folder>/...". The source root is on no include
# path, so an include against the direction of the links does not compile.
function(pocketpath_expose_folder target folder)
  set(root ${PROJECT_BINARY_DIR}/headers/${target})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# Makes the static library pocketpath_<folder> of the .cpp files in the calling folder and in the
# subfolders listed after it.
function(pocketpath_folder folder)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${patterns})
  add_library(pocketpath_${folder} STATIC ${sources})
  pocketpath_configure(pocketpath_${folder})
  pocketpath_expose_folder(pocketpath_${folder} ${folder})
endfunction()

# Links `target` to each pocketpath_<folder> listed.
function(pocketpath_link target)
  list(TRANSFORM ARGN PREPEND pocketpath_ OUTPUT_VARIABLE libraries)
  target_link_libraries(${target} PUBLIC ${libraries})
endfunction()
