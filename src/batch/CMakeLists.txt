find_package(nlohmann_json 3.11 REQUIRED)

# A part of its own, so that its fuzzer needs no analysis built.
biela_part(batch_table cells.cpp column.cpp sweep.cpp table.cpp)
target_link_libraries(biela_batch_table PRIVATE biela::scene)

biela_part(batch batch.cpp folder.cpp index_page.cpp naming.cpp outcome.cpp plan.cpp process.cpp results_csv.cpp
    runner.cpp slots.cpp slurm.cpp summary.cpp)
target_link_libraries(biela_batch PRIVATE biela::batch_table biela::output biela::scene nlohmann_json::nlohmann_json)

# The work is in the jobs, and this compiles faster.
target_compile_options(biela_batch PRIVATE -Og)
target_compile_options(biela_batch_table PRIVATE -Og)
