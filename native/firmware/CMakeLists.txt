# The board's profile becomes profile.h. Only keys with a number or a string on one line are read.
set(PROFILE ${CMAKE_SOURCE_DIR}/../firmware-config/pe44820-uno.toml CACHE FILEPATH "The board's profile")
set(SERIAL 0 CACHE STRING "The serial number that *IDN? gives")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROFILE})
file(READ ${PROFILE} profile)

function(read_key key pattern)
    if(NOT "\n${profile}" MATCHES "\n[ \t]*${key}[ \t]*=[ \t]*[\"']?(${pattern})[\"']?[ \t\r]*(#|\n|$)")
        message(FATAL_ERROR "${PROFILE}: ${key} is missing, or does not look like ${pattern}")
    endif()
    string(TOUPPER ${key} name)
    set(${name} ${CMAKE_MATCH_1} PARENT_SCOPE)
endfunction()

read_key(chip "PE44820")
read_key(bits "8")
read_key(model "[A-Za-z0-9_.-]+")
read_key(mcu "atmega[0-9a-z]+")
foreach(key table_states settling_us baud clock_hz)
    read_key(${key} "[0-9_]+")
    string(TOUPPER ${key} name)
    string(REPLACE _ "" ${name} ${${name}})
endforeach()
read_key(elements "[[][-0-9, \t\r\n]+[]]")
string(REGEX MATCHALL "[0-9]+" ELEMENTS "${ELEMENTS}")
list(LENGTH ELEMENTS CHANNELS)

set(pins data_pin clock_pin latch_pin)
if("\n${profile}" MATCHES "\n[ \t]*calibration_pin")
    list(APPEND pins calibration_pin)
endif()
foreach(key ${pins})
    read_key(${key} "P[B-D][0-7]")
    string(TOUPPER ${key} name)
    string(SUBSTRING ${${name}} 1 1 ${name}_PORT)
    string(SUBSTRING ${${name}} 2 1 ${name}_BIT)
endforeach()
if(NOT SERIAL MATCHES "^[A-Za-z0-9_.-]+$")
    message(FATAL_ERROR "SERIAL may hold only letters, digits, _, . and -")
endif()
configure_file(profile.h.in profile.h)

set(CORE ${CMAKE_CURRENT_SOURCE_DIR}/core/controller.c ${CMAKE_CURRENT_SOURCE_DIR}/core/scpi.c)
include_directories(core ${CMAKE_CURRENT_BINARY_DIR})

add_executable(firmware-host host/terminal.c ${CORE})

add_executable(firmware-fuzz host/fuzz.c ${CORE})
target_compile_options(firmware-fuzz PRIVATE -g -fsanitize=address,undefined -fno-sanitize-recover=all)
target_link_options(firmware-fuzz PRIVATE -fsanitize=address,undefined)

find_program(AVR_GCC avr-gcc)
find_program(AVR_OBJCOPY avr-objcopy)
if(AVR_GCC AND AVR_OBJCOPY)
    # The linker refuses a table that leaves the stack less than 256 of the 2048 bytes of RAM.
    set(port ${CMAKE_CURRENT_SOURCE_DIR}/avr/main.c)
    file(GLOB headers core/*.h)
    add_custom_command(
        OUTPUT firmware.elf firmware.hex
        COMMAND ${AVR_GCC} -std=c11 -Os ${WARNINGS} -mmcu=${MCU} 
                -Wl,--defsym=__DATA_REGION_ORIGIN__=0x800100 -Wl,--defsym=__DATA_REGION_LENGTH__=1792
                -I${CMAKE_CURRENT_SOURCE_DIR}/core -I${CMAKE_CURRENT_BINARY_DIR} ${port} ${CORE} -o firmware.elf
        COMMAND ${AVR_OBJCOPY} -O ihex firmware.elf firmware.hex
        DEPENDS ${port} ${CORE} ${headers} ${CMAKE_CURRENT_BINARY_DIR}/profile.h
        VERBATIM)
    add_custom_target(firmware DEPENDS firmware.hex)
endif()

find_path(SIMAVR_INCLUDE sim_avr.h PATH_SUFFIXES simavr)
find_library(SIMAVR simavr)
if(SIMAVR_INCLUDE AND SIMAVR)
    add_executable(firmware-simulator host/simulator.c)
    target_include_directories(firmware-simulator SYSTEM PRIVATE ${SIMAVR_INCLUDE})
    target_link_libraries(firmware-simulator ${SIMAVR} util)
endif()
