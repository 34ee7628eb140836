#pragma once

#include <string>

namespace biela::scene {

/// Markdown tables of every key and of the limits: the end of docs/scenes.md, from its heading "## Keys".
std::string key_reference();

}  // namespace biela::scene
