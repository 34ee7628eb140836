#pragma once

// Stands in for the part of CUDA's runtime that the back end uses, over the launcher. The names are CUDA's.
// NOLINTBEGIN(bugprone-reserved-identifier)

#include <cstring>
#include <tuple>

#include "launcher.hpp"

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(...)
#define __shared__ static  // One block runs at a time.
#define threadIdx (biela::launcher::position.thread)
#define blockIdx (biela::launcher::position.block)
#define CUDART_VERSION 13000
#define BIELA_DEVICE_SCOPE const biela::launcher::DeviceScope device_scope

inline void __syncthreads() {
    biela::launcher::wait_for_block();
}

template <class T>
T __ldg(const T* from) {
    return *from;
}

template <class T>
T shuffled(T value, int offset) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof value);
    bits = biela::launcher::shuffle(bits, offset);
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

template <class T>
T __shfl_up_sync(unsigned /*lanes*/, T value, unsigned gap) {
    return shuffled(value, -static_cast<int>(gap));
}

template <class T>
T __shfl_down_sync(unsigned /*lanes*/, T value, unsigned gap) {
    return shuffled(value, static_cast<int>(gap));
}

// NOLINTEND(bugprone-reserved-identifier)

enum cudaError_t {
    cudaSuccess = 0,
    cudaErrorInvalidValue = 1,
    cudaErrorMemoryAllocation = 2,
    cudaErrorInvalidConfiguration = 9,
    cudaErrorInsufficientDriver = 35,
    cudaErrorNoDevice = 100,
    cudaErrorInvalidDevice = 101,
};

enum cudaMemcpyKind { cudaMemcpyHostToDevice, cudaMemcpyDeviceToHost };

struct dim3 : biela::launcher::Dimensions {
    explicit dim3(unsigned along_x = 1, unsigned along_y = 1) : Dimensions{along_x, along_y, 1} {}
};

// Not a macro like its kin, because a launch's configuration has a member of this name.
inline biela::launcher::Dimensions& gridDim = biela::launcher::position.grid;

struct cudaLaunchConfig_t {
    dim3 gridDim = dim3();
    dim3 blockDim = dim3();
};

struct cudaDeviceProp {
    const char* name;
    int major;
    int minor;
};

inline const char* cudaGetErrorString(cudaError_t status) {
    return status == cudaErrorInvalidConfiguration ? "invalid configuration" : "invalid argument";
}

template <class... Parameters, class... Arguments>
cudaError_t cudaLaunchKernelEx(const cudaLaunchConfig_t* config, void (*kernel)(Parameters...),
                               Arguments... arguments) {
    static_assert(sizeof(std::tuple<Parameters...>) <= 4096 && (std::is_trivially_copyable_v<Parameters> && ...));
    return biela::launcher::launch(config->gridDim, config->blockDim, [&] { kernel(arguments...); })
               ? cudaSuccess
               : cudaErrorInvalidConfiguration;
}

inline cudaError_t cudaGetLastError() {
    return cudaSuccess;
}

inline cudaError_t cudaDriverGetVersion(int* version) {
    *version = biela::launcher::machine.driver_version;
    return cudaSuccess;
}

/// Like the real one, it leaves the count unwritten when it fails.
inline cudaError_t cudaGetDeviceCount(int* count) {
    const auto& machine = biela::launcher::machine;
    if (machine.driver_version < CUDART_VERSION || machine.devices.empty()) {
        return machine.driver_version < CUDART_VERSION ? cudaErrorInsufficientDriver : cudaErrorNoDevice;
    }
    *count = static_cast<int>(machine.devices.size());
    return cudaSuccess;
}

inline cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device) {
    const auto& devices = biela::launcher::machine.devices;
    if (device < 0 || device >= std::ssize(devices)) {
        return cudaErrorInvalidDevice;
    }
    *properties = {devices[device].name.c_str(), devices[device].capability / 10, devices[device].capability % 10};
    return cudaSuccess;
}

inline cudaError_t cudaSetDevice(int device) {
    biela::launcher::machine.current_device = device;
    return cudaSuccess;
}

inline cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
    *total = biela::launcher::machine.devices.at(biela::launcher::machine.current_device).bytes;
    *free = *total - biela::launcher::counters.bytes_held;
    return cudaSuccess;
}

inline cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
    *memory = biela::launcher::allocate(bytes);
    return *memory != nullptr ? cudaSuccess : cudaErrorMemoryAllocation;
}

inline cudaError_t cudaFree(void* memory) {
    return biela::launcher::release(memory) ? cudaSuccess : cudaErrorInvalidValue;
}

inline cudaError_t cudaMemset(void* memory, int value, std::size_t bytes) {
    if (!biela::launcher::is_on_device(memory, bytes)) {
        return cudaErrorInvalidValue;
    }
    BIELA_DEVICE_SCOPE;
    std::memset(memory, value, bytes);
    return cudaSuccess;
}

inline cudaError_t cudaMemcpy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
    using namespace biela::launcher;
    const bool is_upload = kind == cudaMemcpyHostToDevice;
    if (is_on_device(to, bytes) != is_upload || is_on_device(from, bytes) == is_upload) {
        return cudaErrorInvalidValue;
    }
    BIELA_DEVICE_SCOPE;
    std::memcpy(to, from, bytes);
    counters.bytes_copied += bytes;
    ++counters.copies;
    if (!is_upload && machine.after_download) {
        machine.after_download(to, bytes);
    }
    return cudaSuccess;
}
