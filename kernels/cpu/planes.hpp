#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "kernels/backend.hpp"

namespace biela::kernels::cpu {

/// The planes, numbered through all the blocks, that one thread has yet to do. Others may take some from its end.
class alignas(64) Backlog {
public:
    void assign(Offset first, Offset end) { bounds_ = first << 32 | end; }
    Offset size() const;

    /// The next plane if it is below `limit`, else −1.
    Offset take(Offset limit);

    /// Moves the later half to `idle`. False if too little is left for that to pay.
    bool give_half(Backlog& idle);

private:
    std::atomic<Offset> bounds_ = 0;
};

/// A run of one block's planes, from `first` on. Its end is not known beforehand.
struct Share {
    Block block;
    int first = 0;
    Totals<double>* totals = nullptr;  ///< One for each of its planes, or null.
    Backlog* backlog = nullptr;
    Offset limit = 0;

    /// Whether the next plane is this thread's too.
    bool goes_on() const { return backlog->take(limit) >= 0; }
};

/// Has threads call `work` until every plane is done. Each starts with an equal run of planes, and one that finishes
/// early takes over from the slowest, as cores are seldom equal. Every plane has its own place in `partials`,
/// which is why it changes no bit who does which.
void share_out(const Domain& domain, std::vector<Totals<double>>* partials,
               const std::function<void(const Share&)>& work);

/// Void regions breed subnormal numbers, on which x86 is up to a hundred times slower.
class FlushSubnormals {
public:
    FlushSubnormals();
    ~FlushSubnormals();

private:
    [[maybe_unused]] unsigned saved_ = 0;
};

}  // namespace biela::kernels::cpu
