# With vcpkg: Qt's deploy tool copies the libraries and plugins of `program` into the package.

set(deploy_script ${CMAKE_CURRENT_BINARY_DIR}/deploy.cmake)
file(GENERATE OUTPUT ${deploy_script} CONTENT "include(\"${QT_DEPLOY_SUPPORT}\")
qt_deploy_runtime_dependencies(EXECUTABLE ${program} GENERATE_QT_CONF)
")
install(SCRIPT ${deploy_script})

if(VCPKG_INSTALLED_DIR)
    install(DIRECTORY ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/share/ DESTINATION ${doc_folder}/licences
        FILES_MATCHING PATTERN copyright)
endif()
