#pragma once

#include <map>
#include <string>
#include <vector>

#include "biela/truss/problem.hpp"
#include "scene/value.hpp"

/// `[[node]]` and `[[member]]`, from their validated lists. Everything here throws `InputError`.
namespace biela::scene {

/// " on line 12", or nothing for what `--set` gave.
std::string on_its_line(const Origin& origin);

class NodeList {
public:
    explicit NodeList(const Value& tables);

    const std::vector<truss::GivenNode>& all() const { return nodes_; }

    /// Of the node that `id` names, ignoring case.
    std::size_t index_of(const Value& id) const;

    /// Whether two nodes lie apart by no more than rounding.
    bool coincide(std::size_t first, std::size_t second) const;

    void require_apart() const;

private:
    std::vector<truss::GivenNode> nodes_;
    std::map<std::string, std::size_t> indices_;
    double rounding_ = 0;
};

std::vector<truss::GivenMember> read_members(const Value& tables, const NodeList& nodes);

}  // namespace biela::scene
