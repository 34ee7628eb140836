#pragma once

#include <string_view>

#include "scene/value.hpp"

namespace biela::scene {

/// Applies KEY=VALUE, such as `load[0].force=[0,-400]`, to a tree not yet validated. Throws `InputError`.
void apply_override(Value& root, std::string_view assignment);

}  // namespace biela::scene
