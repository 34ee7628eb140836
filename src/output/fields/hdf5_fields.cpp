#include "output/fields/hdf5_fields.hpp"

#include <fmt/format.h>
#include <hdf5.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <utility>

#include "biela/core/version.hpp"
#include "output/files.hpp"

namespace biela::output {
namespace {

constexpr int hdf5_format = 1;

struct Hdf5Failure {
    int error = 0;
};

template <class Status>
Status checked(Status status) {
    if (status < 0) {
        throw Hdf5Failure{errno};
    }
    return status;
}

class Handle {
public:
    explicit Handle(hid_t id) : id_(checked(id)) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
    ~Handle() {
        if (id_ >= 0) {
            H5Idec_ref(id_);
        }
    }

    operator hid_t() const { return id_; }

    /// Closing writes what is still cached, so it can fail.
    void close() { checked(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

private:
    hid_t id_;
};

/// Creation properties without time stamps, which would make reruns differ.
Handle timeless(hid_t property_class) {
    Handle properties(H5Pcreate(property_class));
    checked(H5Pset_obj_track_times(properties, false));
    return properties;
}

Handle space_of(const std::vector<hsize_t>& shape) {
    return Handle(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
}

void set_attribute(hid_t owner, const char* name, hid_t type, const void* values, const std::vector<hsize_t>& shape) {
    const Handle attribute(H5Acreate2(owner, name, type, space_of(shape), H5P_DEFAULT, H5P_DEFAULT));
    checked(H5Awrite(attribute, type, values));
}

void set_attribute(hid_t owner, const char* name, const std::string& text) {
    const Handle type(H5Tcopy(H5T_C_S1));
    checked(H5Tset_size(type, text.size() + 1));
    checked(H5Tset_cset(type, H5T_CSET_UTF8));
    set_attribute(owner, name, type, text.c_str(), {});
}

Handle create_group(hid_t file, const std::string& path) {
    return Handle(H5Gcreate2(file, path.c_str(), H5P_DEFAULT, timeless(H5P_GROUP_CREATE), H5P_DEFAULT));
}

Handle create_dataset(hid_t file, const std::string& path, hid_t type, const std::vector<std::size_t>& shape) {
    return Handle(H5Dcreate2(file, path.c_str(), type, space_of({shape.begin(), shape.end()}), H5P_DEFAULT,
                             timeless(H5P_DATASET_CREATE), H5P_DEFAULT));
}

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
    set_attribute(file, "format", H5T_NATIVE_INT, &hdf5_format, {});
    set_attribute(file, "version", std::string(version()));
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

void write_groups(hid_t file, const FieldSet& set) {
    if (set.groups.size() > 1) {
        create_group(file, "/cases");
    }
    // The governing case has two names, and is stored once.
    std::map<const float*, std::string> stored_in;
    for (const auto& group : set.groups) {
        const auto folder = hdf5_folder(group);
        if (group.load_case) {
            set_attribute(create_group(file, folder), "name", *group.load_case);
        }
        for (const auto& field : group.fields) {
            const auto [stored, is_new] = stored_in.emplace(field.values.data(), folder);
            if (is_new) {
                write_field(file, folder, set.grid, field);
                continue;
            }
            for (const auto& name : dataset_names(field)) {
                checked(H5Lcreate_hard(file, (stored->second + name).c_str(), file, (folder + name).c_str(),
                                       H5P_DEFAULT, H5P_DEFAULT));
            }
        }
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
    // HDF5 1.10 crashes in its exit handler once a file has failed to close, as on a full disk.
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    errno = 0;
    try {
        const Handle access(H5Pcreate(H5P_FILE_ACCESS));
        checked(H5Pset_sieve_buf_size(access, 0));
        checked(H5Pset_file_locking(access, false, true));
        Handle handle(H5Fcreate(file.c_str(), H5F_ACC_TRUNC, timeless(H5P_FILE_CREATE), access));
        write_grid(handle, set);
        write_groups(handle, set);
        checked(H5Fflush(handle, H5F_SCOPE_LOCAL));
        handle.close();
    } catch (const Hdf5Failure& failure) {
        fail_to_write(file, failure.error);
    }
}

}  // namespace biela::output
