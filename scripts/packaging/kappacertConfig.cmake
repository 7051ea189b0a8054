# find_package(kappacert) gives the target kappacert::verifier (docs/library.md).
include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/kappacertTargets.cmake")
