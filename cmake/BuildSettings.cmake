# The language level, flags and helpers that all host code shares.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
# No NDEBUG: a failed assertion is better than wrong code.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_FLAGS_RELWITHDEBINFO "-O2 -g")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

set(ROCK_WARNINGS -Wall -Wextra)
option(ROCK_WERROR "Treat warnings as errors" OFF)
if(ROCK_WERROR)
  list(APPEND ROCK_WARNINGS -Werror)
endif()
add_compile_options(${ROCK_WARNINGS})
include_directories(${PROJECT_SOURCE_DIR})

set(ROCK_SANITIZE "" CACHE STRING "Sanitizers for host code, as in address,undefined")
if(ROCK_SANITIZE)
  add_compile_options(-fsanitize=${ROCK_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${ROCK_SANITIZE})
endif()

# Sets `variable` to the files that match the patterns, and notices new ones at the next build.
function(rock_glob variable)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# Makes the library `name` from every source file under `folder`.
function(rock_add_stage name folder)
  rock_glob(sources ${folder}/*.cpp)
  add_library(${name} STATIC ${sources})
  target_compile_options(${name} PRIVATE -fno-exceptions)
endfunction()
