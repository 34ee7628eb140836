#pragma once

#include <string>
#include <string_view>

#include "biela/core/error.hpp"

namespace biela::scene {

/// Undoes what a word processor does to TOML outside its strings and comments: curly quotes, dashes for minus signs
/// and no-break spaces. Refuses other characters that TOML forbids there, and nesting past the limit, which the
/// parser would follow until the stack ran out. `start` is where the text begins; line 0 stays 0.
std::string plain_toml(std::string_view text, const Origin& start);

}  // namespace biela::scene
