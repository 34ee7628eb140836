#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scene/value.hpp"

namespace biela::scene {

/// Replaces each `{ dxf = ... }` of a validated scene by vertices, and adds the holes of an outline to its openings.
/// The resolved scene then runs without the drawings. Throws `InputError`.
void inline_drawings(Value& root, const std::filesystem::path& folder, std::vector<std::string>& warnings);

}  // namespace biela::scene
