#pragma once

#include "biela/core/units.hpp"
#include "biela/geometry/polygon.hpp"
#include "scene/value.hpp"

namespace biela::scene {

/// The outline and the openings of a validated `[geometry]`, as simple polygons that leave some body.
/// Throws `InputError`.
geometry::Shape read_shape(const Value& table, const Unit& length);

/// Each throws `InputError`: for a z; for a box with no area; for a shape that is not simple.
geometry::Vec2 plane_point(const Value& point);
geometry::Polygon box_polygon(const Value& box);
geometry::Polygon read_polygon(const Value& shape, const Unit& length);

}  // namespace biela::scene
