biela_part(drawing
    curves.cpp document.cpp drawing.cpp entities.cpp groups.cpp loops.cpp names.cpp nesting.cpp sketch.cpp spline.cpp
    strays.cpp tracing.cpp)
target_link_libraries(biela_drawing PUBLIC biela::core biela::geometry)
