# Finds LLVM, and the parts of its project that must match it. codegen/llvm_versions.h has the
# differences between the versions.

# In order of preference.
set(llvmVersions 19 22 21 20)
set(ROCK_LLVM "" CACHE STRING "LLVM's major version; the default is the first of ${llvmVersions}")
list(JOIN llvmVersions ", " llvmChoice)
if(ROCK_LLVM AND NOT ROCK_LLVM IN_LIST llvmVersions)
  message(FATAL_ERROR "ROCK_LLVM: '${ROCK_LLVM}' is not one of ${llvmChoice}")
elseif(ROCK_LLVM)
  set(llvmVersions ${ROCK_LLVM})
  set(llvmChoice ${ROCK_LLVM})
endif()

# Sets `variable` to the prefixes of that version where a system keeps several: in Debian's way, in
# Fedora's, in that of Arch and Alpine, and in Gentoo's.
function(rock_llvm_prefixes variable version)
  set(${variable} /usr/lib/llvm-${version} /usr/lib64/llvm${version} /usr/lib/llvm${version}
                  /usr/lib/llvm/${version} PARENT_SCOPE)
endfunction()

# A search by version would pass over the LLVM that the user, or an earlier run, has chosen.
if(LLVM_DIR)
  find_package(LLVM CONFIG QUIET)
  if(LLVM_FOUND AND NOT LLVM_VERSION_MAJOR IN_LIST llvmVersions)
    message(FATAL_ERROR "LLVM_DIR holds LLVM ${LLVM_VERSION}, and not ${llvmChoice}. "
                        "Another LLVM needs another build folder.")
  endif()
endif()
foreach(version IN LISTS llvmVersions)
  if(NOT LLVM_FOUND)
    rock_llvm_prefixes(prefixes ${version})
    find_package(LLVM ${version}.1 CONFIG QUIET PATHS ${prefixes})
  endif()
endforeach()

if(LLVM_FOUND)
  set(llvmVersion ${LLVM_VERSION_MAJOR})
  set(llvmChoice ${llvmVersion})
  find_package(LLD CONFIG QUIET PATHS ${LLVM_DIR}/../lld ${LLVM_INSTALL_PREFIX} NO_DEFAULT_PATH)
  find_program(ROCK_CLANG clang++ PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH)
  find_program(ROCK_DLLTOOL llvm-dlltool PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH)
  find_program(ROCK_FILECHECK FileCheck
               PATHS ${LLVM_TOOLS_BINARY_DIR} ${LLVM_INSTALL_PREFIX}/libexec/llvm NO_DEFAULT_PATH)
else()
  list(GET llvmVersions 0 llvmVersion)
endif()
find_program(ROCK_LIT NAMES lit.py lit NAMES_PER_DIR
             HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit ${LLVM_TOOLS_BINARY_DIR})

# Debian holds one libc++ at a time, and clang can read the headers of an older one.
set(libcxxPrefixes ${LLVM_INSTALL_PREFIX})
foreach(version RANGE 19 ${llvmVersion})
  rock_llvm_prefixes(prefixes ${version})
  list(APPEND libcxxPrefixes ${prefixes})
endforeach()
find_path(ROCK_LIBCXX_INCLUDE __config HINTS ${libcxxPrefixes} PATH_SUFFIXES include/c++/v1 c++/v1)

rock_need("LLVM ${llvmChoice}, as a shared library" "makes machine code" llvm-${llvmVersion}-dev
          TARGET LLVM)
rock_need("lld's libraries" "link songs" "liblld-${llvmVersion}-dev and lld-${llvmVersion}" LLD_FOUND)
rock_need("zlib" "lld links with it" zlib1g-dev TARGET ZLIB::ZLIB OR NOT LLVM_ENABLE_ZLIB)
rock_need("zstd" "lld links with it" libzstd-dev TARGET zstd::libzstd_shared OR NOT LLVM_ENABLE_ZSTD)
rock_need("clang++ in LLVM's own folder" "compiles the runtime for each target" clang-${llvmVersion}
          ROCK_CLANG)
rock_need("llvm-dlltool" "describes Windows to the linker" llvm-${llvmVersion} ROCK_DLLTOOL)
rock_need("libc++'s headers" "the runtime's algorithms" libc++-19-dev ROCK_LIBCXX_INCLUDE)
if(BUILD_TESTING)
  rock_need("lit and FileCheck" "run the tests, unless -DBUILD_TESTING=OFF" llvm-${llvmVersion}-tools
            ROCK_LIT AND ROCK_FILECHECK)
endif()
