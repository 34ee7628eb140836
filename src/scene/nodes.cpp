#include "scene/nodes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "scene/places.hpp"
#include "scene/text.hpp"

namespace biela::scene {

std::string on_its_line(const Origin& origin) {
    return origin.line > 0 ? fmt::format(" on line {}", origin.line) : "";
}

NodeList::NodeList(const Value& tables) {
    for (const Value& table : tables.items) {
        const Value& id = table["id"];
        const Value& at = table["at"];
        if (at.items.size() == 3) {
            Space{.nodes = this}.refuse_z(at, "a z is given", "[x, y]");
        }
        if (const auto [earlier, is_new] = indices_.emplace(fold_case(id.text), nodes_.size()); !is_new) {
            refuse(id, fmt::format("{} is already the id of the node{}, as ids ignore case; choose another",
                                   cite(id.text), on_its_line(nodes_[earlier->second].origin)));
        }
        nodes_.push_back({id.text, read_vector(at), at.origin});
        for (const double coordinate : nodes_.back().at) {
            rounding_ = std::max(rounding_, 1e-12 * std::abs(coordinate));
        }
    }
}

std::size_t NodeList::index_of(const Value& id) const {
    if (const auto found = indices_.find(fold_case(id.text)); found != indices_.end()) {
        return found->second;
    }
    constexpr std::size_t most_listed = 12;
    std::vector<std::string_view> ids;
    for (std::size_t i = 0; i < nodes_.size() && nodes_.size() <= most_listed; ++i) {
        ids.emplace_back(nodes_[i].id);
    }
    refuse(id, fmt::format("no node has the id {0}; {1}add a [[node]] with id = {0}", cite(id.text),
                           ids.empty() ? "" : "use " + alternatives(ids) + ", or "));
}

bool NodeList::coincide(std::size_t first, std::size_t second) const {
    const geometry::Vec3& a = nodes_[first].at;
    const geometry::Vec3& b = nodes_[second].at;
    return std::abs(a[0] - b[0]) <= rounding_ && std::abs(a[1] - b[1]) <= rounding_;
}

void NodeList::require_apart() const {
    for (std::size_t later = 1; later < nodes_.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            if (coincide(earlier, later)) {
                throw InputError(nodes_[later].origin,
                                 fmt::format("the node {} is already here; use that one, or move this one",
                                             cite(nodes_[earlier].id)));
            }
        }
    }
}

std::vector<truss::GivenMember> read_members(const Value& tables, const NodeList& nodes) {
    std::vector<truss::GivenMember> members;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> joined;
    for (const Value& table : tables.items) {
        const std::size_t from = nodes.index_of(table["from"]);
        const std::size_t to = nodes.index_of(table["to"]);
        const std::string ends = cite(nodes.all()[from].id) + " and " + cite(nodes.all()[to].id);
        if (from == to) {
            refuse(table["to"], "the member runs from a node to itself; name another node");
        }
        if (nodes.coincide(from, to)) {
            refuse(table, fmt::format("the member has no length, as {} are at the same point; move one", ends));
        }
        if (const auto [earlier, is_new] = joined.emplace(std::minmax(from, to), members.size()); !is_new) {
            refuse(table, fmt::format("{} are already joined by the member{}; keep one, with the steel of both", ends,
                                      on_its_line(members[earlier->second].origin)));
        }
        const Value* steel = table.find("steel");
        members.push_back({from, to, steel != nullptr ? steel->si : 0, table.origin});
    }
    return members;
}

}  // namespace biela::scene
