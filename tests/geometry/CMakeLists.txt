biela_test(geometry polygon_test.cpp)
target_link_libraries(test_geometry PRIVATE biela::geometry)
