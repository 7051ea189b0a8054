# The settings that the whole project and the verifier alone have in common.
include_guard(GLOBAL)

set(KAPPACERT_VERSION 1.0.0)
option(KAPPACERT_FAST_ENGINE "Build the verifier's fast engine" ON)
option(KAPPACERT_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/bin")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${KAPPACERT_WERROR}>:-Werror>)
# GCC 12 warns wrongly about std::string concatenation (GCC bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
# Asking for a version would refuse every later major one, such as Eigen 5.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, but ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/Parts.cmake")
