# The target `archive`: an installation for any Linux, around a statically linked rockstarc.

set(staticLibraries "")
macro(rock_need_static_library name purpose debianPackage)
  find_library(ROCK_STATIC_${name} lib${name}.a)
  rock_need(lib${name}.a "${purpose}" ${debianPackage} ROCK_STATIC_${name})
  list(APPEND staticLibraries ${ROCK_STATIC_${name}})
endmacro()
rock_need_static_library(edit "edits lines at the prompt" libedit-dev)
rock_need_static_library(tinfo "libedit links with it" libncurses-dev)
rock_need_static_library(bsd "libedit links with it" libbsd-dev)
rock_need_static_library(md "libbsd links with it" libmd-dev)
rock_need_static_library(z "lld links with it" zlib1g-dev)
rock_need_static_library(zstd "lld links with it" libzstd-dev)

find_file(ROCK_UTF8_CHARACTERS LC_CTYPE PATHS /usr/lib/locale/C.utf8)
rock_need("The locale C.UTF-8" "lets the prompt take any letter" libc-bin ROCK_UTF8_CHARACTERS)
find_file(ROCK_DUMB_TERMINAL d/dumb PATHS /lib/terminfo /usr/share/terminfo)
find_file(ROCK_VT102_TERMINAL v/vt102 PATHS /lib/terminfo /usr/share/terminfo)
rock_need("The terminal database" "lets the prompt edit lines" ncurses-base
          ROCK_DUMB_TERMINAL AND ROCK_VT102_TERMINAL)
rock_need("ld.lld" "links rockstarc, and lists what it took" lld-${llvmVersion} ROCK_HOST_LLD)
find_program(ROCK_DPKG_QUERY dpkg-query)
rock_need("dpkg-query" "finds the licences of what is linked in" dpkg ROCK_DPKG_QUERY)

if(missingNeeds)
  file(WRITE ${PROJECT_BINARY_DIR}/archive-needs "The archive cannot be made without:\n${missingNeeds}")
  add_custom_target(archive COMMAND ${CMAKE_COMMAND} -E cat archive-needs
                            COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

# LLVM's own targets would bring shared libraries with them, so the linker gets the bare files and
# takes what it needs.
file(GLOB llvmArchives ${LLVM_LIBRARY_DIR}/libLLVM*.a)
list(TRANSFORM lldLibraries REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE lldArchives)

# These are the back ends that codegen/machine/target_machine.cpp starts. Nothing reads assembly.
set(usedBackEnds X86 AArch64 RISCV WebAssembly)
set(leftOut -Wl,--defsym=_Z18getPollyPluginInfov=rockHasNoPlugin)
foreach(backEnd IN LISTS LLVM_TARGETS_TO_BUILD)
  set(parts AsmParser)
  list(FILTER llvmArchives EXCLUDE REGEX "/libLLVM${backEnd}AsmParser[^/]*$")
  if(NOT backEnd IN_LIST usedBackEnds)
    list(APPEND parts TargetInfo Target TargetMC AsmPrinter)
    list(FILTER llvmArchives EXCLUDE REGEX "/libLLVM${backEnd}[^/]*$")
  endif()
  foreach(part IN LISTS parts)
    list(APPEND leftOut -Wl,--defsym=LLVMInitialize${backEnd}${part}=rockStartNothing)
  endforeach()
endforeach()

set(archiveFolder ${PROJECT_BINARY_DIR}/archive)
rock_glob(standaloneSources driver/standalone/*.cpp)
add_executable(rockstarcStatic EXCLUDE_FROM_ALL ${standaloneSources})
set_target_properties(rockstarcStatic PROPERTIES ROCK_STATIC ON OUTPUT_NAME rockstarc
                                                 RUNTIME_OUTPUT_DIRECTORY ${archiveFolder})
foreach(file ROCK_UTF8_CHARACTERS ROCK_DUMB_TERMINAL ROCK_VT102_TERMINAL)
  target_compile_definitions(rockstarcStatic PRIVATE ${file}="${${file}}")
  set_property(SOURCE driver/standalone/terminal.cpp APPEND PROPERTY OBJECT_DEPENDS ${${file}})
endforeach()
target_link_libraries(rockstarcStatic PRIVATE rockDriver ${lldArchives} ${llvmArchives}
                                              ${staticLibraries})
target_link_options(rockstarcStatic PRIVATE -static -s -Wl,--gc-sections ${leftOut}
                    -Wl,--wrap=setlocale,--wrap=tgetent
                    -Wl,--print-archive-stats=${archiveFolder}/libraries.tsv)

set(archive
    ${PROJECT_BINARY_DIR}/rockstarc-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}.tar.xz)
add_custom_target(
  archive
  COMMAND ${CMAKE_CURRENT_LIST_DIR}/make-archive.sh ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${archive}
  DEPENDS rockstarc rockstarcStatic
  COMMENT "Making ${archive}"
  VERBATIM)
