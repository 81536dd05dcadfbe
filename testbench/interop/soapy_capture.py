"""Takes samples with SoapySDR's Python binding. Usage: soapy_capture.py DEVICE CHANNELS SAMPLES

Prints the radio's model, the number of the first sample, and then I and Q of each channel's samples, a channel a line.
"""

import sys

import numpy as np
import SoapySDR
from SoapySDR import SOAPY_SDR_CF32, SOAPY_SDR_HAS_TIME, SOAPY_SDR_RX


def main(arguments: str, channels: int, samples: int) -> None:
    radio = SoapySDR.Device(arguments)
    stream = radio.setupStream(SOAPY_SDR_RX, SOAPY_SDR_CF32, list(range(channels)))
    radio.activateStream(stream, SOAPY_SDR_HAS_TIME, radio.getHardwareTime() + 100_000_000)
    iq = np.zeros((channels, samples), np.complex64)
    print(radio.getHardwareKey())
    done = 0
    while done < samples:
        result = radio.readStream(stream, list(iq[:, done:]), samples - done, timeoutUs=1_000_000)
        if result.ret < 0:
            sys.exit(SoapySDR.errToStr(result.ret))
        if done == 0:
            print(SoapySDR.timeNsToTicks(result.timeNs, radio.getSampleRate(SOAPY_SDR_RX, 0)))
        done += result.ret
    radio.deactivateStream(stream)
    radio.closeStream(stream)
    np.savetxt(sys.stdout, iq.view(np.float32), fmt="%.7g")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
