# keyscope_module(engine/browse USES engine/connection)
#
# Makes a static library, named like engine_browse, from one folder. Configuring fails if the folder
# includes a header of a module that it does not reach through USES, so dependencies point one way.
function(keyscope_module folder)
    cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
    string(REPLACE "/" "_" target ${folder})
    string(REGEX REPLACE "/.*" "" layer ${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS
        ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.h)

    add_library(${target} STATIC ${sources})
    target_link_libraries(${target} PUBLIC ${layer}_base PRIVATE ${ARG_LINKS})
    target_precompile_headers(${target} REUSE_FROM ${layer}_base)

    set(reachable ${folder})
    foreach(used IN LISTS ARG_USES)
        string(REPLACE "/" "_" used_target ${used})
        target_link_libraries(${target} PUBLIC ${used_target})
        get_target_property(inherited ${used_target} KEYSCOPE_REACHABLE)
        list(APPEND reachable ${inherited})
    endforeach()
    list(REMOVE_DUPLICATES reachable)
    set_target_properties(${target} PROPERTIES KEYSCOPE_REACHABLE "${reachable}")

    foreach(source IN LISTS sources)
        file(STRINGS ${source} includes REGEX "^#include \"")
        foreach(line IN LISTS includes)
            string(REGEX REPLACE "^#include \"([^/]+/[^/]+)/.*" "\\1" module "${line}")
            if(NOT module IN_LIST reachable)
                message(FATAL_ERROR "${source}: ${folder} may not use ${line}")
            endif()
        endforeach()
    endforeach()
endfunction()

# The libraries and the precompiled header that all modules of a layer share.
function(keyscope_layer layer)
    cmake_parse_arguments(ARG "" "" "LINKS;HEADERS" ${ARGN})
    file(CONFIGURE OUTPUT ${layer}_base.cpp CONTENT "// Carries the precompiled header.\n")
    add_library(${layer}_base STATIC ${CMAKE_CURRENT_BINARY_DIR}/${layer}_base.cpp)
    target_include_directories(${layer}_base PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${layer}_base PUBLIC ${ARG_LINKS})
    target_precompile_headers(${layer}_base PRIVATE ${ARG_HEADERS}
        <QCoreApplication> <QDateTime> <QFuture> <QFutureWatcher> <QHash> <QPromise> <QSet> <QTimer> <QCoroTask>
        <algorithm> <chrono> <deque> <functional> <map> <memory> <optional> <set> <variant> <vector>)
endfunction()
