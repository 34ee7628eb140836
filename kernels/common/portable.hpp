#pragma once

/// What lets one source compile for the host, for each instruction set, and for a GPU.

#ifdef __CUDACC__
#define BIELA_INLINE __host__ __device__ __forceinline__
#else
#define BIELA_INLINE inline __attribute__((always_inline))
#endif

/// Loops over corners, modes and components must vanish, so that their arrays can live in registers.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define BIELA_UNROLL _Pragma("unroll")
#elif defined(__CUDACC__)
#define BIELA_UNROLL
#else
#define BIELA_UNROLL _Pragma("GCC unroll 32")
#endif
