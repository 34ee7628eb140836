#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biela/codes/materials.hpp"
#include "biela/codes/truss_limits.hpp"
#include "biela/continuum/model.hpp"
#include "biela/topology/settings.hpp"

/// Strut-and-tie design, in SI. Points have three coordinates; the members handled so far lie in z = 0.
namespace biela::truss {

using geometry::Vec3;

enum class Method { automatic, topology, layout, given };
enum class Goal { least_steel, least_volume, collapse };

/// The words for them in a scene and in a summary.
std::string_view name_of(Method method);
std::string_view name_of(Goal goal);

struct GivenNode {
    std::string id;
    Vec3 at{};
    Origin origin;
};

/// A member of a given model. In the other models, steel already placed.
struct GivenMember {
    std::size_t from = 0;  ///< Into `Problem::nodes`.
    std::size_t to = 0;
    double steel = 0;  ///< The area of an existing tie; zero for none.
    Origin origin;
};

struct Settings {
    Method method = Method::automatic;
    Goal goal = Goal::least_steel;
    std::optional<double> spacing;   ///< Of the ground structure. Without it, several are tried.
    double cover = 0;                ///< Least distance from a face to a tie's axis.
    double clear_cover = 0;          ///< Least concrete over any bar.
    std::vector<double> tie_angles;  ///< From the x axis, rad, in [0, π). Empty for any.
    bool simplify = true;
    bool move_nodes = false;                   ///< Lets the nodes of a given model move until it fits.
    double tension_limit = 0;                  ///< With no code.
    double compression_limit = 0;              ///< With no code.
    std::vector<double> bar_diameters;         ///< Ascending. Empty for those usual with the code.
    std::optional<codes::WebSteel> web_steel;  ///< Already placed. Without it, a mesh is designed.
    Origin origin;                             ///< Of the table.
    Origin spacing_origin;
    Origin cover_origin;
};

struct Problem {
    /// Shape, thickness, supports and loads. A given model may have an empty outline.
    /// The material, the mesh and the solver's settings serve only the SIMP run.
    continuum::Model body;
    topology::Settings topology;
    codes::Materials materials;
    Settings settings;
    std::vector<GivenNode> nodes;
    std::vector<GivenMember> members;
};

}  // namespace biela::truss
