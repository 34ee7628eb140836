#include <cuda_runtime.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <catch2/catch.hpp>
#include <csignal>

namespace biela::launcher {
namespace {

constexpr unsigned test_threads = 64;

void fill_up_to(int* out, int shift, unsigned count) {
    if (threadIdx.x < count) {
        out[static_cast<int>(threadIdx.x) + shift] = 1;
    }
}

/// Each thread takes its neighbour's number, through shared memory.
void pass_on(int* out, int round, bool has_barrier) {
    __shared__ std::array<int, test_threads> slots;
    slots[threadIdx.x] = round + static_cast<int>(threadIdx.x);
    if (has_barrier) {
        __syncthreads();
    }
    out[threadIdx.x] = threadIdx.x > 0 ? slots[threadIdx.x - 1] - round : -1;
}

void leave_early(int* /*out*/) {
    if (threadIdx.x < test_threads / 2) {
        __syncthreads();
    }
}

template <class... Arguments>
std::vector<int> run_on(unsigned size, void (*kernel)(int*, Arguments...), Arguments... arguments) {
    void* memory = nullptr;
    cudaMalloc(&memory, size * sizeof(int));
    const cudaLaunchConfig_t config{dim3(1), dim3(test_threads)};
    cudaLaunchKernelEx(&config, kernel, static_cast<int*>(memory), arguments...);
    std::vector<int> values(size);
    cudaMemcpy(values.data(), memory, size * sizeof(int), cudaMemcpyDeviceToHost);
    cudaFree(memory);
    return values;
}

/// The signal that ends a process which does this; 0 if none.
int fatal_signal(bool runs_forward, void (*action)()) {
    const pid_t child = fork();
    if (child == 0) {
        const rlimit no_core{};
        setrlimit(RLIMIT_CORE, &no_core);
        std::signal(SIGSEGV, SIG_DFL);
        std::signal(SIGABRT, SIG_DFL);
        machine.runs_forward = runs_forward;
        action();
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

TEST_CASE("the launcher catches a kernel that runs one element over either end") {
    CHECK(fatal_signal(true, [] { run_on(37, fill_up_to, 0, 37U); }) == 0);
    CHECK(fatal_signal(false, [] { run_on(37, fill_up_to, 0, 37U); }) == 0);
    CHECK(fatal_signal(true, [] { run_on(37, fill_up_to, 0, 38U); }) == SIGSEGV);
    CHECK(fatal_signal(false, [] { run_on(37, fill_up_to, -1, 37U); }) == SIGSEGV);
}

TEST_CASE("the launcher catches the host reading device memory, and a barrier that some threads miss") {
    CHECK(fatal_signal(true, [] { _exit(*static_cast<volatile int*>(allocate(4))); }) == SIGSEGV);
    CHECK(fatal_signal(true, [] { run_on(1, leave_early); }) == SIGABRT);
}

TEST_CASE("the launcher catches a missing barrier, in one of its two orders") {
    int round = 0;
    const auto is_right = [&](bool runs_forward, bool has_barrier) {
        machine.runs_forward = runs_forward;
        return run_on(test_threads, pass_on, round += 1000, has_barrier)[40] == 39;
    };
    CHECK(is_right(true, true));
    CHECK(is_right(false, true));
    CHECK(is_right(true, false));
    CHECK_FALSE(is_right(false, false));
    machine = {};
}

}  // namespace
}  // namespace biela::launcher
