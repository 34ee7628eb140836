biela_test(truss design_test.cpp given_test.cpp layout_test.cpp parts_test.cpp survey.cpp walls_test.cpp)
target_link_libraries(test_truss PRIVATE biela::truss biela::scene biela::lp)
set_target_properties(test_truss PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
