include(GNUInstallDirs)
if(WIN32)
    set(CMAKE_INSTALL_BINDIR .)
endif()

install(TARGETS keyscope BUNDLE DESTINATION . RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
if(APPLE)
    set(cli_folder keyscope.app/Contents/MacOS)
    set(doc_folder keyscope.app/Contents/Resources/doc)
elseif(WIN32)
    set(cli_folder .)
    set(doc_folder doc)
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

if(WIN32)
    include(windows/windows.cmake)
elseif(APPLE)
    set_target_properties(keyscope PROPERTIES
        MACOSX_BUNDLE ON
        MACOSX_BUNDLE_BUNDLE_NAME Keyscope
        MACOSX_BUNDLE_GUI_IDENTIFIER app.keyscope.Keyscope
        MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION})
    set(CPACK_GENERATOR DragNDrop)
    set(program keyscope.app)
    include(deployed.cmake)
else()
    include(linux/linux.cmake)
endif()
include(CPack)
