find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

# The library opens no file, handles no signal and prints nothing: tests/generator/test_library.py checks that.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/program/[^/]*$")
add_library(kappacert_generator STATIC ${sources})
set_target_properties(kappacert_generator PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(kappacert_generator PUBLIC .)
target_include_directories(kappacert_generator SYSTEM PRIVATE "${ZIP_INCLUDE_DIR}")
target_link_libraries(kappacert_generator
  PUBLIC kappacert_steps kappacert_blocks kappacert_scans kappacert_certificates Eigen3::Eigen
  PRIVATE nlohmann_json::nlohmann_json "${ZIP_LIBRARY}")
target_compile_definitions(kappacert_generator PUBLIC KAPPACERT_VERSION="${KAPPACERT_VERSION}")
target_sources(kappacert_generator PRIVATE $<TARGET_OBJECTS:kappacert_blocks> $<TARGET_OBJECTS:kappacert_scans>)
# Most of the time to compile goes to the libraries' headers, so files are compiled in groups.
set_target_properties(kappacert_generator PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)

file(GLOB sources CONFIGURE_DEPENDS program/*.cpp)
add_executable(kappa-generate ${sources})
set_target_properties(kappa-generate PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)
target_link_libraries(kappa-generate PRIVATE kappacert_generator kappacert_common kappacert_process)
