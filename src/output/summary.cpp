#include "output/summary.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "biela/core/machine.hpp"
#include "biela/core/version.hpp"

namespace biela::output {
namespace {

using Json = nlohmann::ordered_json;

template <class Number>
Json components(const std::array<Number, 3>& vector, int dimension) {
    return std::vector<Number>(vector.begin(), vector.begin() + dimension);
}

Json probe_json(const continuum::ProbeResult& probe, int dimension) {
    Json json;
    json["displacement"] = components(probe.displacement, dimension);
    for (std::size_t i = 0; i < probe.stress.size(); ++i) {
        json["stress"][continuum::stress_components[i]] = probe.stress[i];
    }
    json["von_mises"] = probe.von_mises;
    return json;
}

void add_response(Json& json, const continuum::Response& response, int dimension) {
    json["compliance"] = response.compliance;
    json["residual"] = response.residual;
    json["applied"] = components(response.applied, dimension);
    json["reaction"] = components(response.reaction, dimension);
    json["supports"] = Json::array();
    for (const auto& reaction : response.support_reactions) {
        json["supports"].emplace_back()["reaction"] = components(reaction, dimension);
    }
    json["max_displacement"] = response.max_displacement;
    json["max_tension"] = response.max_tension;
    json["max_compression"] = response.max_compression;
    json["probes"] = Json::object();
    for (const auto& probe : response.probes) {
        json["probes"][probe.name] = probe_json(probe, dimension);
    }
}

void add_model(Json& json, const continuum::Overview& overview) {
    const auto& grid = overview.grid;
    json["geometry"]["area"] = overview.area;
    auto& mesh = json["mesh"];
    mesh["dimension"] = grid.dimension;
    mesh["size"] = grid.size;
    mesh["origin"] = components(grid.origin, grid.dimension);
    mesh["grid"] = components(grid.cells, grid.dimension);
    mesh["cells"] = overview.cells;
    mesh["unknowns"] = overview.unknowns;
    mesh["volume"] = overview.volume;
    json["design_loads"] = Json::array();
    for (const auto& load : overview.design_loads) {
        auto& entry = json["design_loads"].emplace_back();
        entry["name"] = load.name;
        entry["force"] = components(load.force, grid.dimension);
        entry["moment"] = load.moment;
    }
}

void add_optimization(Json& json, const continuum::Optimization& optimization) {
    json["volume_fraction"] = optimization.volume_fraction;
    json["greyness"] = optimization.greyness;
    json["iterations"] = optimization.history.size();
    json["converged"] = optimization.converged;
    json["history"] = Json::array();
    for (const auto& iteration : optimization.history) {
        auto& entry = json["history"].emplace_back();
        entry["compliance"] = iteration.compliance;
        entry["change"] = iteration.change;
        entry["volume_fraction"] = iteration.volume_fraction;
        entry["sharpness"] = iteration.sharpness;
        entry["solver_iterations"] = iteration.solver_iterations;
        entry["coarsening"] = iteration.coarsening;
    }
}

void require_finite(const Json& json, const std::string& key) {
    if (json.is_number_float() && !std::isfinite(json.get<double>())) {
        throw RunError("the analysis gave a value of " + key + " that is not finite, so nothing was written");
    }
    if (json.is_structured()) {
        for (const auto& member : json.items()) {
            require_finite(member.value(), key.empty() ? member.key() : key + "." + member.key());
        }
    }
}

}  // namespace

std::string summary_json(const scene::Scene& scene, const continuum::Result& result, const Written& written) {
    const int dimension = result.overview.grid.dimension;
    Json json;
    json["format"] = 1;
    json["version"] = std::string(version());
    json["analysis"] = std::string(scene::name_of(scene.analysis));
    json["title"] = scene.title;
    json["warnings"] = written.warnings;
    json["checks"] = Json::array();
    add_model(json, result.overview);
    json["backend"] = result.backend;
    json["solver_iterations"] = result.solver_iterations;
    add_response(json, result.governing, dimension);
    if (result.cases.size() > 1) {
        json["governing_case"] = result.cases.at(result.governing_case).name;
        for (const auto& load_case : result.cases) {
            auto& entry = json["cases"][load_case.name];
            entry["is_design_load"] = load_case.is_design_load;
            add_response(entry, load_case.response, dimension);
        }
    }
    if (result.optimization) {
        add_optimization(json, *result.optimization);
    }
    json["files"] = written.files;
    auto& run = json["run"];
    run["device"] = result.device;
    run["threads"] = result.threads;
    run["seconds"] = result.seconds;
    run["peak_memory"] = peak_memory();
    require_finite(json, "");
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace biela::output
