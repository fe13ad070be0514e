pocketpath_tests(fuzz experiments)

# The fuzzer needs clang, and POCKETPATH_SANITIZE=fuzzer-no-link,address,undefined.
if(POCKETPATH_SANITIZE MATCHES "fuzzer")
  add_executable(fuzzer libfuzzer/entry.cpp targets.cpp sweep_targets.cpp)
  pocketpath_configure(fuzzer)
  pocketpath_expose_folder(fuzzer tests)
  pocketpath_link(fuzzer experiments)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
else()
  # Compiled all the same, so that the warnings and clang-tidy cover it.
  add_library(fuzzer_entry OBJECT libfuzzer/entry.cpp)
  pocketpath_configure(fuzzer_entry)
  pocketpath_link(fuzzer_entry test_support)
endif()
