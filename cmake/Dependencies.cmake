# Finds the libraries and tools that rockstarc is built from. `./dev build` installs them.

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(LLD REQUIRED CONFIG HINTS ${LLVM_INSTALL_PREFIX})

# Makes `<name/...>` includable from the folder `to`, without what is installed beside it in `from`.
function(rock_expose_headers name from to)
  file(MAKE_DIRECTORY ${to})
  file(CREATE_LINK ${from}/${name} ${to}/${name} SYMBOLIC)
endfunction()

# LLVM's include folder also holds libc++abi's <cxxabi.h>, which would hide the host's.
foreach(name llvm llvm-c lld)
  rock_expose_headers(${name} ${LLVM_INCLUDE_DIR} ${PROJECT_BINARY_DIR}/include)
endforeach()
add_library(rockLLVM INTERFACE)
target_include_directories(rockLLVM SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/include)
target_link_libraries(rockLLVM INTERFACE LLVM)

add_library(rockLLD INTERFACE)
target_link_libraries(rockLLD INTERFACE rockLLVM lldELF lldCOFF lldMachO lldWasm lldCommon)

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
find_path(ROCK_LIBEDIT_INCLUDE histedit.h REQUIRED)
find_library(ROCK_LIBEDIT edit REQUIRED)
add_library(rockLibedit INTERFACE)
target_include_directories(rockLibedit SYSTEM INTERFACE ${ROCK_LIBEDIT_INCLUDE})
target_link_libraries(rockLibedit INTERFACE ${ROCK_LIBEDIT})

find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

find_path(ROCK_DRAGONBOX_INCLUDE dragonbox/dragonbox.h PATH_SUFFIXES dragonbox-1.1.3 REQUIRED)
find_path(ROCK_FAST_FLOAT_INCLUDE fast_float/fast_float.h REQUIRED)

find_file(ROCK_UNICODE_DATA UnicodeData.txt PATHS /usr/share/unicode REQUIRED)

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
