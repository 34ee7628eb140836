#include "cli/options.hpp"

#include <fmt/format.h>

#include "biela/core/machine.hpp"

namespace biela::cli {

void SceneOptions::add_to(Command& command) {
    command.options.push_back({"SCENE", "FILE", "The scene, a TOML file", &file});
    command.options.push_back({"--set", "KEY=VALUE",
                               "Change a key of the scene, as in mesh.size=10 or 'load[0].force=[0,-400]'",
                               &overrides});
}

void MachineOptions::add_to(Command& command) {
    command.options.push_back(
        {"--threads", "N", "Threads to use (default: all); results do not depend on it", &threads});
    command.options.push_back({"--backend", "auto|cpu|cuda", "Where to solve (default: auto)", &backend});
}

void MachineOptions::apply() const {
    constexpr int most_threads = 1024;
    if (threads < 0 || threads > most_threads) {
        throw InputError({"--threads"}, fmt::format("{} is out of range; give from 1 to {}, or 0 for all cores",
                                                    threads, most_threads));
    }
    if (backend == "cuda") {
        throw RunError("this build has no CUDA back end; use --backend cpu");
    }
    if (backend != "auto" && backend != "cpu") {
        throw InputError({"--backend"}, fmt::format("unknown back end \"{}\"; use auto, cpu or cuda", backend));
    }
    if (threads > 0) {
        set_thread_count(threads);
    }
}

}  // namespace biela::cli
