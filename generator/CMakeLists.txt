find_package(TBB 2021 REQUIRED)
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

# The parts are declared as the verifier's are, so each can include only what lies below it.
function(generator_part folder)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "OFFERS;USES;USES_PRIVATELY")
  if(NOT given_OFFERS)
    file(GLOB given_OFFERS CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" ${folder}/*.hpp)
  endif()
  get_filename_component(name ${folder} NAME)
  kappacert_part(generator_${name} FOLDER ${folder}
    OFFERS ${given_OFFERS} USES ${given_USES} USES_PRIVATELY ${given_USES_PRIVATELY})
  # Most of the time to compile goes to the libraries' headers, so files are compiled in groups.
  set_target_properties(generator_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
  set(parts ${parts} generator_${name} PARENT_SCOPE)
endfunction()

generator_part(threads USES_PRIVATELY TBB::tbb)
generator_part(text USES generator_threads kappacert_steps USES_PRIVATELY nlohmann_json::nlohmann_json)
generator_part(linear USES generator_text Eigen3::Eigen)
generator_part(checkpoints USES generator_linear)
generator_part(models USES generator_text kappacert_blocks kappacert_scans kappacert_certificates)
generator_part(ctm USES generator_checkpoints generator_models)
generator_part(boundary USES generator_linear)
generator_part(import USES generator_boundary generator_models)
target_include_directories(generator_import SYSTEM PRIVATE "${ZIP_INCLUDE_DIR}")
generator_part(certificate USES generator_linear generator_models)
generator_part(method USES generator_certificate generator_import)
# No method uses another.
generator_part(methods/temple USES generator_method generator_ctm)
generator_part(methods/cones USES generator_method generator_checkpoints)
generator_part(methods/strips USES generator_method)
generator_part(methods/collatz_wielandt OFFERS converged_matrices.hpp hints.hpp tightest_claim.hpp
  USES generator_method generator_ctm USES_PRIVATELY nlohmann_json::nlohmann_json)
generator_part(plan USES generator_method)
generator_part(sweep USES generator_plan generator_collatz_wielandt)
generator_part(scan USES generator_sweep)

# The library opens no file, handles no signal and prints nothing: tests/generator/test_library.py checks that.
list(APPEND parts kappacert_blocks kappacert_scans kappacert_certificates)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
add_library(kappacert_generator STATIC ${parts})
target_link_libraries(kappacert_generator INTERFACE generator_scan TBB::tbb "${ZIP_LIBRARY}")
target_compile_definitions(kappacert_generator INTERFACE KAPPACERT_VERSION="${KAPPACERT_VERSION}")

kappacert_part(generator_program FOLDER program USES kappacert_generator kappacert_common kappacert_process)
set_target_properties(generator_program PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
add_executable(kappa-generate)
target_link_libraries(kappa-generate PRIVATE generator_program kappacert_common kappacert_process)
