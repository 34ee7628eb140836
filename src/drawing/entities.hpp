#pragma once

#include <string>
#include <vector>

#include "drawing/sketch.hpp"

namespace biela::drawing {

/// Whether the entity's own plane is not parallel to the x-y plane.
bool is_tilted(const Source& source);
[[noreturn]] void refuse_as_tilted(const Source& source);

/// −1 for an entity that is drawn on the back of the plane, as mirroring leaves it, and else 1. In the entity's own
/// coordinates, x then runs the other way.
double facing(const Source& source);

/// The segments of an entity other than an INSERT, in its block's coordinates. Throws `InputError`.
std::vector<Path> paths_of(const Source& source, std::vector<std::string>& warnings);

}  // namespace biela::drawing
