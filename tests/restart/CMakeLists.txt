add_test(NAME "restart: runs that are killed, stopped or short of room go on to the same bits"
    COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/restart_test.py $<TARGET_FILE:biela>)
add_test(NAME "restart: what earlier versions stored still opens"
    COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/stored_test.py $<TARGET_FILE:biela>)
