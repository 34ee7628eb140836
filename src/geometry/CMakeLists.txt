biela_part(geometry boundary.cpp domain.cpp polygon.cpp)
