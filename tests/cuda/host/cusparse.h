#pragma once

// Stands in for the cuSPARSE calls that the back end makes, as NVIDIA documents them: arrays and the workspace are
// on the device, α and β on the host, and the indices have the width that the description states.

#include <cuda_runtime.h>

enum cusparseStatus_t { CUSPARSE_STATUS_SUCCESS, CUSPARSE_STATUS_INVALID_VALUE };
enum cusparseIndexType_t { CUSPARSE_INDEX_32I };
enum cusparseIndexBase_t { CUSPARSE_INDEX_BASE_ZERO };
enum cusparseOperation_t { CUSPARSE_OPERATION_NON_TRANSPOSE };
enum cusparseSpMVAlg_t { CUSPARSE_SPMV_CSR_ALG2 };
enum cudaDataType { CUDA_R_64F };

struct cusparseContext {};

struct cusparseSpMatDescr {
    std::int64_t rows, columns;
    const std::int32_t* starts;
    const std::int32_t* indices;
    const double* values;
};

struct cusparseDnVecDescr {
    std::int64_t size;
    double* values;
};

using cusparseHandle_t = cusparseContext*;
using cusparseSpMatDescr_t = cusparseSpMatDescr*;
using cusparseDnVecDescr_t = cusparseDnVecDescr*;

inline constexpr std::size_t sparse_workspace = 64;

inline const char* cusparseGetErrorString(cusparseStatus_t) {
    return "invalid value";
}

template <class Description>
cusparseStatus_t destroy_description(Description* description) {
    delete description;
    return CUSPARSE_STATUS_SUCCESS;
}

inline constexpr auto cusparseDestroy = destroy_description<cusparseContext>;
inline constexpr auto cusparseDestroySpMat = destroy_description<cusparseSpMatDescr>;
inline constexpr auto cusparseDestroyDnVec = destroy_description<cusparseDnVecDescr>;

inline cusparseStatus_t cusparseCreate(cusparseHandle_t* handle) {
    *handle = new cusparseContext;
    return CUSPARSE_STATUS_SUCCESS;
}

inline cusparseStatus_t cusparseCreateCsr(cusparseSpMatDescr_t* matrix, std::int64_t rows, std::int64_t columns,
                                          std::int64_t entries, std::int32_t* starts, std::int32_t* indices,
                                          double* values, cusparseIndexType_t, cusparseIndexType_t, cusparseIndexBase_t,
                                          cudaDataType) {
    using biela::launcher::is_on_device;
    BIELA_DEVICE_SCOPE;
    if (!is_on_device(starts, 4 * (rows + 1)) || !is_on_device(indices, 4 * entries) ||
        !is_on_device(values, 8 * entries) || starts[0] != 0 || starts[rows] != entries) {
        return CUSPARSE_STATUS_INVALID_VALUE;
    }
    *matrix = new cusparseSpMatDescr{rows, columns, starts, indices, values};
    return CUSPARSE_STATUS_SUCCESS;
}

inline cusparseStatus_t cusparseCreateDnVec(cusparseDnVecDescr_t* vector, std::int64_t size, double* values,
                                            cudaDataType) {
    if (!biela::launcher::is_on_device(values, 8 * size)) {
        return CUSPARSE_STATUS_INVALID_VALUE;
    }
    *vector = new cusparseDnVecDescr{size, values};
    return CUSPARSE_STATUS_SUCCESS;
}

inline cusparseStatus_t cusparseSpMV_bufferSize(cusparseHandle_t, cusparseOperation_t, const double*,
                                                cusparseSpMatDescr_t, cusparseDnVecDescr_t, const double*,
                                                cusparseDnVecDescr_t, cudaDataType, cusparseSpMVAlg_t,
                                                std::size_t* bytes) {
    *bytes = sparse_workspace;
    return CUSPARSE_STATUS_SUCCESS;
}

inline cusparseStatus_t cusparseSpMV(cusparseHandle_t, cusparseOperation_t, const double* alpha, cusparseSpMatDescr_t a,
                                     cusparseDnVecDescr_t x, const double* beta, cusparseDnVecDescr_t y, cudaDataType,
                                     cusparseSpMVAlg_t, void* workspace) {
    if (x->size != a->columns || y->size != a->rows || x->values == y->values ||
        !biela::launcher::is_on_device(workspace, sparse_workspace)) {
        return CUSPARSE_STATUS_INVALID_VALUE;
    }
    const double of_product = *alpha;
    const double of_old = *beta;
    BIELA_DEVICE_SCOPE;
    for (std::int64_t row = 0; row < a->rows; ++row) {
        y->values[row] *= of_old;
        for (int n = a->starts[row]; n < a->starts[row + 1]; ++n) {
            y->values[row] += of_product * a->values[n] * x->values[a->indices[n]];
        }
    }
    return CUSPARSE_STATUS_SUCCESS;
}
