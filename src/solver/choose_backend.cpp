#include "solver/choose_backend.hpp"

#include <fmt/format.h>

#include "biela/core/error.hpp"
#include "biela/core/units.hpp"
#include "kernels/cpu/cpu_backend.hpp"
#include "kernels/gpu_module.hpp"

namespace biela::solver {
namespace {

/// The device with the most free memory. One that cannot be opened counts only if there is no other.
int roomiest_device(const kernels::GpuModule& module, int count) {
    int best = 0;
    double most = 0;
    for (int device = 0; device < count && count > 1; ++device) {
        try {
            if (const double free = module.describe(device).free_bytes; free > most) {
                best = device;
                most = free;
            }
        } catch (const RunError&) {
            continue;
        }
    }
    return best;
}

std::unique_ptr<kernels::Backend> open_gpu(std::optional<int> wanted, const Demand& demand, std::string& note) {
    const kernels::GpuModule& module = kernels::gpu_module();
    const int count = module.device_count();
    const int device = wanted ? *wanted : roomiest_device(module, count);
    if (device < 0 || device >= count) {
        throw RunError(fmt::format("there is no CUDA device {}: the {} that {} visible count{} from 0", device, count,
                                   count == 1 ? "is" : "are", count == 1 ? "s" : ""));
    }
    const kernels::Gpu gpu = module.describe(device);
    if (demand.bytes + gpu_reserve > gpu.free_bytes) {
        throw RunError(fmt::format("the model needs {} of GPU memory, and device {} ({}) has {} free",
                                   show_bytes(demand.bytes + gpu_reserve), device, gpu.name,
                                   show_bytes(gpu.free_bytes)));
    }
    note = fmt::format("device {}", device);
    return module.make_backend(device);
}

}  // namespace

std::unique_ptr<kernels::Backend> choose_backend(const Processor& processor, const Demand& demand) {
    // An estimate: below it, the CPU is done in about the time that CUDA takes to start.
    constexpr double least_cells_for_a_gpu = 200'000;
    const bool insists =
        processor.kind == Processor::Kind::cuda || (processor.kind == Processor::Kind::automatic && processor.device);
    std::unique_ptr<kernels::Backend> backend;
    std::string note;
    if (insists) {
        backend = open_gpu(processor.device, demand, note);
    } else if (processor.kind == Processor::Kind::cpu) {
        note = "as asked";
    } else if (demand.cells < least_cells_for_a_gpu) {
        note = "the model is too small to gain from a GPU";
    } else {
        try {
            backend = open_gpu(std::nullopt, demand, note);
        } catch (const RunError& obstacle) {
            note = obstacle.what();
        }
    }
    const bool is_gpu = backend != nullptr;
    if (!is_gpu) {
        backend = kernels::make_cpu_backend();
    }
    if (processor.announce) {
        processor.announce(fmt::format("Solving on the {} ({}): {}", is_gpu ? "GPU" : "CPU", backend->device(), note));
    }
    return backend;
}

}  // namespace biela::solver
