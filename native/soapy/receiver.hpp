// The receive stream of the mock module: packets of a feed, handed out the way a driver would.
#pragma once

#include "feed.hpp"
#include "quirks.hpp"

#include <SoapySDR/Constants.h>

#include <algorithm>
#include <cmath>

namespace ringsweep {

class Receiver {
public:
    Receiver(Feed &source, const Quirks &habits, const std::vector<size_t> &chosen, bool asIntegers)
        : feed(source), quirks(habits), channels(chosen.size()), integers(asIntegers) {
        feed.select(chosen);
    }

    size_t channelCount() const { return channels; }

    void start(long long firstSample) {
        feed.start(firstSample);
        handedOut = quirks.noFlush ? 0 : packet.samples;
        timeouts = quirks.timeoutsAfterStart;
        stale = quirks.staleAfterStart;
        error = 0;
    }

    // Every read gives this until the next start.
    void stop(int withError) { error = withError; }

    // Returns a count of samples or an error. The number of the first sample comes back if HAS_TIME is set.
    int read(void *const *buffers, size_t most, int &flags, long long &firstSample) {
        flags = 0;
        if (error != 0) {
            return error;
        }
        if (timeouts > 0) {
            timeouts--;
            return SOAPY_SDR_TIMEOUT;
        }
        if (quirks.emptyReads && ++reads % 3 == 0) {
            return 0;
        }
        if (handedOut == packet.samples) {
            if (const int status = feed.read(packet)) {
                return status;
            }
            handedOut = 0;
        }
        const size_t count = std::min({most, packet.samples - handedOut, quirks.fragments ? fragmentSamples : most});
        for (size_t channel = 0; channel < channels; channel++) {
            convert(&packet.values[channel * packet.samples + handedOut], buffers[channel], count);
        }
        flags |= quirks.hasClock && (handedOut == 0 || !quirks.fragments) ? SOAPY_SDR_HAS_TIME : 0;
        firstSample = packet.firstSample + static_cast<long long>(handedOut);
        handedOut += count;
        flags |= handedOut < packet.samples ? SOAPY_SDR_MORE_FRAGMENTS : 0;
        stale -= std::min(stale, count);
        return static_cast<int>(count);
    }

private:
    static constexpr size_t fragmentSamples = 178;

    void convert(std::complex<float> *values, void *target, size_t count) const {
        std::fill_n(values, std::min(stale, count), std::complex<float>(0.25f, -0.25f));
        if (!integers) {
            std::copy_n(values, count, static_cast<std::complex<float> *>(target));
            return;
        }
        const float scale = static_cast<float>(quirks.fullScale);
        const float *parts = reinterpret_cast<const float *>(values);
        std::transform(parts, parts + 2 * count, static_cast<int16_t *>(target), [scale](float part) {
            return static_cast<int16_t>(std::lrint(std::clamp(part * scale, -scale, scale - 1)));
        });
    }

    Feed &feed;
    const Quirks &quirks;
    const size_t channels;
    const bool integers;
    Packet packet;
    size_t handedOut = 0;
    size_t stale = 0;
    int timeouts = 0;
    unsigned reads = 0;
    int error = SOAPY_SDR_TIMEOUT;
};

} // namespace ringsweep
