# Windows and macOS: Qt's deploy tool copies the libraries and plugins into the package.

set(CPACK_PACKAGE_INSTALL_DIRECTORY Keyscope)
if(APPLE)
    set_target_properties(keyscope PROPERTIES
        MACOSX_BUNDLE ON
        MACOSX_BUNDLE_BUNDLE_NAME Keyscope
        MACOSX_BUNDLE_GUI_IDENTIFIER app.keyscope.Keyscope
        MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION})
    set(program keyscope.app)
    set(CPACK_GENERATOR DragNDrop)
else()
    # The other libraries, which vcpkg has put beside the programs.
    install(DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/ DESTINATION ${cli_folder} FILES_MATCHING PATTERN "*.dll")
    include(InstallRequiredSystemLibraries)
    set(program ${CMAKE_INSTALL_BINDIR}/keyscope.exe)
    set(CPACK_GENERATOR ZIP NSIS)
    set(CPACK_PACKAGE_EXECUTABLES keyscope Keyscope)
    set(CPACK_NSIS_MODIFY_PATH ON)
endif()

set(deploy_script ${CMAKE_CURRENT_BINARY_DIR}/deploy.cmake)
file(GENERATE OUTPUT ${deploy_script} CONTENT "include(\"${QT_DEPLOY_SUPPORT}\")
qt_deploy_runtime_dependencies(EXECUTABLE ${program} GENERATE_QT_CONF)
")
install(SCRIPT ${deploy_script})

if(VCPKG_INSTALLED_DIR)
    install(DIRECTORY ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/share/ DESTINATION ${doc_folder}/licences
        FILES_MATCHING PATTERN copyright)
endif()
