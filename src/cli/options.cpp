#include "cli/options.hpp"

#include <fmt/format.h>

#include "biela/core/machine.hpp"
#include "cli/console.hpp"
#include "kernels/gpu_module.hpp"
#include "solver/choose_backend.hpp"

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
    command.options.push_back(
        {"--device", "N", "The GPU to use, as biela devices numbers them (default: the roomiest)", &device});
}

Processor MachineOptions::apply() const {
    constexpr int most_threads = 1024;
    if (threads < 0 || threads > most_threads) {
        throw InputError({"--threads"}, fmt::format("{} is out of range; give from 1 to {}, or 0 for all cores",
                                                    threads, most_threads));
    }
    if (backend != "auto" && backend != "cpu" && backend != "cuda") {
        throw InputError({"--backend"}, fmt::format("unknown back end \"{}\"; use auto, cpu or cuda", backend));
    }
    if (device != any_device && (device < 0 || backend == "cpu")) {
        throw InputError({"--device"},
                         device < 0 ? "GPUs count from 0" : "it picks a GPU, so it does not go with --backend cpu");
    }
    if (threads > 0) {
        set_thread_count(threads);
    }
    using Kind = Processor::Kind;
    return {.kind = backend == "cpu"                            ? Kind::cpu
                    : backend == "cuda" || device != any_device ? Kind::cuda
                                                                : Kind::automatic,
            .device = device != any_device ? std::optional(device) : std::nullopt,
            .announce = say};
}

std::vector<int> gpus_for(const Processor& processor, void (*explain)(std::string_view)) {
    if (processor.kind == Processor::Kind::cuda) {
        solver::choose_backend({.kind = processor.kind, .device = processor.device}, {});
    }
    const auto attempt = [&](const std::string& subject, const auto& action) {
        try {
            action();
        } catch (const RunError& obstacle) {
            explain(subject + obstacle.what());
        }
    };
    int count = 0;
    if (processor.kind != Processor::Kind::cpu) {
        attempt("No GPU: ", [&] { count = kernels::gpu_module().device_count(); });
    }
    std::vector<int> devices;
    for (int device = 0; device < count; ++device) {
        if (processor.device.value_or(device) == device) {
            attempt(fmt::format("GPU {} cannot be used: ", device), [&] {
                kernels::gpu_module().describe(device);
                devices.push_back(device);
            });
        }
    }
    return devices;
}

}  // namespace biela::cli
