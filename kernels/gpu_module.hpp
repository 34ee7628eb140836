#pragma once

#include <memory>
#include <string>

#include "kernels/backend.hpp"
#include "kernels/front_tree.hpp"
#include "kernels/plate_solver.hpp"

namespace biela::kernels {

struct Gpu {
    std::string name;
    int capability = 0;  ///< 89 for compute capability 8.9.
    double total_bytes = 0;
    double free_bytes = 0;
};

/// What the CUDA module offers. Devices are numbered as CUDA_VISIBLE_DEVICES leaves them.
/// Every member throws `RunError` with the cause.
class GpuModule {
public:
    virtual ~GpuModule() = default;

    /// At least 1.
    virtual int device_count() const = 0;
    virtual Gpu describe(int device) const = 0;
    virtual std::unique_ptr<Backend> make_backend(int device) const = 0;

    /// Forms the element matrices on the device, and assembles and factors them there in the tree's order.
    virtual std::unique_ptr<PlateSolver> make_plate_solver(int device, const PlateSystem& system,
                                                           const FrontTree& tree) const = 0;
    /// The most of a device's memory that it takes.
    virtual double plate_solver_bytes(const PlateSystem& system, const FrontTree& tree) const = 0;
};

/// The module, loaded at the first call: its libraries are too heavy for every start.
/// Throws `RunError` if there is no driver, or no module beside the program.
const GpuModule& gpu_module();

/// Loads a module from a file, whether or not there is a driver.
const GpuModule& load_gpu_module(const std::string& file);

/// Makes `gpu_module` give this one; null undoes it.
void substitute_gpu_module(const GpuModule* module);

}  // namespace biela::kernels

/// The module's one entry.
extern "C" __attribute__((visibility("default"))) const biela::kernels::GpuModule* biela_gpu_module();
