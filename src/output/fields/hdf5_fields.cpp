#include "output/fields/hdf5_fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "output/fields/hdf5_file.hpp"

namespace biela::output {
namespace {

using namespace hdf5;

/// Slices are counted along the slowest axis.
void write_slices(hid_t dataset, hid_t type, std::vector<hsize_t> shape, hsize_t first, hsize_t count,
                  const void* values) {
    const Handle whole = space_of(shape);
    std::vector<hsize_t> start(shape.size());
    start[0] = first;
    shape[0] = count;
    checked(H5Sselect_hyperslab(whole, H5S_SELECT_SET, start.data(), nullptr, shape.data(), nullptr));
    checked(H5Dwrite(dataset, type, space_of(shape), whole, H5P_DEFAULT, values));
}

/// Separates the components a few slices at a time, so that no whole array is copied.
void write_components(const std::vector<Handle>& datasets, const Field& field, const std::vector<std::size_t>& shape) {
    constexpr std::size_t block_cells = 1 << 16;
    const std::size_t width = field.width();
    const std::size_t slice_cells = field.values.size() / width / shape[0];
    const std::size_t step = std::max<std::size_t>(block_cells / slice_cells, 1);
    std::vector<float> block;
    for (std::size_t first = 0; first < shape[0]; first += step) {
        const std::size_t count = std::min(step, shape[0] - first);
        const auto values = field.values.subspan(first * slice_cells * width);
        block.resize(count * slice_cells);
        for (std::size_t component = 0; component < width; ++component) {
            for (std::size_t i = 0; i < block.size(); ++i) {
                block[i] = values[i * width + component];
            }
            write_slices(datasets[component], H5T_NATIVE_FLOAT, {shape.begin(), shape.end()}, first, count,
                         block.data());
        }
    }
}

void write_plane_nodes(hid_t file, const geometry::Grid& grid) {
    const auto nodes = grid.nodes();
    const std::vector<std::size_t> shape{static_cast<std::size_t>(grid.node_count()), 2};
    Handle dataset = create_dataset(file, "/nodes", H5T_NATIVE_DOUBLE, shape);
    set_attribute(dataset, "unit", "m");
    std::vector<geometry::Vec2> row(nodes[0]);
    for (int y = 0; y < nodes[1]; ++y) {
        for (int x = 0; x < nodes[0]; ++x) {
            const auto position = grid.position({x, y, 0});
            row[x] = {position[0], position[1]};
        }
        write_slices(dataset, H5T_NATIVE_DOUBLE, {shape.begin(), shape.end()}, y * row.size(), row.size(), row.data());
    }
    dataset.close();
}

void write_plane_corners(hid_t file, const geometry::Grid& grid) {
    const std::vector<std::size_t> shape{static_cast<std::size_t>(grid.cell_count()), 4};
    Handle dataset = create_dataset(file, "/corners", H5T_NATIVE_INT64, shape);
    std::vector<std::array<std::int64_t, 4>> row(grid.cells[0]);
    for (int y = 0; y < grid.cells[1]; ++y) {
        for (int x = 0; x < grid.cells[0]; ++x) {
            const auto below = grid.node_number({x, y, 0});
            const auto above = grid.node_number({x, y + 1, 0});
            row[x] = {below, below + 1, above + 1, above};
        }
        write_slices(dataset, H5T_NATIVE_INT64, {shape.begin(), shape.end()}, y * row.size(), row.size(), row.data());
    }
    dataset.close();
}

void write_field(hid_t file, const std::string& folder, const geometry::Grid& grid, const Field& field) {
    const auto shape = dataset_shape(grid, field);
    std::vector<Handle> datasets;
    for (const auto& name : dataset_names(field)) {
        datasets.push_back(create_dataset(file, folder + name, H5T_NATIVE_FLOAT, shape));
        set_attribute(datasets.back(), "unit", field.unit);
    }
    if (datasets.size() == 1) {
        checked(H5Dwrite(datasets[0], H5T_NATIVE_FLOAT, H5S_ALL, H5S_ALL, H5P_DEFAULT, field.values.data()));
    } else {
        write_components(datasets, field, shape);
    }
    for (auto& dataset : datasets) {
        dataset.close();
    }
}

void write_grid(hid_t file, const FieldSet& set) {
    set_attribute(file, "dimension", H5T_NATIVE_INT, &set.grid.dimension, {});
    set_attribute(file, "cells", H5T_NATIVE_INT, set.grid.cells.data(), {3});
    set_attribute(file, "origin", H5T_NATIVE_DOUBLE, set.grid.origin.data(), {3});
    set_attribute(file, "size", H5T_NATIVE_DOUBLE, &set.grid.size, {});
    Handle body = create_dataset(file, "/body", H5T_NATIVE_UINT8, dataset_shape(set.grid, {}));
    checked(H5Dwrite(body, H5T_NATIVE_UINT8, H5S_ALL, H5S_ALL, H5P_DEFAULT, set.body.data()));
    body.close();
    if (set.grid.dimension == 2) {
        write_plane_nodes(file, set.grid);
        write_plane_corners(file, set.grid);
    }
}

}  // namespace

std::string hdf5_folder(const FieldGroup& group) {
    if (!group.load_case) {
        return "/";
    }
    std::string encoded;
    for (const unsigned char letter : *group.load_case) {
        const bool is_plain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                              (letter >= '0' && letter <= '9') || letter == '-' || letter == '_';
        encoded += is_plain ? std::string(1, static_cast<char>(letter)) : fmt::format("%{:02X}", letter);
    }
    return "/cases/" + (encoded.empty() ? "%" : encoded) + "/";
}

std::vector<std::string> dataset_names(const Field& field) {
    if (field.components.empty() || field.is_vector()) {
        return {field.name};
    }
    std::vector<std::string> names = field.components;
    for (auto& name : names) {
        name.insert(0, field.name + "_");
    }
    return names;
}

std::vector<std::size_t> dataset_shape(const geometry::Grid& grid, const Field& field) {
    const auto counts = field.on == Field::On::cells ? grid.cells : grid.nodes();
    std::vector<std::size_t> shape(counts.rend() - grid.dimension, counts.rend());
    if (field.is_vector()) {
        shape.push_back(3);
    }
    return shape;
}

void write_hdf5(const std::filesystem::path& file, const FieldSet& set) {
    write_file(file, [&](hid_t root) {
        write_grid(root, set);
        write_groups(root, set.groups, [&](const std::string& folder, const Field& field) {
            write_field(root, folder, set.grid, field);
        });
    });
}

}  // namespace biela::output
