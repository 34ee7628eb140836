biela_test(solver solver_test.cpp)
target_link_libraries(test_solver PRIVATE test_support)
