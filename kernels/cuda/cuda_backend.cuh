#pragma once

#include "kernels/buffer.hpp"
#include "kernels/cuda/queue.cuh"

namespace biela::kernels::cuda {

/// One GPU, which it makes the calling thread's current device. Only `upload` and `download` wait for it.
class CudaBackend final : public Backend {
public:
    explicit CudaBackend(int device);
    ~CudaBackend() override;

    std::string name() const override { return "cuda"; }
    std::string device() const override { return device_name_; }
    int row_alignment() const override { return 8; }  // A 32-byte sector, which is what memory moves.

    void* allocate(std::size_t bytes) override;
    void release(void* memory, std::size_t bytes) noexcept override;
    void clear(void* memory, std::size_t bytes) override;
    void upload(void* to, const void* from_host, std::size_t bytes) override;
    void download(void* to_host, const void* from, std::size_t bytes) override;
    bool shares_host_memory() const override { return false; }

    void sweep(const Domain& domain, const Level& level, const Sweep& operation, Totals<double>* totals) override;
    void for_sites(const Domain& domain, const SiteOperation& operation, Totals<double>* totals) override;
    void for_list(Offset count, const ListOperation& operation, Totals<double>* totals) override;
    void blur(const Domain& domain, const Cone& cone, const float* in, float* out) override;

    bool solves_directly(double unknowns, double bandwidth, double finest_cells) const override;
    std::unique_ptr<DirectSolver> direct_solver(CoarsestSystem system) override;

    Queue queue() const { return Queue(partials_.data()); }

private:
    std::string device_name_;
    Buffer<Totals<double>> partials_;
};

}  // namespace biela::kernels::cuda
