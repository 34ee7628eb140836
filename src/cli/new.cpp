#include <fmt/format.h>

#include <array>
#include <cstdio>
#include <memory>
#include <string_view>

#include "biela/core/error.hpp"
#include "cli/command.hpp"

namespace biela::cli {
namespace {

struct ShippedScene {
    std::string_view kind;
    std::string_view text;
};

constexpr std::array shipped_scenes{
#include "shipped_scenes.inc"
};

std::vector<std::string> shipped_kinds() {
    std::vector<std::string> kinds;
    kinds.reserve(shipped_scenes.size());
    for (const ShippedScene& scene : shipped_scenes) {
        kinds.emplace_back(scene.kind);
    }
    return kinds;
}

Status print_shipped_scene(const std::string& kind) {
    for (const ShippedScene& scene : shipped_scenes) {
        if (scene.kind == kind) {
            std::fwrite(scene.text.data(), 1, scene.text.size(), stdout);
            return Status::done;
        }
    }
    throw InputError(
        {}, fmt::format("unknown kind of scene \"{}\"; use one of {}", kind, fmt::join(shipped_kinds(), ", ")));
}

}  // namespace

Command new_command() {
    const auto kind = std::make_shared<std::string>();
    const std::vector<std::string> kinds = shipped_kinds();
    return {.name = "new",
            .help = "Print a commented scene to start from",
            .options = {{"KIND", "NAME", fmt::format("One of {}", fmt::join(kinds, ", ")), kind.get(), kinds}},
            .run = [kind] { return print_shipped_scene(*kind); }};
}

}  // namespace biela::cli
