# The ZIP and the installer.

set(CPACK_GENERATOR ZIP NSIS)
set(CPACK_PACKAGE_FILE_NAME keyscope-${PROJECT_VERSION}-win64)
set(CPACK_PACKAGE_INSTALL_DIRECTORY Keyscope)
set(CPACK_PACKAGE_INSTALL_REGISTRY_KEY Keyscope)
set(CPACK_PACKAGE_EXECUTABLES keyscope Keyscope)
set(CPACK_NSIS_EXECUTABLES_DIRECTORY .)
set(CPACK_NSIS_DISPLAY_NAME Keyscope)
set(CPACK_NSIS_PACKAGE_NAME Keyscope) # also the folder in the Start menu
set(CPACK_NSIS_INSTALL_ROOT $PROGRAMFILES64)
set(CPACK_NSIS_INSTALLED_ICON_NAME keyscope.exe)
set(CPACK_NSIS_MUI_ICON ${PROJECT_SOURCE_DIR}/resources/icons/keyscope.ico)
set(CPACK_NSIS_MUI_UNIICON ${CPACK_NSIS_MUI_ICON})
set(CPACK_NSIS_IGNORE_LICENSE_PAGE ON)
set(CPACK_NSIS_MANIFEST_DPI_AWARE ON)
set(CPACK_NSIS_ENABLE_UNINSTALL_BEFORE_INSTALL ON)
set(CPACK_NSIS_MENU_LINKS ${doc_folder} "Manual and Notices")
cmake_path(CONVERT ${CMAKE_CURRENT_LIST_DIR}/not_running.nsh TO_NATIVE_PATH_LIST not_running)
set(CPACK_NSIS_DEFINES "!include '${not_running}'")
set(CPACK_NSIS_EXTRA_PREINSTALL_COMMANDS "!insertmacro WaitUntilKeyscopeIsClosed")
set(CPACK_NSIS_EXTRA_UNINSTALL_COMMANDS "!insertmacro WaitUntilKeyscopeIsClosed")

if(NOT CMAKE_CROSSCOMPILING)
    # The other libraries, which vcpkg has put beside the programs.
    install(DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/ DESTINATION . FILES_MATCHING PATTERN "*.dll")
    set(CMAKE_INSTALL_SYSTEM_RUNTIME_DESTINATION .)
    include(InstallRequiredSystemLibraries)
    set(program keyscope.exe)
    include(deployed.cmake)
    return()
endif()

string(PREPEND CPACK_NSIS_DEFINES "Target amd64-unicode\n") # Debian's NSIS can make a 64-bit installer

# Qt's deploy tool runs only on Windows, so a build on Debian names each file.
install(IMPORTED_RUNTIME_ARTIFACTS Qt6::Core Qt6::Gui Qt6::Network Qt6::Sql Qt6::Widgets RUNTIME DESTINATION .)
foreach(plugin platforms/qwindows tls/qschannelbackend sqldrivers/qsqlite imageformats/qgif imageformats/qjpeg)
    cmake_path(GET plugin PARENT_PATH kind)
    install(FILES ${KEYSCOPE_WINDOWS_LIBRARIES}/plugins/${plugin}.dll DESTINATION plugins/${kind})
endforeach()
foreach(library libgcc_s_seh-1 libstdc++-6 libwinpthread-1 zlib1)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library}.dll
        OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${path} DESTINATION .)
    install(CODE "execute_process(COMMAND ${CMAKE_STRIP} \"\${CMAKE_INSTALL_PREFIX}/${library}.dll\")")
endforeach()
file(GLOB brotli ${KEYSCOPE_WINDOWS_LIBRARIES}/bin/libbrotli*.dll)
install(FILES ${brotli} windows/qt.conf DESTINATION .)

file(GLOB translations RELATIVE ${PROJECT_SOURCE_DIR}/translations ${PROJECT_SOURCE_DIR}/translations/*.ts)
list(TRANSFORM translations REPLACE "^keyscope_(.*)\\.ts$" "/usr/share/qt6/translations/qtbase_\\1.qm")
install(FILES ${translations} DESTINATION translations)

install(DIRECTORY ${KEYSCOPE_WINDOWS_LIBRARIES}/licences DESTINATION ${doc_folder})
foreach(package qcoro-qt6-dev libcli11-dev rapidjson-dev libmsgpack-cxx-dev qt6-translations-l10n libz-mingw-w64
                gcc-mingw-w64-base mingw-w64-common)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${doc_folder}/licences RENAME ${package}.txt)
endforeach()
foreach(licence Apache-2.0 GPL-2 GPL-3 LGPL-3) # Debian's notices refer to these
    install(FILES /usr/share/common-licenses/${licence} DESTINATION ${doc_folder}/licences RENAME ${licence}.txt)
endforeach()
