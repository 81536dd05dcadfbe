add_library(ringsweep-soapy MODULE feed.cpp mock_device.cpp)
target_link_libraries(ringsweep-soapy SoapySDR)
set_target_properties(ringsweep-soapy PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/modules SUFFIX .so)

add_executable(capture-loop capture_loop.c)
# Not through SoapySDR's own target, which brings options that only C++ has.
target_include_directories(capture-loop SYSTEM PRIVATE $<TARGET_PROPERTY:SoapySDR,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(capture-loop $<TARGET_FILE:SoapySDR>)
