# Tests are found by folder. The C++ files of a folder make one Catch2 program, and each test_*.py is one test.
find_package(Catch2 2.13 REQUIRED)
find_program(KAPPACERT_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(kappacert_test_support STATIC ${support_sources})
# The tests reach private headers too.
target_include_directories(kappacert_test_support PUBLIC . ../verifier ../generator)
target_link_libraries(kappacert_test_support PUBLIC kappacert_generator Catch2::Catch2)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS KAPPACERT_ROOT="${PROJECT_SOURCE_DIR}")
# Test code is not what is being tested, and compiles several times faster without optimisation.
target_compile_options(kappacert_test_support PUBLIC -O0)

function(add_catch_folder folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}-tests ${sources})
  set_target_properties(${folder}-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  target_link_libraries(${folder}-tests PRIVATE  kappacert_test_support)
  foreach(source ${sources})
    get_filename_component(name "${source}" NAME_WE)
    add_test(NAME ${folder}/${name} COMMAND ${folder}-tests -w NoTests --filenames-as-tags "[#${name}]")
  endforeach()
endfunction()

add_catch_folder(verifier)
add_catch_folder(generator)
if(KAPPACERT_FAST_ENGINE)
  add_catch_folder(fast)
  add_test(NAME fast/refuses_fast_math COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -ffast-math -E -o /dev/null
           "${PROJECT_SOURCE_DIR}/verifier/methods/collatz_wielandt/fast/kernels.hpp")
  set_tests_properties(fast/refuses_fast_math PROPERTIES PASS_REGULAR_EXPRESSION "does not hold with fast-math")
endif()

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.py)
if(NOT KAPPACERT_PYTHON_MODULE)
  list(FILTER scripts EXCLUDE REGEX "^python/")
endif()
foreach(script ${scripts})
  string(REGEX REPLACE "test_(.*)\\.py$" "\\1" name "${script}")
  add_test(NAME ${name} COMMAND "${KAPPACERT_PYTHON}" -B -m unittest "${script}"
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "KAPPACERT_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endforeach()
