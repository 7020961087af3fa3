# Makes the program `name`_fuzzer from `name`.cpp, and a test that replays corpus/`name`. With
# -DROCK_SANITIZE=fuzzer-no-link,address,undefined the program is a real libFuzzer target.
function(rock_add_fuzzer name library)
  add_executable(${name}_fuzzer ${name}.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE ${library})
  if(ROCK_SANITIZE MATCHES fuzzer)
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${name}_fuzzer PRIVATE replay.cpp)
  endif()
  rock_glob(corpus corpus/${name}/*)
  add_test(NAME ${name}_corpus COMMAND ${name}_fuzzer ${corpus})
endfunction()

rock_add_fuzzer(number_parse rockRuntimeHosted)
rock_add_fuzzer(protocol rockLanguageServer)
rock_add_fuzzer(rir_text rockFrontend)
rock_add_fuzzer(song rockFrontend)
rock_add_fuzzer(source_decode rockFrontend)
