# What `cmake --install` installs, and the Debian package of the same files.

include(GNUInstallDirs)
install(TARGETS rockstarc)
install(PROGRAMS share/rockstar-gdb TYPE BIN)
install(FILES share/rockstar_gdb.py DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc)
install(PROGRAMS share/run-wasi.js DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc)
install(FILES share/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME rockstarc)
install(DIRECTORY editors/emacs editors/neovim DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc)
# It takes npm to make this, so `./dev` does.
install(FILES ${PROJECT_BINARY_DIR}/rockstarc.vsix DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc
        OPTIONAL)

# The manual, and all that it links to, lie as they do in the source tree.
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md NOTICES TYPE DOC)
foreach(folder bench test test/differential)
  install(FILES ${folder}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endforeach()
install(FILES NOTICES TYPE DOC RENAME copyright)

# Installs a file in `folder`, compressed as Debian's policy asks.
function(rock_install_compressed file folder)
  cmake_path(GET file FILENAME name)
  set(compressed ${PROJECT_BINARY_DIR}/generated/${name}.gz)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  execute_process(COMMAND gzip -9 --no-name --stdout ${file} OUTPUT_FILE ${compressed}
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
  install(FILES ${compressed} DESTINATION ${folder})
endfunction()
rock_install_compressed(share/rockstarc.1 ${CMAKE_INSTALL_MANDIR}/man1)
rock_install_compressed(share/rockstar-gdb.1 ${CMAKE_INSTALL_MANDIR}/man1)
rock_install_compressed(share/changelog ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
# The format needs an address, and the project has none.
set(CPACK_PACKAGE_CONTACT "The rockstarc maintainers <maintainers@rockstarc.invalid>")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "rockstarc compiles songs in every edition of Rockstar to standalone executables
for Linux, Windows, macOS and WebAssembly. It needs no other compiler or
linker.")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb, nodejs")
include(CPack)
