#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "biela/core/error.hpp"

namespace biela::scene {

/// Stops one byte past `limits::file_bytes`, as the file may be a pipe that never ends. Throws `InputError`:
/// "cannot read `what` (the cause); `remedy`".
std::string read_bytes(const std::filesystem::path& file, const Origin& origin, std::string_view what,
                       std::string_view remedy);

}  // namespace biela::scene
