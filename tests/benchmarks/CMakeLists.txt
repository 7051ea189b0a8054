add_executable(bench-engines engines.cpp)
target_link_libraries(bench-engines PRIVATE kappacert_steps kappacert_certificates Eigen3::Eigen)
add_executable(bench-products products.cpp)
target_link_libraries(bench-products PRIVATE kappacert_generator kappacert_process)
