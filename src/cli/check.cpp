#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>

#include "biela/continuum/analysis.hpp"
#include "biela/core/machine.hpp"
#include "biela/topology/optimize.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"

namespace biela::cli {
namespace {

void print_row(std::string_view label, std::string_view text) {
    print(fmt::format("{:<11} {}", label, text));
}

Unit power_of(const Unit& length, int power) {
    return {length.name + std::to_string(power), std::pow(length.in_si, power)};
}

void print_body(const continuum::Model& model, const continuum::Overview& overview) {
    const Unit& length = model.units.length;
    const auto [low, high] = geometry::bounds(model.shape.outline);
    print_row("Size", fmt::format("{:g} x {}, {} thick", (high[0] - low[0]) / length.in_si,
                                  show(high[1] - low[1], length), show(model.thickness, length)));
    print_row("Area", fmt::format("{}; the cells' volume is {}", show(overview.area, power_of(length, 2)),
                                  show(overview.volume, power_of(length, 3))));
    print_row("Material", fmt::format("E = {}, Poisson's ratio {:g}", show(model.material.modulus, model.units.stress),
                                      model.material.poisson));
    const geometry::Grid& grid = overview.grid;
    print_row("Cells", fmt::format("{} of {}, in a grid of {}", show_count(overview.cells), show(grid.size, length),
                                   fmt::join(std::span(grid.cells).first(grid.dimension), " x ")));
    print_row("Unknowns", show_count(overview.unknowns));
}

void print_supports(const continuum::Model& model, const continuum::Overview& overview) {
    const auto point = [&](const geometry::Vec3& at) {
        return show(std::span(at).first(model.mesh.dimension), model.units.length);
    };
    for (std::size_t i = 0; i < model.supports.size(); ++i) {
        std::vector<char> held;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (model.supports[i].fix[axis]) {
                held.push_back("xyz"[axis]);
            }
        }
        const auto& [low, high] = overview.supports[i];
        const std::string where = low == high ? "at " + point(low) : "from " + point(low) + " to " + point(high);
        print_row("Support", fmt::format("holds {} {}", fmt::join(held, ", "), where));
    }
}

double largest_component(const geometry::Vec3& vector) {
    return std::max({std::abs(vector[0]), std::abs(vector[1]), std::abs(vector[2])});
}

void print_design_loads(const continuum::Model& model, const continuum::Overview& overview) {
    const Units& units = model.units;
    const Unit moment_unit{units.force.name + '*' + units.length.name, units.force.in_si * units.length.in_si};
    for (const continuum::Resultant& load : overview.design_loads) {
        // What is left of a symmetric load's moment is rounding.
        const double noise = 1e-9 * largest_component(load.force) * model.mesh.size;
        geometry::Vec3 moment = load.moment;
        std::replace_if(
            moment.begin(), moment.end(), [&](double value) { return std::abs(value) < noise; }, 0.0);
        print_row("Load",
                  fmt::format("{}: force {}, moment about the origin {}", load.name,
                              show(std::span(load.force).first(model.mesh.dimension), units.force),
                              model.mesh.dimension == 2 ? show(moment[2], moment_unit) : show(moment, moment_unit)));
    }
}

void print_settings(const topology::Settings& settings, const Unit& length) {
    print_row("Topology",
              fmt::format("keeps {:g} % of the volume; {} filter of radius {}{}; {}; at most {} iterations",
                          100 * settings.volume_fraction,
                          settings.filter == topology::Filter::density ? "density" : "sensitivity",
                          show(settings.radius, length), settings.projection ? ", with projection" : "",
                          settings.optimizer == topology::Optimizer::oc ? "OC" : "MMA", settings.max_iterations));
}

Status check_scene(const SceneOptions& options) {
    const scene::Scene scene = options.read();
    const continuum::Model& model = scene.model;
    const continuum::Overview overview =
        scene.topology ? topology::check(model, *scene.topology) : continuum::check(model);

    print_row("Title", scene.title);
    print_row("Analysis", fmt::format("{}, {}", name_of(scene.analysis),
                                      model.mesh.dimension == 2 ? "2D plane stress" : "3D solid"));
    print_body(model, overview);
    print_supports(model, overview);
    print_design_loads(model, overview);
    if (scene.topology) {
        print_settings(*scene.topology, model.units.length);
    }
    print_row("Memory", fmt::format("about {}, of {} here", show_bytes(overview.memory), show_bytes(memory_limit())));
    for (const auto* warnings : {&scene.warnings, &overview.warnings}) {
        for (const std::string& warning : *warnings) {
            print_row("Warning", warning);
        }
    }
    return Status::done;
}

}  // namespace

Command check_command() {
    const auto options = std::make_shared<SceneOptions>();
    Command command{.name = "check",
                    .help = "Validate a scene and print the model as understood, without solving",
                    .run = [options] { return check_scene(*options); }};
    options->add_to(command);
    return command;
}

}  // namespace biela::cli
