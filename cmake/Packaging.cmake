# What `cmake --install` installs, and the Debian package of the same files.

include(GNUInstallDirs)
install(TARGETS rockstarc)
install(PROGRAMS share/rockstar-gdb TYPE BIN)
install(FILES share/rockstar_gdb.py DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc)
install(PROGRAMS share/run-wasi.js DESTINATION ${CMAKE_INSTALL_DATADIR}/rockstarc)
install(FILES share/rockstarc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES share/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME rockstarc)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The rockstarc maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "rockstarc compiles songs in every edition of Rockstar to standalone executables
for Linux, Windows, macOS and WebAssembly. It needs no other compiler or linker.")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb, nodejs")
include(CPack)
