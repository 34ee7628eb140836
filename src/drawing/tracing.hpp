#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drawing/sketch.hpp"

namespace biela::drawing {

/// The curves of model space on one layer, or else on all visible ones, with blocks expanded. There is at least one.
/// Throws `InputError`.
std::vector<Stroke> trace(const Document& document, const std::optional<std::string>& layer,
                          std::vector<std::string>& warnings);

}  // namespace biela::drawing
