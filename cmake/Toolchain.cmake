# Compiler and linker settings shared by every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # or no module could compile before those it uses are linked
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${KEYSCOPE_WERROR})

add_compile_definitions(QT_NO_FOREACH QT_DISABLE_DEPRECATED_BEFORE=0x060400)
# While a QByteArray converts to a pointer, MSVC finds `condition ? "text" : bytes` ambiguous.
add_compile_definitions(QT_NO_CAST_FROM_BYTEARRAY)

if(WIN32)
    add_compile_definitions(NOMINMAX)
    add_link_options($<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>) # as on Linux
endif()
if(MINGW)
    add_compile_options(-Wa,-mbig-obj)
endif()

if(MSVC)
    add_compile_options(/W4 /utf-8 /bigobj)
else()
    # Designated initializers leave members out on purpose.
    add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # A unity build makes GCC take each source for a header, and warn about its coroutine frames.
        add_compile_options(-Wno-subobject-linkage)
    endif()
    # -O3 costs build time and gains nothing in the benchmarks.
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

if(KEYSCOPE_SANITIZE)
    add_compile_options(-fsanitize=${KEYSCOPE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${KEYSCOPE_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT MSVC AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without these, ccache skips files that use a precompiled header, or reads that header for each.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_DEPEND=1 CCACHE_INODECACHE=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
if(HAVE_MOLD AND LINUX)
    add_link_options(-fuse-ld=mold)
endif()
