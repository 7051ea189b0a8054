# The Python module (docs/python.md). This folder of the build can go on PYTHONPATH.
# The system's Python comes first, as for the tests. -DPython_EXECUTABLE names another.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
set(python_version "${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}")
math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
set(next_python "${Python_VERSION_MAJOR}.${next_minor}")
set(KAPPACERT_PYTHON_DESTINATION lib/python3/dist-packages CACHE STRING "Where the module is installed, under the prefix")

set(package "${CMAKE_CURRENT_BINARY_DIR}/kappacert")
file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
pybind11_add_module(kappacert_python NO_EXTRAS ${sources})
set_target_properties(kappacert_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}" UNITY_BUILD ON)
target_include_directories(kappacert_python PRIVATE .)
target_link_libraries(kappacert_python PRIVATE kappacert_generator kappacert_common kappacert_process)

file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/kappacert" kappacert/*.py kappacert/*.pyi kappacert/py.typed)
file(WRITE "${package}/_version.txt" "${KAPPACERT_VERSION}\n")
foreach(file ${files})
  add_custom_command(OUTPUT "${package}/${file}" DEPENDS "kappacert/${file}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_SOURCE_DIR}/kappacert/${file}" "${package}/${file}")
endforeach()
list(TRANSFORM files PREPEND "${package}/")
target_sources(kappacert_python PRIVATE ${files})

set(destination "${KAPPACERT_PYTHON_DESTINATION}/kappacert")
install(TARGETS kappacert_python LIBRARY DESTINATION "${destination}" COMPONENT python)
install(FILES ${files} "${package}/_version.txt" DESTINATION "${destination}" COMPONENT python)
