#pragma once

#include <string>
#include <string_view>

namespace biela::output {

/// `text` as it must stand in XML or HTML, between tags or in a quoted attribute.
/// Control characters, which XML cannot hold, are spelt as in TOML: \u0007.
std::string escape(std::string_view text);

/// A cell of a CSV file: in quotes, and behind an apostrophe where a spreadsheet would take it for a formula.
std::string csv_text(std::string_view text);

}  // namespace biela::output
