cmake_minimum_required(VERSION 3.18)
project(ringsweep-native C CXX)

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror)
add_compile_options(-O2 ${WARNINGS})

# A target whose tools are missing is left out, and native/build then says what to install.
find_package(SoapySDR 0.8 CONFIG QUIET)
if(SoapySDR_FOUND)
    add_subdirectory(soapy)
endif()
add_subdirectory(firmware)
