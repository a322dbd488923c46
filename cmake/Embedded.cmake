keyscope_module(engine/embedded USES engine/resp)
# Each of these names its functions after the commands, so several have a set() or a range().
file(GLOB commands embedded/commands/*.cpp)
set_source_files_properties(${commands} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
