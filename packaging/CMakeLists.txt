include(GNUInstallDirs)

install(TARGETS keyscope BUNDLE DESTINATION . RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
if(APPLE)
    set(cli_folder keyscope.app/Contents/MacOS)
    set(doc_folder keyscope.app/Contents/Resources/doc)
else()
    set(cli_folder ${CMAKE_INSTALL_BINDIR})
    set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/keyscope)
endif()
install(TARGETS keyscope-cli RUNTIME DESTINATION ${cli_folder})
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md THIRD-PARTY.md DESTINATION ${doc_folder})
install(FILES ${PROJECT_SOURCE_DIR}/translations/README.md DESTINATION ${doc_folder}/translations)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc_folder})

set(CPACK_PACKAGE_VENDOR "The Keyscope project")
set(CPACK_PACKAGE_CONTACT "The Keyscope project <keyscope@keyscope.invalid>" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "desktop manager for Redis keyspaces")
set(CPACK_PACKAGE_DESCRIPTION "Keyscope shows every key of a server, a cluster or a backup in a live tree.
It monitors, analyses memory, moves data, and deletes without blocking the
server: previewed, paced, and with undo.")
set(CPACK_STRIP_FILES ON)

if(WIN32 OR APPLE)
    include(deployed.cmake)
else()
    include(linux/linux.cmake)
endif()
include(CPack)
