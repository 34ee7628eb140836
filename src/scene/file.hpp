#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "biela/core/error.hpp"
#include "scene/limits.hpp"

namespace biela::scene {

/// Stops one byte past `limit`, as the file may be a pipe that never ends. Throws `InputError`:
/// "cannot read `what` (the cause); `remedy`".
std::string read_bytes(const std::filesystem::path& file, const Origin& origin, std::string_view what,
                       std::string_view remedy, std::size_t limit = limits::file_bytes);

}  // namespace biela::scene
