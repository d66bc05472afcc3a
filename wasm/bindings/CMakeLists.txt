add_executable(bindings bindings.cpp memory.cpp)
set_source_files_properties(memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(bindings PRIVATE sojourn sojourn_settings)
target_compile_options(bindings PRIVATE -Oz -finline-functions)
# One module for Node, workers and pages. It loads nothing: it is handed its wasm. As an ES
# module it would name the wasm by `import.meta.url`, which bundlers follow; module.ts makes it one.
target_link_options(bindings PRIVATE --bind -Os -sMODULARIZE -sEXPORT_NAME=instantiate
  -sENVIRONMENT=web,worker -sINCOMING_MODULE_JS_API=wasmBinary,printErr -sDYNAMIC_EXECUTION=0
  -sFILESYSTEM=0)
