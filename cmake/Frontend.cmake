# The frontend's storeys, lowest first. Each is a library that links only to what it may include;
# test/frontend/storeys.test holds the includes to the same order.

# Makes the library `name` from frontend/`folder`, resting on the libraries that follow.
function(rock_add_storey name folder)
  rock_add_stage(${name} frontend/${folder})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

rock_add_storey(rockSyntax syntax rockLLVM)
rock_add_storey(rockRir rir rockSyntax)
rock_add_storey(rockLower lower rockRir)
rock_add_storey(rockOptimiser optimiser rockRir)
rock_add_storey(rockCheck check rockLower rockOptimiser)
rock_add_storey(rockTools tools rockCheck)

set(letterTables ${PROJECT_BINARY_DIR}/generated/frontend/letter_tables.inc)
rock_generate_from_unicode(frontend/syntax/source/letter_tables.py ${letterTables})
target_sources(rockSyntax PRIVATE ${letterTables})
target_include_directories(rockSyntax PRIVATE ${PROJECT_BINARY_DIR}/generated)

add_library(rockFrontend STATIC frontend/frontend.cpp)
target_compile_options(rockFrontend PRIVATE -fno-exceptions)
target_link_libraries(rockFrontend PUBLIC rockTools)
