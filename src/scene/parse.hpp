#pragma once

#include <string>
#include <string_view>

#include "scene/value.hpp"

namespace biela::scene {

/// TOML, in UTF-8, as a tree whose tables keep the order of the text. Throws `InputError`.
Value parse_document(std::string_view text, const std::string& file);

/// One value as a command line gives it: TOML if it starts with a bracket or a quote, else a text as it stands.
Value parse_value(std::string_view text, const Origin& origin);

}  // namespace biela::scene
