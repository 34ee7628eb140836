#pragma once

#include <string>
#include <vector>

#include "biela/codes/materials.hpp"
#include "scene/value.hpp"

namespace biela::scene {

/// The code, its strengths and its factors, for an analysis that designs. Throws `InputError`.
codes::Materials read_strengths(Value& root, std::vector<std::string>& warnings);

/// For an analysis that designs nothing: warns of each factor that is given.
void drop_factors(Value& root, std::vector<std::string>& warnings);

}  // namespace biela::scene
