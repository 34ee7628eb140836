find_package(tomlplusplus 3.3 REQUIRED)

biela_part(scene
    continuum.cpp encoding.cpp keys.cpp loads.cpp material.cpp numbers.cpp overrides.cpp parse.cpp places.cpp
    quantity.cpp reference.cpp resolved.cpp scene.cpp schema.cpp shapes.cpp text.cpp typography.cpp unknown_key.cpp
    validate.cpp value.cpp)
target_link_libraries(biela_scene PUBLIC biela::core biela::geometry PRIVATE tomlplusplus::tomlplusplus)
