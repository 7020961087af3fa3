# Builds the runtime.

rock_glob(runtimeSources runtime/*.cpp)
rock_glob(systemSources runtime/os/*.cpp)
list(REMOVE_ITEM runtimeSources ${systemSources})

set(runtimeGenerated ${PROJECT_BINARY_DIR}/generated/runtime/case_tables.inc)
rock_generate_from_unicode(runtime/text/case_tables.py ${runtimeGenerated})

# The hosted runtime, over the C library, serves the unit tests and the sanitizers.
add_library(rockRuntimeHosted STATIC ${runtimeSources} runtime/os/common.cpp runtime/os/hosted.cpp
                                     ${runtimeGenerated})
target_compile_definitions(rockRuntimeHosted PUBLIC ROCK_HOSTED)
target_compile_options(rockRuntimeHosted PRIVATE -fno-exceptions -ffp-contract=off)
target_include_directories(rockRuntimeHosted PUBLIC ${PROJECT_BINARY_DIR}/generated)
target_include_directories(rockRuntimeHosted SYSTEM PUBLIC ${ROCK_DRAGONBOX_INCLUDE}
                                                           ${ROCK_FAST_FLOAT_INCLUDE})
