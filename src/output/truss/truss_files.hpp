#pragma once

#include <string>

#include "biela/truss/design.hpp"

namespace biela::output {

/// VTK's XML polydata: a line a member. A truss that is not balanced has its geometry only.
std::string vtp_text(const truss::Result& result);

/// The bar schedule and the mesh as CSV, in SI.
std::string bars_csv(const truss::Result& result);

/// "A to B".
std::string member_name(const truss::Truss& truss, std::size_t member);

/// "A to B; B to C".
std::string member_names(const truss::Truss& truss, const std::vector<std::size_t>& members);

}  // namespace biela::output
