#pragma once

#include <string>
#include <string_view>

namespace biela::output::page {

/// For the screen and for A4, whose every sheet has the title at its foot.
std::string style_sheet(std::string_view title);

}  // namespace biela::output::page
