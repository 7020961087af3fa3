# Makes the GoogleTest program `name` from the files in unit/`folder`, which test `library`.
function(rock_add_unit_tests name folder library)
  rock_glob(sources unit/${folder}/*.cpp)
  if(sources)
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE ${library} GTest::gmock GTest::gtest_main)
    add_test(NAME ${name} COMMAND ${name})
  endif()
endfunction()

rock_add_unit_tests(rockRuntimeTests runtime rockRuntimeHosted)
rock_add_unit_tests(rockFrontendTests frontend rockFrontend)
rock_add_unit_tests(rockOperatorTests operators "rockFrontend;rockRuntimeHosted")
target_link_options(rockOperatorTests PRIVATE -Wl,--wrap=exit)
add_subdirectory(fuzz)
add_subdirectory(hosted)
add_library(rockForkServer MODULE differential/fork_server.cpp)
set_target_properties(rockForkServer PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

cmake_path(GET ROCK_FILECHECK PARENT_PATH llvmUtilities)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
configure_file(support/lit.in ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit @ONLY)
add_test(NAME lit COMMAND ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit -sv ${CMAKE_CURRENT_SOURCE_DIR})

# `ctest -C All` also runs the songs in run/ and system/ on each emulated target.
foreach(target IN LISTS ROCK_TARGETS)
  if(NOT target MATCHES "macos|^${CMAKE_HOST_SYSTEM_PROCESSOR}-linux")
    add_test(NAME lit-${target} CONFIGURATIONS All
             COMMAND ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit -sv --param target=${target}
                     ${CMAKE_CURRENT_SOURCE_DIR}/run ${CMAKE_CURRENT_SOURCE_DIR}/system)
  endif()
endforeach()
