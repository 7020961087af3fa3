# Compiles the runtime with clang into one object file per target, for rockstarc to embed.

set(allTargets x86_64-linux aarch64-linux riscv64-linux wasm32-wasi x86_64-windows arm64-macos
               x86_64-macos)
set(ROCK_TARGETS "${allTargets}" CACHE STRING "The targets that rockstarc can compile for")

# For each target, the flags that select it, which agree with driver/targets.cpp, and its files in
# runtime/os. Unwind tables let debuggers and profilers see through the runtime.
set(linuxFlags -fPIE -fasynchronous-unwind-tables)
set(linuxLayer common.cpp linux.cpp freestanding/c_library.cpp)
set(flags_x86_64-linux --target=x86_64-unknown-linux-gnu ${linuxFlags})
set(layer_x86_64-linux ${linuxLayer})
set(flags_aarch64-linux --target=aarch64-unknown-linux-gnu ${linuxFlags})
set(layer_aarch64-linux ${linuxLayer})
set(flags_riscv64-linux --target=riscv64-unknown-linux-gnu -march=rv64gc -mno-relax ${linuxFlags})
set(layer_riscv64-linux ${linuxLayer})
set(flags_wasm32-wasi --target=wasm32-unknown-wasip1 -mbulk-memory -mnontrapping-fptoint)
set(layer_wasm32-wasi common.cpp wasi.cpp freestanding/c_library.cpp freestanding/int128.cpp)
set(flags_x86_64-windows --target=x86_64-w64-windows-gnu -mno-red-zone -fasynchronous-unwind-tables)
set(layer_x86_64-windows common.cpp windows.cpp freestanding/c_library.cpp)
set(flags_arm64-macos --target=arm64-apple-macosx11.0.0 -funwind-tables)
set(layer_arm64-macos common.cpp macos.cpp)
set(flags_x86_64-macos --target=x86_64-apple-macosx11.0.0 -funwind-tables)
set(layer_x86_64-macos common.cpp macos.cpp)
# The prompt loads a runtime into rockstarc's own process, and unwinds by frame pointers.
set(flags_prompt ${flags_${CMAKE_SYSTEM_PROCESSOR}-linux} -fno-omit-frame-pointer)
set(layer_prompt prompt.cpp freestanding/c_library.cpp)

set(osFolder ${PROJECT_SOURCE_DIR}/runtime/os)
set(runtimeFolder ${PROJECT_BINARY_DIR}/runtime)

# These may be installed beside the host's C headers, which must stay out of reach.
rock_expose_headers(dragonbox ${ROCK_DRAGONBOX_INCLUDE} ${runtimeFolder}/include)
rock_expose_headers(fast_float ${ROCK_FAST_FLOAT_INCLUDE} ${runtimeFolder}/include)

set(freestandingFlags
    -std=c++20 -O2 ${ROCK_WARNINGS} -DNDEBUG
    -ffreestanding -fbuiltin -fno-math-errno -ffp-contract=off
    -fno-exceptions -fno-rtti -fno-threadsafe-statics -fno-stack-protector
    -Werror=global-constructors -ffunction-sections -fdata-sections -fvisibility=hidden -fno-ident
    -nostdlibinc -nostdinc++ -isystem ${osFolder}/freestanding/include
    -isystem ${ROCK_LIBCXX_INCLUDE} -isystem ${runtimeFolder}/include
    -I${PROJECT_SOURCE_DIR} -I${PROJECT_BINARY_DIR}/generated)

# Builds runtime/<target>/runtime.o. It is one translation unit, so calls within it can inline.
function(rock_add_target_runtime target)
  if(NOT flags_${target})
    message(FATAL_ERROR "ROCK_TARGETS: '${target}' is not one of ${allTargets}")
  endif()
  set(folder ${runtimeFolder}/${target})

  set(sources ${layer_${target}})
  list(TRANSFORM sources PREPEND ${osFolder}/)
  list(APPEND sources ${runtimeSources})
  list(TRANSFORM sources REPLACE "^.+$" "#include \"\\0\"\n")
  list(JOIN sources "" includes)
  file(CONFIGURE OUTPUT ${folder}/runtime.cpp CONTENT "${includes}" @ONLY)

  # clang-tidy reads this file too.
  set(flags ${flags_${target}} ${freestandingFlags})
  list(JOIN flags "\n" flagLines)
  file(CONFIGURE OUTPUT ${folder}/compile_flags.txt CONTENT "${flagLines}\n" @ONLY)

  add_custom_command(
    OUTPUT ${folder}/runtime.o
    COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${ROCK_CLANG} ${flags} -MD -MF ${folder}/runtime.d
            -c ${folder}/runtime.cpp -o ${folder}/runtime.o
    DEPENDS ${folder}/runtime.cpp ${folder}/compile_flags.txt ${runtimeGenerated}
    DEPFILE ${folder}/runtime.d
    COMMENT "Building the runtime for ${target}"
    VERBATIM)
endfunction()

add_custom_command(
  OUTPUT ${runtimeFolder}/kernel32.lib
  COMMAND ${ROCK_DLLTOOL} -m i386:x86-64 -d ${osFolder}/kernel32.def -l ${runtimeFolder}/kernel32.lib
  DEPENDS ${osFolder}/kernel32.def
  VERBATIM)

# Adds a file to the list that driver/embedded_files.cpp reads.
macro(rock_embed name path)
  string(MAKE_C_IDENTIFIER "rock_embedded_${name}" symbol)
  string(APPEND embeddedList "EMBEDDED_FILE(${symbol}, \"${name}\", \"${path}\")\n")
  list(APPEND embeddedFiles ${path})
endmacro()

rock_embed(kernel32.lib ${runtimeFolder}/kernel32.lib)
rock_embed(libSystem.tbd ${osFolder}/libSystem.tbd)
foreach(name page.html page.css viewer.js player.js worker.js)
  rock_embed(${name} ${PROJECT_SOURCE_DIR}/driver/page/${name})
endforeach()
set(runtimes ${ROCK_TARGETS})
if("${CMAKE_SYSTEM_PROCESSOR}-linux" IN_LIST ROCK_TARGETS)
  list(APPEND runtimes prompt)
endif()
foreach(target IN LISTS runtimes)
  rock_add_target_runtime(${target})
  rock_embed(${target} ${runtimeFolder}/${target}/runtime.o)
endforeach()
file(CONFIGURE OUTPUT generated/embedded_files.def CONTENT "${embeddedList}#undef EMBEDDED_FILE\n"
     @ONLY)
set_source_files_properties(driver/embedded_files.cpp PROPERTIES OBJECT_DEPENDS "${embeddedFiles}")
add_custom_target(rockEmbeddedFiles DEPENDS ${embeddedFiles})
