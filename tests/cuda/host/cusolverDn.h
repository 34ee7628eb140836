#pragma once

// Stands in for the cuSOLVER calls that the back end makes, as NVIDIA documents them: matrices by columns, only the
// triangle named is read or written, and the matrix, the workspace and the outcome are all on the device.

#include <cuda_runtime.h>

#include <cmath>
#include <vector>

enum cusolverStatus_t { CUSOLVER_STATUS_SUCCESS = 0, CUSOLVER_STATUS_INVALID_VALUE = 3 };
enum cublasFillMode_t { CUBLAS_FILL_MODE_LOWER };

struct cusolverDnContext {};
using cusolverDnHandle_t = cusolverDnContext*;

inline cusolverStatus_t cusolverDnCreate(cusolverDnHandle_t* handle) {
    *handle = new cusolverDnContext;
    return CUSOLVER_STATUS_SUCCESS;
}

inline cusolverStatus_t cusolverDnDestroy(cusolverDnHandle_t handle) {
    delete handle;
    return CUSOLVER_STATUS_SUCCESS;
}

inline cusolverStatus_t cusolverDnDpotrf_bufferSize(cusolverDnHandle_t, cublasFillMode_t, int n, double*, int,
                                                    int* room) {
    *room = n;
    return CUSOLVER_STATUS_SUCCESS;
}

inline cusolverStatus_t cusolverDnDpotri_bufferSize(cusolverDnHandle_t, cublasFillMode_t, int n, double*, int,
                                                    int* room) {
    *room = 2 * n;
    return CUSOLVER_STATUS_SUCCESS;
}

inline bool are_dense_arguments_sound(std::size_t n, const double* a, std::size_t lda, const double* work, int room,
                                      const int* info) {
    using biela::launcher::is_on_device;
    return lda >= n && is_on_device(a, sizeof(double) * lda * n) && is_on_device(work, sizeof(double) * room) &&
           is_on_device(info, sizeof(int));
}

inline cusolverStatus_t cusolverDnDpotrf(cusolverDnHandle_t, cublasFillMode_t, int n, double* a, int lda, double* work,
                                         int room, int* info) {
    if (room < n || !are_dense_arguments_sound(n, a, lda, work, room, info)) {
        return CUSOLVER_STATUS_INVALID_VALUE;
    }
    BIELA_DEVICE_SCOPE;
    *info = 0;
    for (long j = 0; j < n && *info == 0; ++j) {
        for (long k = 0; k < j; ++k) {
            for (long i = j; i < n; ++i) {
                a[j * lda + i] -= a[k * lda + i] * a[k * lda + j];
            }
        }
        *info = a[j * lda + j] > 0 ? 0 : static_cast<int>(j) + 1;
        const double pivot = std::sqrt(a[j * lda + j]);
        for (long i = j; i < n; ++i) {
            a[j * lda + i] /= pivot;
        }
    }
    return CUSOLVER_STATUS_SUCCESS;
}

inline cusolverStatus_t cusolverDnDpotri(cusolverDnHandle_t, cublasFillMode_t, int n, double* a, int lda, double* work,
                                         int room, int* info) {
    if (room < 2 * n || !are_dense_arguments_sound(n, a, lda, work, room, info)) {
        return CUSOLVER_STATUS_INVALID_VALUE;
    }
    BIELA_DEVICE_SCOPE;
    // From row j down, column j of the inverse needs only the factor's columns from j on.
    for (long j = 0; j < n; ++j) {
        std::vector<double> x(n);
        x[j] = 1;
        for (long k = j; k < n; ++k) {
            x[k] /= a[k * lda + k];
            for (long i = k + 1; i < n; ++i) {
                x[i] -= a[k * lda + i] * x[k];
            }
        }
        for (long k = n - 1; k >= j; --k) {
            for (long i = k + 1; i < n; ++i) {
                x[k] -= a[k * lda + i] * x[i];
            }
            x[k] /= a[k * lda + k];
        }
        std::copy(x.begin() + j, x.end(), a + j * lda + j);
    }
    *info = 0;
    return CUSOLVER_STATUS_SUCCESS;
}
