cmake_minimum_required(VERSION 3.25)
project(
  rockstarc
  VERSION 1.1.0
  DESCRIPTION "Ahead-of-time compiler for the Rockstar programming language"
  LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests" ON)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(BuildSettings)
include(Dependencies)
include(Runtime)
include(TargetRuntimes)
include(Frontend)
include(Version)

rock_add_stage(rockCodegen codegen)
target_link_libraries(rockCodegen PUBLIC rockRir)

rock_add_stage(rockLanguageServer driver/lsp)
target_link_libraries(rockLanguageServer PUBLIC rockFrontend)

# The archive links the same objects in another way.
rock_glob(driverSources driver/*.cpp)
list(FILTER driverSources EXCLUDE REGEX "/driver/(lsp|standalone)/[^/]*$")
add_library(rockDriver OBJECT ${driverSources})
add_dependencies(rockDriver rockEmbeddedFiles rockVersion)
target_include_directories(rockDriver PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(rockDriver PUBLIC rockCodegen rockLanguageServer rockLLD rockLibedit
                                        Boost::program_options)

add_executable(rockstarc)
target_link_libraries(rockstarc PRIVATE rockDriver)

include(Packaging)
include(Archive)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
