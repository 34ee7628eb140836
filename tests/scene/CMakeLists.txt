biela_test(scene design_test.cpp reading_test.cpp refusal_test.cpp resolved_test.cpp saving_test.cpp slab_test.cpp)
target_link_libraries(test_scene PRIVATE biela::scene)
# Nothing here computes, and tables of strings are slow to optimize.
target_compile_options(test_scene PRIVATE -O0)
