# Run at each build, with SOURCE, TEMPLATE and OUTPUT set. Fills the commit and the dirty flag into
# the template, and touches the output only if that changes it.
set(commit "")
set(dirty false)
find_program(git_program git)
if(git_program AND EXISTS ${SOURCE}/.git)
  set(git ${git_program} --no-optional-locks -C ${SOURCE})
  execute_process(COMMAND ${git} rev-parse --verify --quiet HEAD
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND ${git} status --porcelain --untracked-files=no
                  OUTPUT_VARIABLE changed ERROR_QUIET)
  # Sources are globbed, so an untracked one is part of the build.
  execute_process(COMMAND ${git} ls-files --others --exclude-standard --
                          baselines/*.cpp cli/*.cpp experiments/*.cpp formats/*.cpp
                          generators/*.cpp geometry/*.cpp library/*.cpp oracle/*.cpp
                  OUTPUT_VARIABLE added ERROR_QUIET)
  if(NOT "${changed}${added}" STREQUAL "")
    set(dirty true)
  endif()
endif()
configure_file(${TEMPLATE} ${OUTPUT} @ONLY)
