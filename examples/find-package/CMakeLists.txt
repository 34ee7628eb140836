cmake_minimum_required(VERSION 3.25)
project(frame_factors LANGUAGES CXX)

find_package(biela 0.1 REQUIRED)

add_executable(frame_factors main.cpp)
target_link_libraries(frame_factors PRIVATE biela::biela)
