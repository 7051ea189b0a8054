# Read by cpack. Without these tools it would quietly write a package that names no dependencies.
if(CPACK_GENERATOR STREQUAL "DEB")
  find_program(dpkg_shlibdeps dpkg-shlibdeps)
  find_program(file_program file)
  if(NOT dpkg_shlibdeps OR NOT file_program)
    message(FATAL_ERROR "A Debian package needs two more tools: apt-get install dpkg-dev file")
  endif()
endif()
