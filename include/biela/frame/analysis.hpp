#pragma once

#include "biela/frame/model.hpp"
#include "biela/frame/result.hpp"

namespace biela::frame {

/// Throws `InputError`: for a member of no length, a frame that is a mechanism, a load off its member, and the like.
Overview check(const Model& model);

/// Designs the groups, if there are any, and analyses the frame. Throws what `check` does, and `RunError` if a
/// solution fails its recheck.
Result analyse(const Model& model);

}  // namespace biela::frame
