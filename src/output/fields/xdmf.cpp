#include <fmt/format.h>

#include "output/fields/hdf5_fields.hpp"
#include "output/markup.hpp"

namespace biela::output {
namespace {

constexpr const char* xdmf_float = R"(NumberType="Float" Precision="4")";
constexpr const char* xdmf_byte = R"(NumberType="UChar" Precision="1")";

/// A plane is listed cell by cell, as ParaView 5.11 reads no flat structured mesh whole: it lays a 2DCoRectMesh in
/// y and z, and loses the cells' values of a 3DCoRectMesh and the nodes' vectors of a 2DSMesh.
std::string xdmf_plane(const std::string& hdf5_name, const geometry::Grid& grid) {
    return fmt::format(R"(      <Topology TopologyType="Quadrilateral" NumberOfElements="{1}">
        <DataItem Format="HDF" NumberType="Int" Precision="8" Dimensions="{1} 4">{0}:/corners</DataItem>
      </Topology>
      <Geometry GeometryType="XY">
        <DataItem Format="HDF" NumberType="Float" Precision="8" Dimensions="{2} 2">{0}:/nodes</DataItem>
      </Geometry>
)",
                       hdf5_name, grid.cell_count(), grid.node_count());
}

/// Both the counts and the origin run z, y, x.
std::string xdmf_box(const geometry::Grid& grid) {
    const auto nodes = grid.nodes();
    return fmt::format(R"(      <Topology TopologyType="3DCoRectMesh" Dimensions="{0} {1} {2}"/>
      <Geometry GeometryType="ORIGIN_DXDYDZ">
        <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">{3} {4} {5}</DataItem>
        <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">{6} {6} {6}</DataItem>
      </Geometry>
)",
                       nodes[2], nodes[1], nodes[0], grid.origin[2], grid.origin[1], grid.origin[0], grid.size);
}

}  // namespace

std::string xdmf_attribute(const std::string& label, const std::string& dataset, const Field& field,
                           const std::vector<std::size_t>& shape, bool is_byte) {
    return fmt::format(R"(      <Attribute Name="{}" AttributeType="{}" Center="{}">
        <DataItem Format="HDF" {} Dimensions="{}">{}</DataItem>
      </Attribute>
)",
                       escape(label), field.is_vector() ? "Vector" : "Scalar",
                       field.on == Field::On::cells ? "Cell" : "Node", is_byte ? xdmf_byte : xdmf_float,
                       fmt::join(shape, " "), dataset);
}

std::string xdmf_document(const std::string& grids) {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<Xdmf Version="2.0">
  <Domain>
{}  </Domain>
</Xdmf>
)",
                       grids);
}

std::string xdmf_text(const std::string& hdf5_name, const FieldSet& set) {
    std::string attributes;
    for (const auto& group : set.groups) {
        for (const auto& field : group.fields) {
            for (const auto& name : dataset_names(field)) {
                const auto dataset = fmt::format("{}:{}{}", hdf5_name, hdf5_folder(group), name);
                attributes += xdmf_attribute(group.label(name), dataset, field, dataset_shape(set.grid, field));
            }
        }
    }
    attributes += xdmf_attribute("body", hdf5_name + ":/body", {}, dataset_shape(set.grid, {}), true);
    const std::string mesh = set.grid.dimension == 2 ? xdmf_plane(hdf5_name, set.grid) : xdmf_box(set.grid);
    return xdmf_document("    <Grid Name=\"fields\" GridType=\"Uniform\">\n" + mesh + attributes + "    </Grid>\n");
}

}  // namespace biela::output
