biela_part(solver grid_solver.cpp layout.cpp multigrid.cpp springs.cpp structure.cpp)
target_link_libraries(biela_solver PUBLIC biela::kernels)
