set(runs ${CMAKE_CURRENT_BINARY_DIR}/runs)
set(making "viewers: every analysis runs")
set(reports "viewers: reports open and print cleanly in Chromium")
set(views "viewers: ParaView draws every analysis")

add_test(NAME ${making} COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/sample_runs.py $<TARGET_FILE:biela> ${runs})
add_test(NAME ${reports} COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/report_test.py ${runs})
# ParaView connects twice, and without -noreset the server is restarting at the second.
add_test(NAME ${views} COMMAND xvfb-run --auto-servernum "--server-args=-screen 0 800x600x24 -noreset"
    /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/paraview_test.py ${runs})

set_tests_properties(${making} PROPERTIES FIXTURES_SETUP sample_runs)
set_tests_properties(${reports} ${views} PROPERTIES FIXTURES_REQUIRED sample_runs TIMEOUT 300)
set_tests_properties(${views} PROPERTIES ENVIRONMENT
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tools:${PROJECT_SOURCE_DIR}/build/paraview/usr/lib/python3/dist-packages)
