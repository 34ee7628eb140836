// The CUDA module's very own sources, compiled for the host against the stand-ins in host/.

// NOLINTBEGIN(bugprone-suspicious-include)
#include "kernels/cuda/blur.cu"
#include "kernels/cuda/coarsest.cu"
#include "kernels/cuda/cuda_backend.cu"
#include "kernels/cuda/cuda_plate_solver.cu"
#include "kernels/cuda/frontal_cholesky.cu"
#include "kernels/cuda/module.cu"
#include "kernels/cuda/sites.cu"
#include "kernels/cuda/sparse_cg.cu"
#include "kernels/cuda/sparse_matrix.cu"
#include "kernels/cuda/sweep.cu"
// NOLINTEND(bugprone-suspicious-include)
