#include <fmt/format.h>

#include <cmath>

#include "biela/core/machine.hpp"
#include "biela/core/units.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "continuum/memory.hpp"
#include "kernels/cpu/cpu_backend.hpp"
#include "kernels/gpu_module.hpp"
#include "solver/choose_backend.hpp"

namespace biela::cli {
namespace {

/// For a box twice as long as it is wide and deep, with one load and the density filter. The host holds the results
/// whatever solves, so its memory binds a GPU too.
std::string largest_mesh(double gpu_bytes) {
    const double host_bytes = memory_limit();
    double fitting = 0;
    for (int side = 1;; ++side) {
        const auto need = continuum::memory_needed(3, {2.0 * side, 1.0 * side, 1.0 * side}, {.cell_fields = 4});
        if (need.on_host > host_bytes || need.on_gpu > gpu_bytes) {
            return fmt::format(
                "up to about {:.3g} million cells{}", fitting / 1e6,
                need.on_gpu <= gpu_bytes && std::isfinite(gpu_bytes) ? ", limited by the host's memory" : "");
        }
        fitting = 2.0 * side * side * side;
    }
}

Status list_devices() {
    print(fmt::format("CPU: {}, {} threads, {}; {}", kernels::instruction_sets().front(), thread_count(),
                      show_bytes(memory_limit()), largest_mesh(std::numeric_limits<double>::infinity())));
    for (const int device : gpus_for({.kind = Processor::Kind::automatic}, print)) {
        const kernels::Gpu gpu = kernels::gpu_module().describe(device);
        print(fmt::format("GPU {}: {}, compute capability {}.{}, {} free of {}; {}", device, gpu.name,
                          gpu.capability / 10, gpu.capability % 10, show_bytes(gpu.free_bytes),
                          show_bytes(gpu.total_bytes), largest_mesh(gpu.free_bytes - solver::gpu_reserve)));
    }
    return Status::done;
}

}  // namespace

Command devices_command() {
    return {
        .name = "devices", .help = "List the CPU and each GPU, with the largest mesh that fits", .run = list_devices};
}

}  // namespace biela::cli
