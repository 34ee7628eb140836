#pragma once

#include <string>
#include <vector>

#include "drawing/sketch.hpp"

namespace biela::drawing {

/// Curves joined end to end that do not close.
struct Stray {
    Path path;
    Source first;
    Source last;
};

/// Passes over those that lie along a loop, and warns of straight lines that cannot be sides of one, such as axes.
/// Any other may be an opening with a gap: throws `InputError`.
void settle_strays(std::vector<Stray> strays, const std::vector<Loop>& loops, double tolerance,
                   std::vector<std::string>& warnings);

}  // namespace biela::drawing
