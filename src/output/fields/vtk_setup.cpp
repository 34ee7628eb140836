#include "output/fields/vtk_setup.hpp"

#include <vtkObject.h>
#include <vtkSMPTools.h>

namespace biela::output {

void set_up_vtk() {
    vtkObject::GlobalWarningDisplayOff();
    vtkSMPTools::SetBackend("Sequential");
}

}  // namespace biela::output
