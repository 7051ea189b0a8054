# Finds what the verifier links to, as kappacert::numerics and kappacert::sha2. The installed package includes it too.
find_package(Threads REQUIRED)

if(NOT TARGET kappacert::sha2)
  find_path(MD_INCLUDE_DIR sha2.h REQUIRED)
  find_library(MD_LIBRARY md REQUIRED)
  add_library(kappacert::sha2 INTERFACE IMPORTED GLOBAL)
  target_include_directories(kappacert::sha2 INTERFACE "${MD_INCLUDE_DIR}")
  target_link_libraries(kappacert::sha2 INTERFACE "${MD_LIBRARY}")
endif()

if(NOT TARGET kappacert::numerics)
  find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
  find_library(FLINT_LIBRARY flint REQUIRED)
  find_library(MPFR_LIBRARY mpfr REQUIRED)
  find_library(GMPXX_LIBRARY gmpxx REQUIRED)
  find_library(GMP_LIBRARY gmp REQUIRED)
  add_library(kappacert::numerics INTERFACE IMPORTED GLOBAL)
  target_include_directories(kappacert::numerics INTERFACE "${FLINT_INCLUDE_DIR}")
  # Arb is part of FLINT from version 3 on.
  if(NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/arb.h")
    find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
    target_link_libraries(kappacert::numerics INTERFACE "${ARB_LIBRARY}")
  endif()
  target_link_libraries(kappacert::numerics INTERFACE
    "${FLINT_LIBRARY}" "${MPFR_LIBRARY}" "${GMPXX_LIBRARY}" "${GMP_LIBRARY}" Threads::Threads)
endif()
