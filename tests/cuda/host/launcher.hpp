#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

/// Runs CUDA kernels on the host: a fiber a thread, with real barriers and shuffles, and memory behind guard pages.
/// It cannot show a race on one address within the same phase, so kernels must write only their own outputs.
namespace biela::launcher {

struct Dimensions {
    unsigned x = 1;
    unsigned y = 1;
    unsigned z = 1;
};

/// Where the running fiber is.
struct Position {
    Dimensions thread;
    Dimensions block;
    Dimensions grid;
};

struct Device {
    std::string name = "emulated GPU";
    int capability = 89;
    std::size_t bytes = 24'000'000'000;
};

/// The imagined machine, for tests to change.
struct Machine {
    /// Forward, threads and blocks run in their order and an array ends at a guard page.
    /// Otherwise they run last to first, and an array starts at one.
    bool runs_forward = true;
    int driver_version = 13000;
    std::vector<Device> devices{{}};
    int current_device = 0;
    /// Sees each copy to the host, and may spoil it.
    std::function<void(void*, std::size_t)> after_download;
};

struct Counters {
    std::size_t bytes_held = 0;
    std::size_t peak_bytes = 0;
    std::size_t allocations = 0;
    std::size_t bytes_copied = 0;
    std::size_t copies = 0;
};

inline Machine machine;
inline Counters counters;
inline Position position;

/// False if the geometry is beyond a device's limits. Aborts if threads part ways at a barrier or a shuffle.
bool launch(Dimensions grid, Dimensions block, const std::function<void()>& kernel);

bool fits_a_device(Dimensions grid, Dimensions block);

void wait_for_block();

/// Gives the value of the lane `offset` further on in the warp, or one's own if there is none.
std::uint64_t shuffle(std::uint64_t value, int offset);

/// Full of NaNs; null if the device has no room.
void* allocate(std::size_t bytes);
bool release(void* memory);
bool is_on_device(const void* memory, std::size_t bytes);

/// Device memory can be touched only while one of these lives.
class DeviceScope {
public:
    DeviceScope();
    DeviceScope(const DeviceScope&) = delete;
    DeviceScope& operator=(const DeviceScope&) = delete;
    ~DeviceScope();
};

}  // namespace biela::launcher
