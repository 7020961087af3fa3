# Keeps generated/version.def up to date at each build. Only driver/version.cpp includes it, so a
# new commit compiles one file again.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  set(versionFile ${PROJECT_BINARY_DIR}/generated/version.def)
  add_custom_target(
    rockVersion
    COMMAND ${CMAKE_COMMAND} -Drelease=${PROJECT_VERSION} -Dsource=${PROJECT_SOURCE_DIR}
            -Doutput=${versionFile} -P ${CMAKE_CURRENT_LIST_FILE}
    BYPRODUCTS ${versionFile}
    COMMENT "Noting the commit"
    VERBATIM)
  return()
endif()

# With its folder named, git does not take a repository around the source for ours.
set(git git --no-optional-locks --git-dir=${source}/.git --work-tree=${source})
execute_process(COMMAND ${git} rev-parse --short=12 HEAD OUTPUT_VARIABLE commit
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
execute_process(COMMAND ${git} status --porcelain --untracked-files=no OUTPUT_VARIABLE changes
                ERROR_QUIET)
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit unknown)
elseif(NOT changes STREQUAL "")
  string(APPEND commit ", with changes")
endif()
file(CONFIGURE OUTPUT ${output} CONTENT [[
#define ROCK_RELEASE "@release@"
#define ROCK_COMMIT "@commit@"
]] @ONLY)
