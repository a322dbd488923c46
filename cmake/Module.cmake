# The engine's layers, lowest first.
set(KEYSCOPE_LAYERS base formats embedded client storage keyspace features source)

# Fails if one module of the engine may not use another: one of a higher layer, a feature beside it, or the
# embedded server from the layers that only speak to servers.
function(keyscope_check_layers folder used)
    foreach(name folder used)
        if(NOT ${name} MATCHES "^engine/([^/]+)")
            return()
        endif()
        set(${name}_layer ${CMAKE_MATCH_1})
        list(FIND KEYSCOPE_LAYERS ${CMAKE_MATCH_1} ${name}_rank)
    endforeach()
    if(used_rank GREATER folder_rank OR used_rank EQUAL -1
       OR (folder_layer STREQUAL "features" AND used_layer STREQUAL "features")
       OR (used_layer STREQUAL "embedded" AND NOT folder_layer MATCHES "^(features|source)$"))
        message(FATAL_ERROR "${folder} may not use ${used}")
    endif()
endfunction()

# keyscope_module(engine/client/remote USES engine/client/connection)
#
# Makes a static library, named like engine_client_remote, from one folder. Configuring fails if the folder
# includes a header of a module that it does not reach through USES, so dependencies point one way.
function(keyscope_module folder)
    cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
    string(REPLACE "/" "_" target ${folder})
    string(REGEX REPLACE "/.*" "" layer ${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS
        ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.h)

    # A file named x_windows.cpp or x_posix.cpp is for that kind of system only. The macros of windows.h must
    # not reach the other files of a unity build.
    if(WIN32)
        list(FILTER sources EXCLUDE REGEX "_posix\\.cpp$")
        file(GLOB_RECURSE apart ${PROJECT_SOURCE_DIR}/${folder}/*_windows.cpp)
        set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    else()
        list(FILTER sources EXCLUDE REGEX "_windows\\.cpp$")
    endif()

    add_library(${target} STATIC ${sources})
    target_link_libraries(${target} PUBLIC ${layer}_common PRIVATE ${ARG_LINKS})
    target_precompile_headers(${target} REUSE_FROM ${layer}_common)

    set(reachable ${folder})
    foreach(used IN LISTS ARG_USES)
        keyscope_check_layers(${folder} ${used})
        string(REPLACE "/" "_" used_target ${used})
        target_link_libraries(${target} PUBLIC ${used_target})
        get_target_property(inherited ${used_target} KEYSCOPE_REACHABLE)
        list(APPEND reachable ${inherited})
    endforeach()
    list(REMOVE_DUPLICATES reachable)
    set_target_properties(${target} PROPERTIES KEYSCOPE_REACHABLE "${reachable}")

    list(JOIN reachable "|" allowed)
    foreach(source IN LISTS sources)
        file(STRINGS ${source} includes REGEX "^#include \"")
        list(FILTER includes EXCLUDE REGEX "^#include \"(${allowed})/")
        if(includes)
            message(FATAL_ERROR "${source}: ${folder} may not use ${includes}")
        endif()
    endforeach()
endfunction()

# The libraries and the precompiled header that all modules of a layer share.
function(keyscope_layer layer)
    cmake_parse_arguments(ARG "" "" "LINKS;HEADERS" ${ARGN})
    file(CONFIGURE OUTPUT ${layer}_common.cpp CONTENT "// Carries the precompiled header.\n")
    add_library(${layer}_common STATIC ${CMAKE_CURRENT_BINARY_DIR}/${layer}_common.cpp)
    target_include_directories(${layer}_common PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${layer}_common PUBLIC ${ARG_LINKS})
    target_precompile_headers(${layer}_common PRIVATE ${ARG_HEADERS}
        <QCoreApplication> <QDateTime> <QFuture> <QFutureWatcher> <QHash> <QPromise> <QSet> <QTimer> <QCoroTask>
        <algorithm> <chrono> <deque> <functional> <map> <memory> <optional> <set> <variant> <vector>)
endfunction()

# On Windows, gives a program its icon, version and manifest.
function(keyscope_describe_program program)
    if(WIN32)
        configure_file(${PROJECT_SOURCE_DIR}/packaging/windows/program.rc.in ${program}.rc @ONLY)
        target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.rc)
        target_link_options(${program} PRIVATE $<$<BOOL:${MSVC}>:/MANIFEST:NO>)
    endif()
endfunction()
