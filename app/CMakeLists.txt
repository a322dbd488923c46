add_executable(keyscope WIN32 main.cpp)
target_link_libraries(keyscope PRIVATE ui_shell)
target_precompile_headers(keyscope REUSE_FROM ui_base)
