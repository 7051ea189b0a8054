# What `cmake --install` and `cpack` deliver (docs/library.md).
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
set(programs kappa-verify kappa-audit kappa-generate)
install(TARGETS ${programs})

set(data "${CMAKE_INSTALL_DATADIR}/kappacert")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/schema" "${PROJECT_SOURCE_DIR}/docs/examples" DESTINATION "${data}")
install(PROGRAMS "${PROJECT_SOURCE_DIR}/audit/slurm/submit-shards.sh" DESTINATION "${data}")
set(docs "${CMAKE_INSTALL_DATADIR}/doc/kappacert")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION "${docs}")
install(FILES "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/CITATION.cff" DESTINATION "${docs}" OPTIONAL)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${docs}" RENAME copyright)

# The pages come from --help as they are installed, so they cannot fall behind, and a build runs no program.
if(NOT CMAKE_CROSSCOMPILING)
  install(CODE "include([[${CMAKE_CURRENT_SOURCE_DIR}/ManPage.cmake]])")
  foreach(program ${programs})
    set(page "${CMAKE_CURRENT_BINARY_DIR}/${program}.1")
    install(CODE "write_man_page([[$<TARGET_FILE:${program}>]] [[${page}]] ${KAPPACERT_VERSION})")
    install(FILES "${page}.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  endforeach()
endif()

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/kappacert")
install(TARGETS kappacert_verifier EXPORT kappacert INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/verifier/include/" TYPE INCLUDE)
install(EXPORT kappacert NAMESPACE kappacert:: FILE kappacertTargets.cmake DESTINATION "${package}")
write_basic_package_version_file(kappacertConfigVersion.cmake
  VERSION ${KAPPACERT_VERSION} COMPATIBILITY SameMajorVersion)
install(FILES kappacertConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/kappacertConfigVersion.cmake"
  "${PROJECT_SOURCE_DIR}/verifier/cmake/Dependencies.cmake" DESTINATION "${package}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME kappacert)
set(CPACK_PACKAGE_VERSION ${KAPPACERT_VERSION})
set(CPACK_PACKAGE_CONTACT "The kappacert developers" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "proved bounds on the growth rates of lattice models")
set(CPACK_PACKAGE_DESCRIPTION "kappa-generate writes certificates with exact rational entries, kappa-verify
checks one in ball arithmetic, and kappa-audit checks many. The verifier is
also here as a static library with a CMake package.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only a program that links the library needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libflint-dev, libgmp-dev, libmpfr-dev, libmd-dev")
if(ARB_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libflint-arb-dev")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client, parallel")
if(KAPPACERT_PYTHON_MODULE)
  # The module is a package of its own, so that the programs need no Python.
  get_directory_property(python_version DIRECTORY "${PROJECT_SOURCE_DIR}/python" DEFINITION python_version)
  get_directory_property(next_python DIRECTORY "${PROJECT_SOURCE_DIR}/python" DEFINITION next_python)
  install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/python3-kappacert"
    RENAME copyright COMPONENT python)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME kappacert)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-kappacert)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
  set(CPACK_DEBIAN_PYTHON_DESCRIPTION "The Python module kappacert proves and verifies bounds, scans parameters, and
certifies corner transfer matrices that were computed elsewhere.")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS "python3 (>= ${python_version}), python3 (<< ${next_python})")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_RECOMMENDS "python3-numpy, python3-matplotlib")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SUGGESTS "python3-scipy, kappacert")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_SOURCE_DIR}/python/prerm")
endif()
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_SOURCE_DIR}/RequireTools.cmake")
include(CPack)
