#pragma once

#include <string>
#include <vector>

#include "biela/geometry/polygon.hpp"

namespace biela::truss {

using geometry::Vec3;

struct Node {
    std::string id;
    Vec3 at{};
};

struct Member {
    std::size_t from = 0;
    std::size_t to = 0;
    std::vector<double> force;  ///< One a design load, N. Tension is positive.
    double placed_steel = 0;    ///< The area already there, m².
};

/// Where a load or a reaction enters the concrete, and the node that takes it.
struct Contact {
    enum class Kind {
        point,  ///< Of no stated size: a place with no pad, or a share of a load spread over an area.
        plate,  ///< A pad, or a share of a load along a line. The force passes through its centre.
        edge,   ///< A support along a line: the node lies on it, and concrete and bars go on beyond it.
    };

    Kind kind = Kind::point;
    bool is_support = false;
    std::size_t support = 0;  ///< Of a support, its place in `Model::supports`.
    std::size_t node = 0;
    Vec3 centre{};            ///< Of the point, the plate or the whole edge.
    Vec3 inward{};            ///< The unit normal into the concrete. Zero for a point that lies on no face.
    double width = 0;         ///< Along the face.
    double depth = 0;         ///< Through the thickness.
    std::vector<Vec3> force;  ///< On the truss; one a design load.
};

/// A proposal: nothing in it is trusted until it is verified.
struct Truss {
    std::vector<std::string> cases;  ///< The names of the design loads.
    std::vector<Node> nodes;
    std::vector<Member> members;
    std::vector<Contact> contacts;
    double load_factor = 1;  ///< What the scene's loads were multiplied by.
};

}  // namespace biela::truss
