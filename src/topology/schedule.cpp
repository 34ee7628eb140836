#include "topology/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace biela::topology {
namespace {

int stage_length(const Settings& settings, double sharpness, int iterations) {
    constexpr int usual = 30;
    const double stages = settings.projection ? 1 + std::ceil(std::log2(settings.sharpness / sharpness)) : 1;
    return std::clamp(static_cast<int>(iterations / stages), 1, usual);
}

}  // namespace

Schedule::Schedule(const Settings& settings, double sharpness, int iterations)
    : settings_(settings),
      sharpness_(sharpness),
      iterations_left_(iterations),
      stage_length_(stage_length(settings, sharpness, iterations)),
      accuracy_(1e-3) {}

/// Cedrim's rules (2019, chapter 3): the largest change of a variable, and if asked, that of the objective.
bool Schedule::has_settled(History history, double move_limit) const {
    const continuum::Iteration& last = history.back();
    // A step is not small if the move limit cut it short, nor if the densities themselves are hardly larger.
    if (last.change > std::min({settings_.tolerance, 0.999 * move_limit, 0.25 * settings_.volume_fraction})) {
        return false;
    }
    return !settings_.objective_tolerance ||
           (in_stage_ > 1 && std::abs(last.compliance - history[history.size() - 2].compliance) <=
                                 *settings_.objective_tolerance * last.compliance);
}

void Schedule::advance(History history, double move_limit) {
    --iterations_left_;
    ++in_stage_;
    const bool settled = has_settled(history, move_limit);
    accuracy_ = std::clamp(0.1 * history.back().change, 1e-6, 1e-2);
    if (settings_.objective_tolerance) {
        accuracy_ = std::min(accuracy_, 0.1 * std::sqrt(*settings_.objective_tolerance));
    }
    if (!settings_.projection || sharpness_ >= settings_.sharpness) {
        converged_ = settled;
    } else if ((settled || in_stage_ >= stage_length_) && iterations_left_ > 0) {
        sharpness_ = std::min(2 * sharpness_, settings_.sharpness);
        in_stage_ = 0;
    }
}

}  // namespace biela::topology
