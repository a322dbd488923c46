# The desktop's files, the man pages and the Debian package.

set(data ${CMAKE_INSTALL_DATADIR})
install(FILES linux/keyscope.desktop DESTINATION ${data}/applications)
install(FILES linux/app.keyscope.Keyscope.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES linux/keyscope.xml DESTINATION ${data}/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/resources/drawings/keyscope.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES THIRD-PARTY.md DESTINATION ${doc_folder} RENAME copyright)

find_program(GZIP gzip REQUIRED)
foreach(page keyscope.1 keyscope-cli.1)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS linux/${page})
    execute_process(COMMAND ${GZIP} -9n INPUT_FILE ${CMAKE_CURRENT_LIST_DIR}/${page}
        OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

# These libraries are compiled in, so their licences must go along.
foreach(package qcoro-qt6-dev libcli11-dev rapidjson-dev libmsgpack-cxx-dev)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${doc_folder}/licences RENAME ${package} OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded or started at run time, where dpkg-shlibdeps does not see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, libqt6sql6-sqlite, libssl3, ca-certificates, libsecret-1-0, openssh-client, fonts-inter, fonts-hack")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, qt6-translations-l10n, fonts-noto-color-emoji, fonts-wqy-microhei")
