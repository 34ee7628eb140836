function(install_test name script)
    add_test(NAME "install: ${name}" COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${PROJECT_BINARY_DIR})
    set_tests_properties("install: ${name}" PROPERTIES TIMEOUT 300)
endfunction()

install_test("the program and the library work from a moved prefix, and from the packages" install_test.py)
install_test("the manual page and the shells know every command and option" usage_test.py)
install_test("the JSON Schema takes the scenes that biela takes" schema_test.py)
