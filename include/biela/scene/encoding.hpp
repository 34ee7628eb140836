#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace biela::scene {

/// A text file's bytes as UTF-8 with line feeds. Reads UTF-8 and UTF-16, with or without a byte-order mark, and
/// takes anything else for Windows-1252, with a warning. Throws `InputError` if the bytes are not text.
std::string decode(std::string_view bytes, const std::string& file, std::vector<std::string>& warnings);

/// Valid UTF-8 that is safe on a terminal: each control code and each stray byte becomes "?".
std::string printable(std::string_view text);

}  // namespace biela::scene
