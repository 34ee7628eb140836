#pragma once

#include <optional>
#include <string>

#include "biela/scene/scene.hpp"
#include "biela/truss/design.hpp"

namespace biela::scene {

/// A strut-and-tie scene again as TOML, with the truss of its result as the given model.
/// Nothing if the truss has no members, or more nodes or members than a scene may hold.
std::optional<std::string> given_scene(const Scene& scene, const truss::Result& result);

}  // namespace biela::scene
