#pragma once

#include <string>
#include <vector>

#include "drawing/sketch.hpp"

namespace biela::drawing {

/// An entity that closes by itself is a loop. The others are joined where their ends are within `tolerance`, and
/// what is drawn twice counts once. Throws `InputError` for a gap or a branch.
std::vector<Loop> find_loops(const std::vector<Stroke>& strokes, double tolerance, std::vector<std::string>& warnings);

}  // namespace biela::drawing
