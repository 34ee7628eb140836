#pragma once

#include <string>

#include "scene/value.hpp"

namespace biela::scene {

/// A validated tree as TOML, in the schema's order. Numbers keep the user's units and all their digits.
std::string write_resolved(const Value& root);

}  // namespace biela::scene
