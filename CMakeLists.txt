cmake_minimum_required(VERSION 3.25)
project(Keyscope VERSION 0.1.0 LANGUAGES CXX)

option(KEYSCOPE_TESTS "Build the tests and benchmarks" ON)
option(KEYSCOPE_WERROR "Treat compiler warnings as errors" OFF)
set(KEYSCOPE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Libraries.cmake)
include(cmake/Toolchain.cmake)
include(cmake/Module.cmake)

add_subdirectory(engine)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

if(KEYSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
