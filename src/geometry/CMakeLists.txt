biela_part(geometry boundary.cpp polygon.cpp)
