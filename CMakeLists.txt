cmake_minimum_required(VERSION 3.20)
project(kappacert LANGUAGES CXX)
include(verifier/cmake/Settings.cmake)
option(KAPPACERT_TESTS "Build the tests" OFF)
option(KAPPACERT_PYTHON_MODULE "Build the Python module" OFF)
option(KAPPACERT_BENCHMARKS "Build the benchmark programs" OFF)

add_subdirectory(verifier)
# What the programs share beyond the verifier: blocks for a rule, scans, questions about a certificate, and
# writing files so that nothing is lost.
kappacert_part(kappacert_blocks FOLDER common/blocks OFFERS blocks.hpp USES kappacert_rule)
kappacert_part(kappacert_scans FOLDER common/scans
  OFFERS convexity.hpp model_family.hpp model_template.hpp scan_file.hpp
  USES kappacert_rule USES_PRIVATELY kappacert_blocks nlohmann_json::nlohmann_json)
kappacert_part(kappacert_certificates FOLDER common/certificates
  OFFERS by_method.hpp claims.hpp USES kappacert_verdict)
kappacert_part(kappacert_common FOLDER common
  OFFERS earlier_certificate.hpp safe_file.hpp USES kappacert_rule USES_PRIVATELY kappacert_certificates)
add_subdirectory(generator)
add_subdirectory(audit)
if(KAPPACERT_PYTHON_MODULE)
  add_subdirectory(python)
endif()
add_subdirectory(scripts/packaging)
if(KAPPACERT_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
if(KAPPACERT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
