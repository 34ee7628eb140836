find_package(CUDAToolkit 12 REQUIRED)

set(BIELA_GPU_ARCHITECTURES all CACHE STRING "As CMake's CUDA_ARCHITECTURES; all is sm_75 to the newest, with PTX")
set(architectures ${BIELA_GPU_ARCHITECTURES})
if(architectures STREQUAL "all")
    # Code for a major version runs on its later minor ones; 8.6 and 8.9 are the workstation cards.
    execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --list-gpu-code OUTPUT_VARIABLE known COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL "[0-9]+" known "${known}")
    list(SORT known COMPARE NATURAL)
    list(GET known -1 newest)
    list(FILTER known INCLUDE REGEX "^(75|86|89|[89]0|[1-9][0-9]0)$")
    list(TRANSFORM known APPEND -real)
    list(REMOVE_ITEM known ${newest}-real)
    set(architectures ${known} ${newest})
endif()

set(sources blur.cu coarsest.cu cuda_backend.cu cuda_plate_solver.cu frontal_cholesky.cu module.cu sites.cu sparse_cg.cu
    sparse_matrix.cu sweep.cu)
# CMake 3.25 makes no batches of CUDA. For one architecture, most of the time goes to the headers.
list(LENGTH architectures architecture_count)
if(BIELA_UNITY AND architecture_count EQUAL 1)
    list(TRANSFORM sources REPLACE "(.+)" "#include \"kernels/cuda/\\1\"\n")
    string(JOIN "" includes ${sources})
    set(sources ${CMAKE_CURRENT_BINARY_DIR}/joined.cu)
    file(CONFIGURE OUTPUT ${sources} CONTENT "@includes@" @ONLY)
endif()

# A module of its own, loaded only where there is a driver: cuSOLVER and its kin add 0.4 s to a start.
add_library(biela_cuda MODULE ${sources})
set_target_properties(biela_cuda PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} CUDA_STANDARD 20 CUDA_VISIBILITY_PRESET hidden
    CUDA_ARCHITECTURES "${architectures}")
target_include_directories(biela_cuda PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(biela_cuda PRIVATE biela::core CUDA::cusolver CUDA::cusparse)
target_link_options(biela_cuda PRIVATE LINKER:--no-undefined)
target_compile_options(biela_cuda PRIVATE
    --expt-relaxed-constexpr
    # A register spill, or a call that CUDA deprecates, fails the build.
    -Xptxas=--warn-on-spills,--warning-as-error -Xcompiler=-Werror=deprecated-declarations
    $<$<BOOL:${BIELA_WERROR}>:--Werror=all-warnings>)
