add_executable(keyscope WIN32 main.cpp)
target_link_libraries(keyscope PRIVATE ui_shell)
target_precompile_headers(keyscope REUSE_FROM ui_base)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp cli/*.h)
add_executable(keyscope-cli ${cli_sources})
target_link_libraries(keyscope-cli PRIVATE engine_source CLI11::CLI11)
target_precompile_headers(keyscope-cli REUSE_FROM engine_base)
set_source_files_properties(cli/arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
