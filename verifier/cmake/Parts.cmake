# A part is a folder that is compiled by itself. It can include its own headers and those that the parts it
# uses offer, and no others. A part can only use earlier ones, so there are no cycles.
#
#   kappacert_part(TARGET FOLDER folder [OFFERS header...] [USES target...] [USES_PRIVATELY target...])
#
# The folder is named from the current source folder, and the headers from the folder.
include_guard(GLOBAL)

function(link_header source link)
  get_filename_component(parent "${link}" DIRECTORY)
  file(MAKE_DIRECTORY "${parent}")
  file(CREATE_LINK "${source}" "${link}" SYMBOLIC)
endfunction()

function(kappacert_part target)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "FOLDER" "OFFERS;USES;USES_PRIVATELY")
  foreach(used ${part_USES} ${part_USES_PRIVATELY})
    if(NOT TARGET ${used})
      message(FATAL_ERROR "${target} uses ${used}, which must come before it")
    endif()
  endforeach()
  set(folder "${CMAKE_CURRENT_SOURCE_DIR}/${part_FOLDER}")
  set(links "${CMAKE_CURRENT_BINARY_DIR}/headers/${target}")
  file(REMOVE_RECURSE "${links}")
  link_header("${folder}" "${links}/own/${part_FOLDER}")
  foreach(header ${part_OFFERS})
    link_header("${folder}/${header}" "${links}/offered/${part_FOLDER}/${header}")
  endforeach()
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE "${links}/own" INTERFACE "${links}/offered")
  target_link_libraries(${target} PUBLIC ${part_USES} PRIVATE ${part_USES_PRIVATELY})
endfunction()
