#include "kernels/cuda/cuda_backend.cuh"
#include "kernels/cuda/cuda_plate_solver.cuh"
#include "kernels/gpu_module.hpp"

namespace biela::kernels::cuda {
namespace {

std::string release_name(int version) {
    return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

class CudaModule final : public GpuModule {
public:
    int device_count() const override {
        int count = 0;
        const cudaError_t status = cudaGetDeviceCount(&count);
        if (status == cudaErrorInsufficientDriver) {
            int driver = 0;
            check(cudaDriverGetVersion(&driver), "asking for the driver's version");
            throw RunError(driver == 0
                               ? "there is no CUDA device, as no NVIDIA driver is installed"
                               : "the NVIDIA driver is too old: it supports CUDA " + release_name(driver) +
                                     ", and this build needs " + release_name(CUDART_VERSION) + "; update the driver");
        }
        if (status == cudaErrorNoDevice || (status == cudaSuccess && count == 0)) {
            throw RunError(
                "the NVIDIA driver shows no CUDA device; check nvidia-smi, and CUDA_VISIBLE_DEVICES if it is set");
        }
        check(status, "looking for devices");
        return count;
    }

    Gpu describe(int device) const override {
        constexpr int oldest_capability = 75;
        cudaDeviceProp properties{};
        check(cudaGetDeviceProperties(&properties, device), "asking about the device");
        Gpu gpu{.name = properties.name, .capability = 10 * properties.major + properties.minor};
        if (gpu.capability < oldest_capability) {
            throw RunError("the " + gpu.name + " is too old: biela needs compute capability 7.5 or later");
        }
        std::size_t free = 0;
        std::size_t total = 0;
        check(cudaSetDevice(device), "opening the device");
        check(cudaMemGetInfo(&free, &total), "asking for the device's memory");
        gpu.free_bytes = static_cast<double>(free);
        gpu.total_bytes = static_cast<double>(total);
        return gpu;
    }

    std::unique_ptr<Backend> make_backend(int device) const override { return std::make_unique<CudaBackend>(device); }

    std::unique_ptr<PlateSolver> make_plate_solver(int device, const PlateSystem& system,
                                                   const FrontTree& tree) const override {
        return cuda::make_plate_solver(device, system, tree);
    }

    double plate_solver_bytes(const PlateSystem& system, const FrontTree& tree) const override {
        return cuda::plate_solver_bytes(system, tree);
    }
};

}  // namespace
}  // namespace biela::kernels::cuda

const biela::kernels::GpuModule* biela_gpu_module() {
    static const biela::kernels::cuda::CudaModule module;
    return &module;
}
