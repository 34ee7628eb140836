#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace biela::output::dxf {

/// UTF-8 as the value of a TEXT in code page 1252, such that CAD programs take none of it for a control sequence.
std::string literal(std::string_view text);

/// Rows of at most `most_bytes`, broken at spaces where there are any.
std::vector<std::string_view> wrapped(std::string_view text, std::size_t most_bytes);

}  // namespace biela::output::dxf
