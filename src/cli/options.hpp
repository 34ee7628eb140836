#pragma once

#include <string>
#include <vector>

#include "biela/scene/scene.hpp"
#include "cli/command.hpp"

namespace biela::cli {

/// SCENE and --set.
struct SceneOptions {
    std::string file;
    std::vector<std::string> overrides;

    void add_to(Command& command);
    scene::Scene read() const { return scene::read_file(file, overrides); }
};

/// --threads and --backend.
struct MachineOptions {
    int threads = 0;  ///< 0 leaves OpenMP's choice.
    std::string backend = "auto";

    void add_to(Command& command);

    /// Throws `InputError` for a wrong value, and `RunError` for a back end that is not there.
    void apply() const;
};

}  // namespace biela::cli
