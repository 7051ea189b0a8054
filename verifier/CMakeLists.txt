cmake_minimum_required(VERSION 3.20)
project(kappacert-verifier LANGUAGES CXX)
include(cmake/Settings.cmake)

add_library(kappacert_interface INTERFACE)
target_include_directories(kappacert_interface INTERFACE include)

kappacert_part(kappacert_support FOLDER support
  OFFERS failure.hpp input_file.hpp limits.hpp resources.hpp text.hpp
  USES kappacert_interface USES_PRIVATELY kappacert::numerics kappacert::sha2)
kappacert_part(kappacert_numbers FOLDER numbers
  OFFERS ball.hpp definite.hpp flint.hpp kernel/kernel.hpp rational.hpp
  USES kappacert_support kappacert::numerics)
kappacert_part(kappacert_reading FOLDER reading
  OFFERS json.hpp matrix.hpp typed_number.hpp
  USES kappacert_numbers USES_PRIVATELY nlohmann_json::nlohmann_json)
kappacert_part(kappacert_model FOLDER model
  OFFERS built_in.hpp claim.hpp face_table.hpp families.hpp model.hpp
  USES kappacert_reading)
kappacert_part(kappacert_rule FOLDER rule
  OFFERS lattice.hpp named.hpp recoding.hpp rule.hpp
  USES kappacert_model)
kappacert_part(kappacert_advice FOLDER advice OFFERS advice.hpp USES kappacert_rule)
kappacert_part(kappacert_rings FOLDER rings OFFERS ring.hpp USES kappacert_model)

# Beside proof.hpp, a method offers the steps that a search or a run in shards takes too.
kappacert_part(kappacert_collatz_wielandt FOLDER methods/collatz_wielandt
  OFFERS proof.hpp enumeration.hpp reference_engine.hpp ring_walk.hpp
  USES kappacert_rings)
kappacert_part(kappacert_temple FOLDER methods/temple
  OFFERS proof.hpp ceiling.hpp cost.hpp lemma.hpp moments.hpp ring_transfer.hpp steps.hpp trial_vectors.hpp
  USES kappacert_rings)
kappacert_part(kappacert_cones FOLDER methods/cones OFFERS proof.hpp USES kappacert_model)
kappacert_part(kappacert_strips FOLDER methods/strips OFFERS proof.hpp cells.hpp sweeps.hpp USES kappacert_rule)
set(methods kappacert_collatz_wielandt kappacert_temple kappacert_cones kappacert_strips)

kappacert_part(kappacert_verdict FOLDER verdict
  OFFERS certificate.hpp verify.hpp
  USES ${methods} kappacert_advice USES_PRIVATELY nlohmann_json::nlohmann_json)

if(KAPPACERT_FAST_ENGINE)
  file(GLOB fast_sources CONFIGURE_DEPENDS methods/collatz_wielandt/fast/*.cpp)
  target_sources(kappacert_collatz_wielandt PRIVATE ${fast_sources})
  target_compile_definitions(kappacert_collatz_wielandt PUBLIC KAPPACERT_FAST_ENGINE)
  # The error bound holds with or without fused multiply-adds. The scalar kernels are to stay scalar.
  set_source_files_properties(methods/collatz_wielandt/fast/kernels.cpp PROPERTIES
    COMPILE_OPTIONS "-ffp-contract=fast;-fno-tree-vectorize;-fno-tree-slp-vectorize")
endif()

function(add_kernel name)
  add_library(kappacert_${name} OBJECT numbers/kernel/kernel.cpp)
  set_target_properties(kappacert_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(kappacert_${name} PRIVATE Eigen3::Eigen)
  target_compile_definitions(kappacert_${name} PRIVATE KAPPACERT_KERNEL=multiply_${name} Eigen=Eigen_${name})
  # Without inlining, a function of the standard library could reach other files with these instructions in it.
  # GCC 12 warns wrongly about its own headers for AVX-512 (GCC bug 105593).
  target_compile_options(kappacert_${name} PRIVATE -O3 -fno-fast-math ${ARGN}
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  set(kernels ${kernels} kappacert_${name} PARENT_SCOPE)
endfunction()
add_kernel(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_kernel(avx2 -mavx2 -mfma)
  add_kernel(avx512 -mavx512f -mavx512dq -mfma)
endif()

# The library holds all the parts, and offers <kappacert/verify.hpp> alone.
set(parts kappacert_support kappacert_numbers kappacert_reading kappacert_model kappacert_rule kappacert_advice
  kappacert_rings ${kernels} ${methods} kappacert_verdict)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
add_library(kappacert_verifier STATIC ${parts})
add_library(kappacert::verifier ALIAS kappacert_verifier)
set_target_properties(kappacert_verifier PROPERTIES EXPORT_NAME verifier)
target_compile_features(kappacert_verifier PUBLIC cxx_std_20)
target_include_directories(kappacert_verifier PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(kappacert_verifier PUBLIC kappacert::numerics PRIVATE kappacert::sha2)

# For the generator and the audit: the library, with the headers that its parts offer.
add_library(kappacert_steps INTERFACE)
target_link_libraries(kappacert_steps INTERFACE kappacert::verifier kappacert_verdict)

kappacert_part(kappacert_process FOLDER process
  OFFERS arguments.hpp process.hpp
  USES kappacert_interface CLI11::CLI11 USES_PRIVATELY kappacert_numbers)
target_compile_definitions(kappacert_process PUBLIC KAPPACERT_VERSION="${KAPPACERT_VERSION}")
# CLI11 takes long to optimise, and has nothing to gain from it.
target_compile_options(kappacert_process PUBLIC -O1)

add_executable(kappa-verify main.cpp)
target_link_libraries(kappa-verify PRIVATE kappacert_process kappacert::verifier)
