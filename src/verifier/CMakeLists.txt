biela_part(verifier
    anchorage.cpp angles.cpp bar_end.cpp bars.cpp bundle.cpp concrete.cpp frame.cpp mesh.cpp overlaps.cpp room.cpp
    runs.cpp seats.cpp statics.cpp struts.cpp subject.cpp ties.cpp verify.cpp wording.cpp zones.cpp)
target_link_libraries(biela_verifier PUBLIC biela::codes biela::core biela::geometry)
# Its files are small and share their headers: as one they compile in a third of the time.
set_target_properties(biela_verifier PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
