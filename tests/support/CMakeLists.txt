add_library(test_support STATIC models.cpp)
target_include_directories(test_support PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(test_support PUBLIC biela::diagnostics)
biela_warnings(test_support)
