file(GLOB sources CONFIGURE_DEPENDS collection/*.cpp reports/*.cpp scans/*.cpp shards/*.cpp)
add_library(kappacert_audit STATIC ${sources} $<TARGET_OBJECTS:kappacert_blocks> $<TARGET_OBJECTS:kappacert_scans>)
set_target_properties(kappacert_audit PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
target_include_directories(kappacert_audit PUBLIC .)
target_link_libraries(kappacert_audit
  PUBLIC kappacert_steps kappacert_blocks kappacert_scans kappacert_certificates kappacert_common
    nlohmann_json::nlohmann_json)
target_compile_definitions(kappacert_audit PUBLIC KAPPACERT_VERSION="${KAPPACERT_VERSION}")

add_executable(kappa-audit program/audit_commands.cpp program/main.cpp)
target_link_libraries(kappa-audit PRIVATE kappacert_audit kappacert_process)
