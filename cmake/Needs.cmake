# Collects what is missing, so that one run of CMake names it all.

set(missingNeeds "")

# Notes `what` as missing, unless the condition that follows holds.
function(rock_need what purpose debianPackage)
  if(NOT (${ARGN}))
    set(missingNeeds "${missingNeeds}  ${what}: ${purpose} (on Debian, ${debianPackage})\n"
        PARENT_SCOPE)
  endif()
endfunction()

function(rock_stop_if_anything_is_missing)
  if(missingNeeds)
    message(FATAL_ERROR "rockstarc cannot be built without:\n${missingNeeds}"
                        "Name the prefixes of any that you have in -DCMAKE_PREFIX_PATH. "
                        "docs/installing.md says where each is looked for.")
  endif()
endfunction()
