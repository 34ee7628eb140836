#include "output/fields/vtk_fields.hpp"

#include <vtkCellData.h>
#include <vtkErrorCode.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLImageDataWriter.h>

#include <algorithm>
#include <cerrno>

#include "output/fields/vtk_setup.hpp"
#include "output/files.hpp"
#include "output/markup.hpp"

namespace biela::output {
namespace {

/// Lends `values` to VTK, whose writer only reads them.
template <class Array, class Value>
void add_borrowed(vtkDataSetAttributes& owner, const std::string& name, std::span<const Value> values,
                  const std::vector<std::string>& components = {}) {
    vtkNew<Array> array;
    // VTK puts names into its XML as they are.
    array->SetName(escape(name).c_str());
    array->SetNumberOfComponents(std::max(static_cast<int>(components.size()), 1));
    for (std::size_t i = 0; i < components.size(); ++i) {
        array->SetComponentName(static_cast<vtkIdType>(i), components[i].c_str());
    }
    array->SetArray(const_cast<Value*>(values.data()), static_cast<vtkIdType>(values.size()), 1);
    owner.AddArray(array);
}

void hide_cells_outside(vtkImageData& image, std::span<const std::uint8_t> body) {
    if (std::ranges::find(body, 0) == body.end()) {
        return;
    }
    std::ranges::transform(body, image.AllocateCellGhostArray()->GetPointer(0),
                           [](std::uint8_t inside) { return inside != 0 ? 0 : int{vtkDataSetAttributes::HIDDENCELL}; });
}

/// Writes to a stream of ours, since VTK does not check that a file it opened itself was closed whole.
class StreamImageWriter : public vtkXMLImageDataWriter {
public:
    static StreamImageWriter* New() {
        auto* writer = new StreamImageWriter;
        writer->InitializeObjectBase();
        return writer;
    }

    bool write_to(std::ostream& stream) {
        Stream = &stream;
        return Write() == 1 && GetErrorCode() == vtkErrorCode::NoError;
    }
};

}  // namespace

void write_vti(const std::filesystem::path& file, const FieldSet& set) {
    set_up_vtk();

    vtkNew<vtkImageData> image;
    image->SetDimensions(set.grid.nodes().data());
    image->SetOrigin(set.grid.origin.data());
    image->SetSpacing(set.grid.size, set.grid.size, set.grid.size);
    vtkDataSetAttributes& cells = *image->GetCellData();
    vtkDataSetAttributes& points = *image->GetPointData();
    for (const auto& group : set.groups) {
        for (const auto& field : group.fields) {
            add_borrowed<vtkFloatArray>(field.on == Field::On::cells ? cells : points, group.label(field.name),
                                        field.values, field.components);
        }
    }
    if (!set.body.empty()) {
        add_borrowed<vtkUnsignedCharArray>(cells, "body", set.body);
        hide_cells_outside(*image, set.body);
    }
    cells.SetActiveScalars("density");
    points.SetActiveVectors("displacement");

    vtkNew<StreamImageWriter> writer;
    writer->SetInputData(image);
    writer->SetDataModeToAppended();
    writer->EncodeAppendedDataOff();
    writer->SetCompressorTypeToNone();
    writer->SetHeaderTypeToUInt64();
    writer->SetBlockSize(std::size_t{1} << 20);
    errno = 0;
    std::ofstream stream(file, std::ios::binary);
    if (!stream || !writer->write_to(stream)) {
        fail_to_write(file, errno);
    }
    close_checked(stream, file);
}

}  // namespace biela::output
