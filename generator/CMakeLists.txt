# The library opens no file, handles no signal and prints nothing: tests/generator/test_library.py checks that.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/program/[^/]*$")
add_library(kappacert_generator STATIC ${sources})
set_target_properties(kappacert_generator PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(kappacert_generator PUBLIC .)
target_link_libraries(kappacert_generator
  PUBLIC kappacert_steps
  PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(kappacert_generator PUBLIC KAPPACERT_VERSION="${KAPPACERT_VERSION}")

file(GLOB sources CONFIGURE_DEPENDS program/*.cpp)
add_executable(kappa-generate ${sources})
target_link_libraries(kappa-generate PRIVATE kappacert_generator kappacert_common kappacert_process)
