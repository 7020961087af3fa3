# Finds the libraries and tools that rockstarc is built from. On Debian, `./dev build` installs them.

include(Needs)
# An active conda environment supplies what the system lacks.
list(APPEND CMAKE_SYSTEM_PREFIX_PATH $ENV{CONDA_PREFIX})

include(Llvm)

# A static Boost spares the package a dependency, but not every system has one.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 CONFIG QUIET COMPONENTS program_options)
if(NOT TARGET Boost::program_options)
  set(Boost_USE_STATIC_LIBS OFF)
  find_package(Boost 1.74 CONFIG QUIET COMPONENTS program_options)
endif()
rock_need("Boost.Program_options 1.74 or later" "reads the command line" libboost-program-options-dev
          TARGET Boost::program_options)

find_path(ROCK_LIBEDIT_INCLUDE histedit.h)
find_library(ROCK_LIBEDIT edit)
rock_need("libedit" "edits lines at the prompt" libedit-dev ROCK_LIBEDIT_INCLUDE AND ROCK_LIBEDIT)

find_path(ROCK_DRAGONBOX_INCLUDE dragonbox/dragonbox.h PATH_SUFFIXES dragonbox-1.1.3)
rock_need("Dragonbox 1.1.3" "prints numbers" libdragonbox-dev ROCK_DRAGONBOX_INCLUDE)

find_path(ROCK_FAST_FLOAT_INCLUDE fast_float/fast_float.h)
rock_need("fast_float" "reads numbers" libfast-float-dev ROCK_FAST_FLOAT_INCLUDE)

find_file(ROCK_UNICODE_DATA UnicodeData.txt
          PATH_SUFFIXES share/unicode share/unicode/ucd share/unicode-data)
rock_need("UnicodeData.txt" "lists the letters and their cases" unicode-data ROCK_UNICODE_DATA)

find_package(Python3 3.11 QUIET COMPONENTS Interpreter)
rock_need("Python 3.11 or later" "makes tables of Unicode's data" python3 Python3_FOUND)

if(BUILD_TESTING)
  find_package(GTest QUIET)
  rock_need("GoogleTest and GoogleMock" "the unit tests, unless -DBUILD_TESTING=OFF"
            "libgtest-dev and libgmock-dev" TARGET GTest::gmock)
endif()

rock_stop_if_anything_is_missing()

# Makes `<name/...>` includable from the folder `to`, without what is installed beside it in `from`.
function(rock_expose_headers name from to)
  file(MAKE_DIRECTORY ${to})
  file(CREATE_LINK ${from}/${name} ${to}/${name} SYMBOLIC)
endfunction()

# Has the library `name` bring in those that follow, except to the archive's static executable.
function(rock_link_unless_static name)
  foreach(library IN LISTS ARGN)
    target_link_libraries(${name} INTERFACE $<$<NOT:$<BOOL:$<TARGET_PROPERTY:ROCK_STATIC>>>:${library}>)
  endforeach()
endfunction()

# LLVM's include folder also holds libc++abi's <cxxabi.h>, which would hide the host's.
foreach(name llvm llvm-c lld)
  rock_expose_headers(${name} ${LLVM_INCLUDE_DIR} ${PROJECT_BINARY_DIR}/include)
endforeach()
add_library(rockLLVM INTERFACE)
target_include_directories(rockLLVM SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/include)
rock_link_unless_static(rockLLVM LLVM)

add_library(rockLLD INTERFACE)
target_link_libraries(rockLLD INTERFACE rockLLVM)
set(lldLibraries lldELF lldCOFF lldMachO lldWasm lldCommon)
rock_link_unless_static(rockLLD ${lldLibraries})

add_library(rockLibedit INTERFACE)
target_include_directories(rockLibedit SYSTEM INTERFACE ${ROCK_LIBEDIT_INCLUDE})
rock_link_unless_static(rockLibedit ${ROCK_LIBEDIT})

# Makes `output` by running `script` on Unicode's data.
function(rock_generate_from_unicode script output)
  add_custom_command(
    OUTPUT ${output}
    COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/${script} ${ROCK_UNICODE_DATA} ${output}
    DEPENDS ${script} ${ROCK_UNICODE_DATA}
    VERBATIM)
endfunction()

# lld links rockstarc several times faster than the system's linker.
include(CheckLinkerFlag)
check_linker_flag(CXX "-B${LLVM_TOOLS_BINARY_DIR};-fuse-ld=lld" ROCK_HOST_LLD)
if(ROCK_HOST_LLD)
  add_link_options(-B${LLVM_TOOLS_BINARY_DIR} -fuse-ld=lld)
endif()
