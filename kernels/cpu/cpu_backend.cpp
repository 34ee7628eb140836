#include "kernels/cpu/cpu_backend.hpp"

#include <omp.h>

#include <algorithm>
#include <cstring>

#include "kernels/common/lists.hpp"
#include "kernels/cpu/loops.hpp"
#include "kernels/cpu/memory.hpp"
#include "kernels/cpu/sparse_cholesky.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace biela::kernels {
namespace {

/// Void regions breed subnormal numbers, on which x86 is up to a hundred times slower.
class FlushSubnormals {
#ifdef __SSE2__
public:
    FlushSubnormals() {
        _mm_setcsr(saved_ | flush_to_zero | subnormals_are_zero);
    }
    ~FlushSubnormals() {
        _mm_setcsr(saved_);
    }

private:
    static constexpr unsigned flush_to_zero = 0x8000;
    static constexpr unsigned subnormals_are_zero = 0x0040;
    unsigned saved_ = _mm_getcsr();
#endif
};

Offset plane_sites(const Block& block) {
    return Offset{block.high.x - block.low.x} * (block.high.y - block.low.y);
}

class CpuBackend final : public Backend {
public:
    std::string name() const override { return "cpu"; }
    std::string device() const override { return cpu::instruction_set(); }
    int row_alignment() const override { return std::max(cpu::float_lanes(), 4); }

    void* allocate(std::size_t bytes) override { return cpu::allocate_zeros(bytes); }
    void release(void* memory, std::size_t bytes) noexcept override { cpu::release_zeros(memory, bytes); }
    void clear(void* memory, std::size_t bytes) override { std::memset(memory, 0, bytes); }
    void upload(void* to, const void* from_host, std::size_t bytes) override { copy(to, from_host, bytes); }
    void download(void* to_host, const void* from, std::size_t bytes) override { copy(to_host, from, bytes); }
    bool shares_host_memory() const override { return true; }

    void sweep(const Domain& domain, const Level& level, const Sweep& operation, Totals<double>* totals) override {
        share_out(domain, totals, [&](const cpu::Share& share) { cpu::sweep_share(share, level, operation); });
    }

    void for_sites(const Domain& domain, const SiteOperation& operation, Totals<double>* totals) override {
        share_out(domain, totals, [&](const cpu::Share& share) { cpu::visit_share(share, domain.lattice, operation); });
    }

    void blur(const Domain& domain, const Cone& cone, const float* in, float* out) override {
        share_out(domain, nullptr,
                  [&](const cpu::Share& share) { cpu::blur_share(share, domain.lattice, cone, in, out); });
    }

    void for_list(Offset count, const ListOperation& operation, Totals<double>* totals) override {
        constexpr Offset batch = 512;
        const Offset batches = (count + batch - 1) / batch;
        partials_.assign(batches, {});
#pragma omp parallel for if (batches > 1)
        for (Offset n = 0; n < batches; ++n) {
            [[maybe_unused]] const FlushSubnormals flush;
            std::visit(
                [&](const auto& op) {
                    Totals<double> sums{};
                    for (Offset entry = n * batch; entry < std::min(count, (n + 1) * batch); ++entry) {
                        evaluate_entry(op, entry, sums);
                    }
                    partials_[n] = sums;
                },
                operation);
        }
        add_partials(totals);
    }

    bool solves_directly(double unknowns, double bandwidth, double finest_cells) const override {
        return unknowns * bandwidth * bandwidth <= std::max(1e6, 20 * finest_cells) &&
               unknowns * bandwidth <= std::max(3e4, 0.25 * finest_cells);
    }

    std::unique_ptr<DirectSolver> direct_solver(CoarsestSystem system) override {
        return cpu::make_sparse_cholesky(std::move(system));
    }

private:
    static void copy(void* to, const void* from, std::size_t bytes) {
        std::copy_n(static_cast<const std::byte*>(from), bytes, static_cast<std::byte*>(to));
    }

    /// Lines up the blocks' planes and gives each thread an equal run of them. Every plane has its own totals,
    /// which is why the number of threads changes no bit.
    template <class Work>
    void share_out(const Domain& domain, Totals<double>* totals, const Work& work) {
        constexpr Offset sites_worth_a_thread = 2000;
        Offset sites = 0;
        Offset planes = 0;
        for (const Block& block : domain.blocks) {
            sites += plane_sites(block) * (block.high.z - block.low.z);
            planes += block.high.z - block.low.z;
        }
        partials_.resize(planes);
#pragma omp parallel if (sites >= 2 * sites_worth_a_thread)
        {
            [[maybe_unused]] const FlushSubnormals flush;
            const Offset threads = std::clamp<Offset>(sites / sites_worth_a_thread, 1, omp_get_num_threads());
            const Offset begin = sites * omp_get_thread_num() / threads;
            const Offset end = sites * (omp_get_thread_num() + 1) / threads;
            Offset sites_before = 0;
            Offset planes_before = 0;
            for (const Block& block : domain.blocks) {
                const Offset area = plane_sites(block);
                const int depth = block.high.z - block.low.z;
                const auto plane_at = [&](Offset site) {
                    return static_cast<int>(std::clamp<Offset>((site - sites_before + area / 2) / area, 0, depth));
                };
                if (const int first = plane_at(begin), last = plane_at(end); first < last) {
                    work({.block = block,
                          .first = block.low.z + first,
                          .last = block.low.z + last,
                          .totals = totals != nullptr ? &partials_[planes_before + first] : nullptr});
                }
                sites_before += area * depth;
                planes_before += depth;
            }
        }
        add_partials(totals);
    }

    void add_partials(Totals<double>* totals) const {
        if (totals == nullptr) {
            return;
        }
        *totals = {};
        for (const auto& partial : partials_) {
            totals->first += partial.first;
            totals->second += partial.second;
            totals->peak = std::max(totals->peak, partial.peak);
        }
    }

    std::vector<Totals<double>> partials_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend() {
    return std::make_unique<CpuBackend>();
}

}  // namespace biela::kernels
