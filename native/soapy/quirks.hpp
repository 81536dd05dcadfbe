// The habits of real drivers that the mock module can act out, chosen with the argument quirk=NAME.
#pragma once

#include <SoapySDR/Errors.h>

#include <cstdint>
#include <stdexcept>
#include <string>

namespace ringsweep {

struct Quirks {
    size_t mostChannels = SIZE_MAX;
    double fullScale = 32768;
    bool hasClock = true;
    bool timedStarts = true;
    bool channelsNeedTimedStart = false;
    long long shortestLeadNs = 0; // a timed start less far ahead is late
    int lateError = SOAPY_SDR_TIME_ERROR;
    int timeoutsAfterStart = 0;
    bool rateFirst = false;
    bool automaticGain = false;
    bool channelsNeedMeta = false; // or else their timestamps are all zero
    size_t staleAfterStart = 0;    // old samples under new timestamps
    bool emptyReads = false;
    bool fragments = false; // only the first of a packet has its time
    bool noFlush = false;   // a restart first repeats an old packet
    bool ignoresSettings = false;
    bool referenceLocks = true;
    bool hearsPulses = true;
    long long clockOffsetNs = 0;
    bool underflows = false;
    bool hangs = false;

    static Quirks named(const std::string &name) {
        Quirks quirks;
        if (name == "uhd") {
            quirks.channelsNeedTimedStart = true;
            quirks.shortestLeadNs = 100'000'000;
            quirks.lateError = SOAPY_SDR_STREAM_ERROR;
            quirks.timeoutsAfterStart = 2;
        } else if (name == "lime") {
            quirks.rateFirst = true;
            quirks.shortestLeadNs = 10'000'000;
        } else if (name == "bladerf") {
            quirks.fullScale = 2048;
            quirks.channelsNeedMeta = true;
            quirks.staleAfterStart = 4096;
        } else if (name == "pluto" || name == "rtl") {
            quirks.mostChannels = 1;
            quirks.timedStarts = false;
            quirks.automaticGain = true;
            quirks.hasClock = name == "rtl";
            quirks.emptyReads = name == "pluto";
            quirks.fullScale = name == "pluto" ? 2048 : 32768;
        } else if (name == "remote") {
            quirks.fragments = true;
            quirks.noFlush = true;
        } else if (name == "ignores-settings") {
            quirks.ignoresSettings = true;
        } else if (name == "no-reference") {
            quirks.referenceLocks = false;
        } else if (name == "unsynchronised" || name == "no-pps") {
            quirks.clockOffsetNs = 1'234'567;
            quirks.hearsPulses = name != "no-pps";
        } else if (name == "underflow") {
            quirks.underflows = true;
        } else if (name == "hang") {
            quirks.hangs = true;
        } else if (!name.empty()) {
            throw std::runtime_error("there is no quirk called " + name);
        }
        return quirks;
    }
};

} // namespace ringsweep
