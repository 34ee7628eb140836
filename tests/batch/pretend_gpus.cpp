// Stands in for the driver and the CUDA module of a workstation with three GPUs. It solves nothing: a job that opens
// a GPU holds it for a moment, and fails with a message that names it, or that says that another job has it.
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "biela/core/error.hpp"
#include "kernels/gpu_module.hpp"

namespace biela::kernels {
namespace {

class PretendGpus : public GpuModule {
public:
    PretendGpus() {
        const char* visible = std::getenv("CUDA_VISIBLE_DEVICES");
        std::istringstream list(visible != nullptr ? visible : "0,1,2");
        for (std::string name; std::getline(list, name, ',');) {
            names_.push_back(name);
        }
    }

    int device_count() const override { return static_cast<int>(names_.size()); }

    Gpu describe(int device) const override {
        if (names_.at(device) == "broken") {
            throw RunError("it has fallen off the bus");
        }
        return {names_.at(device), 89, 1e10, 1e10};
    }

    std::unique_ptr<Backend> make_backend(int device) const override {
        const std::string name = "gpu-" + names_.at(device);
        std::FILE* claim = std::fopen(name.c_str(), "wx");
        if (claim == nullptr) {
            throw RunError("shared " + name);
        }
        usleep(100'000);
        std::fclose(claim);
        std::remove(name.c_str());
        throw RunError("had " + name);
    }

    std::unique_ptr<PlateSolver> make_plate_solver(int, const PlateSystem&, const FrontTree&) const override {
        return nullptr;
    }

    double plate_solver_bytes(const PlateSystem&, const FrontTree&) const override { return 0; }

private:
    std::vector<std::string> names_;
};

}  // namespace
}  // namespace biela::kernels

const biela::kernels::GpuModule* biela_gpu_module() {
    static const biela::kernels::PretendGpus module;
    return &module;
}
