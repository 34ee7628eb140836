// The back end's memory, and its loops over lists.

#include "biela/core/units.hpp"
#include "kernels/common/lists.hpp"
#include "kernels/cuda/cuda_backend.cuh"

namespace biela::kernels::cuda {
namespace {

/// The zeros before an array. This many keep the alignment that cudaMalloc gives and the libraries expect.
constexpr std::size_t front_margin = 256;

struct AddPartials {
    const Totals<double>* partials;
};

__device__ __forceinline__ void evaluate_entry(const AddPartials& op, Offset entry, Totals<double>& totals) {
    add_to(totals, op.partials[entry]);
}

}  // namespace

void Queue::add_partials(Offset count, Totals<double>* totals) const {
    run(visit_entries<AddPartials>, 1, totals, count, {partials_});
}

CudaBackend::CudaBackend(int device) {
    cudaDeviceProp properties{};
    check(cudaGetDeviceProperties(&properties, device), "asking for the device's name");
    check(cudaSetDevice(device), "opening the device");
    // A library could take an old error, such as another device's refusal to open, for its own.
    static_cast<void>(cudaGetLastError());
    device_name_ = properties.name;
    partials_ = {*this, most_blocks};
}

CudaBackend::~CudaBackend() {
    partials_ = {};
}

void* CudaBackend::allocate(std::size_t bytes) {
    void* memory = nullptr;
    const cudaError_t status = cudaMalloc(&memory, front_margin + bytes);
    if (status == cudaErrorMemoryAllocation) {
        throw RunError("the GPU ran out of memory when asked for " + show_bytes(static_cast<double>(bytes)) +
                       " more; use a larger mesh.size, close other programs that use it, or use --backend cpu");
    }
    check(status, "allocating memory");
    clear(memory, front_margin + bytes);
    return static_cast<std::byte*>(memory) + front_margin;
}

void CudaBackend::release(void* memory, std::size_t /*bytes*/) noexcept {
    // It fails only after a fault of the device, which the next call that can throw reports too.
    static_cast<void>(cudaFree(static_cast<std::byte*>(memory) - front_margin));
}

void CudaBackend::clear(void* memory, std::size_t bytes) {
    check(cudaMemset(memory, 0, bytes), "clearing memory");
}

void CudaBackend::upload(void* to, const void* from_host, std::size_t bytes) {
    if (bytes > 0) {
        check(cudaMemcpy(to, from_host, bytes, cudaMemcpyHostToDevice), "copying to the device");
    }
}

void CudaBackend::download(void* to_host, const void* from, std::size_t bytes) {
    if (bytes > 0) {
        check(cudaMemcpy(to_host, from, bytes, cudaMemcpyDeviceToHost), "running kernels, or copying from the device");
    }
}

void CudaBackend::for_list(Offset count, const ListOperation& operation, Totals<double>* totals) {
    std::visit([&](const auto& op) { for_entries(queue(), count, op, totals); }, operation);
}

}  // namespace biela::kernels::cuda
