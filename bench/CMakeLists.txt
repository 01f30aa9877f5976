find_package(benchmark REQUIRED)
add_executable(micro micro.cpp)
target_link_libraries(micro PRIVATE svgnorm_core benchmark::benchmark_main)
