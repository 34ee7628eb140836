biela_part(verifier
    anchorage.cpp anchorage_report.cpp angles.cpp bar_end.cpp bars.cpp bearing.cpp bundle.cpp concrete.cpp frame.cpp
    mesh.cpp overlaps.cpp room.cpp runs.cpp seats.cpp statics.cpp struts.cpp subject.cpp ties.cpp verify.cpp wording.cpp
    zones.cpp)
target_link_libraries(biela_verifier PUBLIC biela::codes biela::core biela::geometry)
# Its files are small and share their headers: they compile sooner as one.
set_target_properties(biela_verifier PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
