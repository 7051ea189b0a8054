find_package(Eigen3 3.4 REQUIRED NO_MODULE)
add_executable(bench-engines engines.cpp)
target_link_libraries(bench-engines PRIVATE kappacert_steps Eigen3::Eigen)
