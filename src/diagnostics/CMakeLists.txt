biela_part(diagnostics backend_checks.cpp bench.cpp cantilever.cpp ragged_body.cpp reference.cpp selftest.cpp)
target_link_libraries(biela_diagnostics PUBLIC biela::topology PRIVATE Eigen3::Eigen)
