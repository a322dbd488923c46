find_package(Qt6 REQUIRED COMPONENTS Test)

keyscope_layer(tests LINKS ui_common Qt6::Test HEADERS <QApplication> <QProcess> <QTemporaryDir> <QTest>)
if(WIN32)
    set(drive Z:) # where Wine has Linux's files
endif()
target_compile_definitions(tests_common PUBLIC
    KEYSCOPE_FIXTURES="${drive}${CMAKE_CURRENT_SOURCE_DIR}/fixtures"
    KEYSCOPE_SERVERS="${PROJECT_SOURCE_DIR}/build/servers"
    KEYSCOPE_BIN="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
if(NOT MSVC)
    target_compile_options(tests_common PUBLIC -O0) # builds in half the time
endif()
keyscope_module(tests/support USES engine/source)

add_library(fuzz_targets STATIC fuzz/targets.cpp fuzz/targets.h)
target_link_libraries(fuzz_targets PUBLIC engine_formats_codecs engine_storage_importers engine_features_cleanup
                                         engine_features_transfer)
target_precompile_headers(fuzz_targets REUSE_FROM engine_common)
if(KEYSCOPE_SANITIZE MATCHES "fuzzer")
    add_executable(keyscope-fuzz fuzz_main.cpp)
    target_link_libraries(keyscope-fuzz PRIVATE fuzz_targets)
    target_link_options(keyscope-fuzz PRIVATE -fsanitize=fuzzer)
    target_compile_options(codec_libraries INTERFACE -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/ignored.txt)
endif()

# A real module, for a type that Redis itself does not have.
if(WIN32)
    # Under Wine, the servers are Linux's.
    set(module ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/test-module.so)
    add_custom_command(OUTPUT ${module} DEPENDS module/test_module.cpp module/module_api.h
        COMMAND g++ -std=c++20 -shared -fPIC -o ${module} ${CMAKE_CURRENT_SOURCE_DIR}/module/test_module.cpp)
    add_custom_target(test-module DEPENDS ${module})

    add_executable(on-linux wine/on_linux_windows.cpp)
    target_link_libraries(on-linux PRIVATE ws2_32 -static)
    set(test_helpers test-module on-linux)
else()
    add_library(test-module MODULE module/test_module.cpp)
    add_library(failing-sync MODULE module/failing_sync.cpp)
    set(test_helpers test-module failing-sync)
    set_target_properties(${test_helpers} PROPERTIES PREFIX "" SUFFIX ".so"
        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
        COMPILE_OPTIONS "" LINK_OPTIONS "") # redis-server has no sanitizer runtime
endif()

set(class_timeout 900)
if(KEYSCOPE_SANITIZE OR WIN32)
    set(class_timeout 3600)
endif()

# ./run test --server repeats the tests with the label "feature" on a newer server, and "core" on an older one.
# Those that name their servers themselves need no repeating, nor do those in which the server hardly matters.
set(own_servers ClusterDatabasesTest NewerServersTest NewerValuesTest OtherServersTest
    EverydayTest GettingInTest
                ForeignFilesTest KeyListsTest)
set(core_classes ActionsTest BrowserTest EditingTest ReaderTest RemoverTest TransferTest WriterTest)

# One program per folder, and one CTest test per class in it.
function(keyscope_tests name)
    cmake_parse_arguments(ARG "" "" "FOLDERS;LINKS" ${ARGN})
    list(TRANSFORM ARG_FOLDERS APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    add_executable(${name} main.cpp ${sources})
    target_link_libraries(${name} PRIVATE tests_support ${ARG_LINKS})
    target_precompile_headers(${name} REUSE_FROM tests_common)
    add_dependencies(${name} keyscope-cli ${test_helpers})
    keyscope_describe_program(${name})
    foreach(source IN LISTS sources)
        file(STRINGS ${source} classes REGEX "^KEYSCOPE_TEST")
        list(TRANSFORM classes REPLACE ".*\\((.*)\\)" "\\1")
        foreach(class IN LISTS classes)
            add_test(NAME ${class} COMMAND ${name} ${class})
            set_tests_properties(${class} PROPERTIES TIMEOUT ${class_timeout})
            if(source MATCHES "/tests/(cli|ui|engine/(client|features|keyspace))/" AND NOT class IN_LIST own_servers)
                set_property(TEST ${class} APPEND PROPERTY LABELS feature)
            endif()
            if(class IN_LIST core_classes)
                set_property(TEST ${class} APPEND PROPERTY LABELS core)
            endif()
        endforeach()
    endforeach()
endfunction()

keyscope_tests(engine-tests FOLDERS engine cli LINKS engine_storage_importers fuzz_targets)
keyscope_tests(ui-tests FOLDERS ui LINKS ui_shell)

# Every screen again, on a display of 1920x1080 at 200%.
file(CONFIGURE OUTPUT small-display.json CONTENT [[{"screens": [{"name": "small", "width": 1920, "height": 1080}]}]])
set(qt QT)
if(WIN32)
    set(qt WINEQT) # Wine passes Qt's variables on only under this name
endif()
add_test(NAME SmallDisplay COMMAND ui-tests ScreensTest)
set_tests_properties(SmallDisplay PROPERTIES TIMEOUT ${class_timeout} ENVIRONMENT
    "KEYSCOPE_SMALL_DISPLAY=1;${qt}_SCALE_FACTOR=2;${qt}_QPA_PLATFORM=offscreen:configfile=small-display.json")

# And in Chinese, and in a made-up language that is 40% longer than English.
foreach(language zh_CN longer)
    add_test(NAME Screens_${language} COMMAND ui-tests ScreensTest)
    set_tests_properties(Screens_${language} PROPERTIES TIMEOUT ${class_timeout} ENVIRONMENT KEYSCOPE_TEST_LANGUAGE=${language})
endforeach()
add_test(NAME Translations COMMAND ${PROJECT_SOURCE_DIR}/scripts/translations.py check)

# The benchmarks' own client reads with hiredis. Only its headers and library are taken: the definitions in hiredis.pc
# would not match the precompiled header.
pkg_check_modules(hiredis hiredis)
if(hiredis_FOUND)
    file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp bench/*.h)
    add_executable(keyscope-bench ${bench_sources})
    target_include_directories(keyscope-bench SYSTEM PRIVATE ${hiredis_INCLUDE_DIRS})
    target_link_libraries(keyscope-bench PRIVATE "$<LINK_ONLY:tests_support>" ui_shell ${hiredis_LINK_LIBRARIES})
    target_precompile_headers(keyscope-bench REUSE_FROM ui_common)
    add_dependencies(keyscope-bench keyscope keyscope-cli)
endif()

if(LINUX)
    file(GLOB torture_sources CONFIGURE_DEPENDS torture/*.cpp torture/*.h)
    add_executable(keyscope-torture ${torture_sources})
    target_link_libraries(keyscope-torture PRIVATE tests_support)
    target_precompile_headers(keyscope-torture REUSE_FROM tests_common)
    add_dependencies(keyscope-torture keyscope-cli)
    # 273 seeds in a row have each server, operation and harm together once.
    foreach(first 0 91 182)
        add_test(NAME Torture${first} COMMAND keyscope-torture ${first} 91)
        set_tests_properties(Torture${first} PROPERTIES TIMEOUT ${class_timeout})
    endforeach()

    add_test(NAME TortureFar COMMAND keyscope-torture 273 21)
    set_tests_properties(TortureFar PROPERTIES TIMEOUT ${class_timeout} ENVIRONMENT KEYSCOPE_TEST_DELAY_MS=6)

    add_library(tsan_bridge OBJECT tsan/qt_bridge.cpp)
    target_link_libraries(tsan_bridge PUBLIC Qt6::Core ${CMAKE_DL_LIBS})
    file(STRINGS tsan/qt_bridge.cpp wrapped REGEX "\"_ZN")
    list(TRANSFORM wrapped REPLACE ".*\"(_ZN[^\"]+)\".*" "LINKER:--wrap=\\1")
    target_link_options(tsan_bridge INTERFACE ${wrapped} LINKER:--export-dynamic)
    if(KEYSCOPE_SANITIZE STREQUAL "thread")
        foreach(program engine-tests ui-tests keyscope keyscope-cli)
            target_link_libraries(${program} PRIVATE tsan_bridge)
        endforeach()
    endif()
endif()

if(NOT WIN32)
    add_test(NAME Manual COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual/manual_test.sh ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endif()
