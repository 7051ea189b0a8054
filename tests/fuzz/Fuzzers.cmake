# The fuzzers need Clang and libFuzzer, so only the sanitizer build of scripts/common.sh includes this file.
include("${PROJECT_SOURCE_DIR}/verifier/cmake/Settings.cmake")

add_library(kappacert_fuzzing OBJECT tests/fuzz/harness.cpp)
target_link_libraries(kappacert_fuzzing PUBLIC kappacert_generator)
target_include_directories(kappacert_fuzzing PUBLIC generator)

function(add_fuzzer reader)
  add_executable(fuzz-${reader} tests/fuzz/${reader}.cpp)
  target_link_libraries(fuzz-${reader} PRIVATE kappacert_fuzzing ${ARGN})
  target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
endfunction()

add_fuzzer(certificate)
add_fuzzer(face_table)
add_fuzzer(short_form)
add_fuzzer(matrix)
add_fuzzer(numpy)
add_fuzzer(checkpoint)
add_fuzzer(cone_checkpoint)
add_fuzzer(receipt kappacert_audit)
add_fuzzer(manifest kappacert_audit)
add_fuzzer(scan)
