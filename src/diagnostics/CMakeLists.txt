biela_part(diagnostics bench.cpp cantilever.cpp)
target_link_libraries(biela_diagnostics PUBLIC biela::topology)
