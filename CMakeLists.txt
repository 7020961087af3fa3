cmake_minimum_required(VERSION 3.25)
project(
  rockstarc
  VERSION 1.0.0
  DESCRIPTION "Ahead-of-time compiler for the Rockstar programming language"
  LANGUAGES C CXX)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(BuildSettings)
include(Dependencies)
include(Runtime)
include(TargetRuntimes)
include(Frontend)

rock_add_stage(rockCodegen codegen)
target_link_libraries(rockCodegen PUBLIC rockRir)

rock_add_stage(rockLanguageServer driver/lsp)
target_link_libraries(rockLanguageServer PUBLIC rockFrontend)

rock_glob(driverSources driver/*.cpp)
list(FILTER driverSources EXCLUDE REGEX "/driver/lsp/[^/]*$")
add_executable(rockstarc ${driverSources})
add_dependencies(rockstarc rockEmbeddedFiles)
target_compile_definitions(rockstarc PRIVATE ROCK_VERSION="${PROJECT_VERSION}")
target_include_directories(rockstarc PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(rockstarc PRIVATE rockCodegen rockLanguageServer rockLLD rockLibedit
                                        Boost::program_options)

include(Packaging)

option(BUILD_TESTING "Build the tests" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
