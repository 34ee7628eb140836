#pragma once

#include "biela/section/result.hpp"

namespace biela::section {

/// From the result's factors and properties. A column's limits on its steel only warn in a section whose bars are
/// given, as that may be a beam's.
void add_checks(const Model& model, bool is_designed, Result& result);

}  // namespace biela::section
