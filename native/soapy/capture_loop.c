// The yardstick for Ringsweep's capture: a plain loop on a SoapySDR radio. Prints samples a second, over all channels.
// Usage: capture-loop DEVICE CHANNELS SAMPLES SECONDS keep|drop
// With keep, each run of SAMPLES is read straight into a buffer of that size; with drop, each block overwrites the
// last.
#include <SoapySDR/Device.h>
#include <SoapySDR/Formats.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_CHANNELS = 1024, TIMEOUT_US = 1000000 };

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int fail(const char *what) {
    fprintf(stderr, "capture-loop: %s %s\n", what, SoapySDRDevice_lastError());
    return 1;
}

int main(int count, char **arguments) {
    const size_t channels = count == 6 ? strtoul(arguments[2], NULL, 10) : 0;
    if (channels == 0 || channels > MOST_CHANNELS) {
        return fail("usage: capture-loop DEVICE CHANNELS SAMPLES SECONDS keep|drop");
    }
    const size_t samples = strtoul(arguments[3], NULL, 10);
    const double duration = atof(arguments[4]);
    const int keep = strcmp(arguments[5], "keep") == 0;

    size_t numbers[MOST_CHANNELS];
    for (size_t channel = 0; channel < channels; channel++) {
        numbers[channel] = channel;
    }
    SoapySDRDevice *device = SoapySDRDevice_makeStrArgs(arguments[1]);
    SoapySDRStream *stream =
        device ? SoapySDRDevice_setupStream(device, SOAPY_SDR_RX, SOAPY_SDR_CF32, numbers, channels, NULL) : NULL;
    float *values = calloc(2 * channels * samples, sizeof *values);
    if (!stream || !values || SoapySDRDevice_activateStream(device, stream, 0, 0, 0) != 0) {
        return fail("cannot start");
    }

    double total = 0;
    const double start = seconds();
    while (seconds() - start < duration) {
        SoapySDRDevice_getHardwareTime(device, ""); // as before any capture; it also keeps the mock at full speed
        for (size_t done = 0; done < samples;) {
            void *buffers[MOST_CHANNELS];
            for (size_t channel = 0; channel < channels; channel++) {
                buffers[channel] = values + 2 * (channel * samples + (keep ? done : 0));
            }
            int flags = 0;
            long long timeNs = 0;
            const int read =
                SoapySDRDevice_readStream(device, stream, buffers, samples - done, &flags, &timeNs, TIMEOUT_US);
            if (read < 0) {
                return fail("cannot read");
            }
            done += (size_t)read;
        }
        total += (double)(channels * samples);
    }
    printf("%.0f\n", total / (seconds() - start));

    SoapySDRDevice_closeStream(device, stream);
    SoapySDRDevice_unmake(device);
    free(values);
    return 0;
}
