# Makes bin/rockstarc-hosted, with which a sanitized build checks the songs' own reference counts.
add_library(rockHostedMain STATIC main.cpp)
target_link_libraries(rockHostedMain PRIVATE rockRuntimeHosted)

configure_file(rockstarc-hosted.in rockstarc-hosted.in @ONLY)
file(GENERATE OUTPUT ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/rockstarc-hosted
     INPUT ${CMAKE_CURRENT_BINARY_DIR}/rockstarc-hosted.in USE_SOURCE_PERMISSIONS)
