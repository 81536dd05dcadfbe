// The transmit stream of the mock module. The mock's air has a sounder of its own, so samples are only taken note of.
#pragma once

#include <SoapySDR/Errors.h>

#include <complex>
#include <sstream>
#include <string>
#include <vector>

namespace ringsweep {

class Transmitter {
public:
    static constexpr size_t blockSamples = 1000;

    void open() {
        kept.clear();
        firstSample = -1;
        openings++;
        sending = true;
    }

    void close() { sending = false; }

    void startAt(long long sample) { firstSample = sample; }

    // Like a real queue, it takes only part of what it is offered.
    int write(const std::complex<float> *values, size_t offered) {
        const size_t count = std::min(offered, blockSamples - 301);
        for (size_t i = 0; i < count && kept.size() < 2 * blockSamples; i++) {
            kept.push_back(values[i].real());
        }
        return static_cast<int>(count);
    }

    int status(bool underflowsOnce) const {
        return underflowsOnce && openings == 1 ? SOAPY_SDR_UNDERFLOW : SOAPY_SDR_TIMEOUT;
    }

    // For readSetting("transmission"): "off", or the first sample's number and the I values of the first samples.
    std::string report() const {
        std::ostringstream text;
        text << firstSample;
        for (const float value : kept) {
            text << ' ' << value;
        }
        return sending ? text.str() : "off";
    }

private:
    std::vector<float> kept;
    long long firstSample = -1;
    int openings = 0;
    bool sending = false;
};

} // namespace ringsweep
