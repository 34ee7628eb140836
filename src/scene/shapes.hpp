#pragma once

#include "biela/core/units.hpp"
#include "biela/geometry/polygon.hpp"
#include "scene/value.hpp"

namespace biela::scene {

/// The outline and the openings of a validated `[geometry]`, as simple polygons that leave some body.
/// Throws `InputError`.
geometry::Shape read_shape(const Value& table, const Unit& length);

}  // namespace biela::scene
