function(drawing_test script name)
    add_test(NAME "drawing: ${name}" COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.py)
    set_tests_properties("drawing: ${name}" PROPERTIES ENVIRONMENT BIELA=$<TARGET_FILE:biela>)
endfunction()

drawing_test(reading "DXF files give their closed-form areas, or are refused by name")
