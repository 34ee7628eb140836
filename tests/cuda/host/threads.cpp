#include <array>
#include <boost/context/fiber.hpp>
#include <cstdio>
#include <cstdlib>

#include "launcher.hpp"

namespace biela::launcher {
namespace {

constexpr unsigned lanes = 32;

enum class Stop { none, at_shuffle, at_barrier, at_end };

/// A fiber that serves one thread number for every kernel. They are never unwound, as they hold nothing.
struct Thread {
    boost::context::fiber fiber;
    boost::context::fiber scheduler;
    Stop stop = Stop::at_end;
    unsigned shuffles = 0;
    std::array<std::uint64_t, 2> offered{};  ///< By turns, as a lane may offer again before its neighbour has read.
};

std::array<Thread, 1024>& threads = *new std::array<Thread, 1024>;
const std::function<void()>* running_kernel = nullptr;
unsigned running = 0;

void pause(Stop stop) {
    Thread& thread = threads[running];
    thread.stop = stop;
    thread.scheduler = std::move(thread.scheduler).resume();
}

void resume(unsigned number, const Dimensions& block) {
    Thread& thread = threads[number];
    if (!thread.fiber) {
        thread.fiber = boost::context::fiber([&thread](boost::context::fiber&& scheduler) -> boost::context::fiber {
            for (thread.scheduler = std::move(scheduler);; pause(Stop::at_end)) {
                (*running_kernel)();
            }
        });
    }
    running = number;
    position.thread = {number % block.x, number / block.x % block.y, number / block.x / block.y};
    thread.fiber = std::move(thread.fiber).resume();
}

unsigned in_order(unsigned index, unsigned count) {
    return machine.runs_forward ? index : count - 1 - index;
}

Stop agreed(Stop so_far, Stop next) {
    if (so_far != Stop::none && so_far != next) {
        std::fputs("launcher: threads have parted ways at a barrier or a shuffle\n", stderr);
        std::abort();
    }
    return next;
}

/// Each warp runs as far ahead of the others as the barriers let it.
void run_block(const Dimensions& block) {
    const unsigned warps = block.x * block.y * block.z / lanes;
    for (Stop block_stop = Stop::none; block_stop != Stop::at_end;) {
        block_stop = Stop::none;
        for (unsigned warp = 0; warp < warps; ++warp) {
            Stop stop = Stop::at_shuffle;
            while (stop == Stop::at_shuffle) {
                stop = Stop::none;
                for (unsigned lane = 0; lane < lanes; ++lane) {
                    const unsigned number = in_order(warp, warps) * lanes + in_order(lane, lanes);
                    resume(number, block);
                    stop = agreed(stop, threads[number].stop);
                }
            }
            block_stop = agreed(block_stop, stop);
        }
    }
}

}  // namespace

bool fits_a_device(Dimensions grid, Dimensions block) {
    const std::uint64_t size = std::uint64_t{block.x} * block.y * block.z;
    return size > 0 && size <= 1024 && block.z <= 64 && grid.x > 0 && grid.x <= 0x7fffffff && grid.y > 0 &&
           grid.y <= 65535 && grid.z > 0 && grid.z <= 65535;
}

bool launch(Dimensions grid, Dimensions block, const std::function<void()>& kernel) {
    // Whole warps and a grid along x are all that this launcher, and the kernels, know.
    if (!fits_a_device(grid, block) || block.x * block.y * block.z % lanes != 0 || grid.y * grid.z != 1) {
        return false;
    }
    const DeviceScope scope;
    running_kernel = &kernel;
    position.grid = grid;
    for (unsigned n = 0; n < grid.x; ++n) {
        position.block = {in_order(n, grid.x), 0, 0};
        run_block(block);
    }
    return true;
}

void wait_for_block() {
    pause(Stop::at_barrier);
}

std::uint64_t shuffle(std::uint64_t value, int offset) {
    const unsigned turn = threads[running].shuffles++ % 2;
    threads[running].offered[turn] = value;
    pause(Stop::at_shuffle);
    const int source = static_cast<int>(running % lanes) + offset;
    return source < 0 || source >= static_cast<int>(lanes) ? value : threads[running + offset].offered[turn];
}

}  // namespace biela::launcher
