"""recording.py SWEEP RECORDING: writes a recording of 64 channels, and times SciPy on it.

Prints the seconds that reading the file and one FFT convolution for each channel take.
"""

import sys
import time
import warnings

import numpy as np
from scipy import signal
from scipy.io import wavfile

warnings.simplefilter("ignore", wavfile.WavFileWarning)
rate, sweep = wavfile.read(sys.argv[1])
random = np.random.default_rng(1)
room = random.normal(size=rate) * 10 ** (-3 * np.arange(rate) / rate) / 400
room[0] = 0.2
heard = signal.fftconvolve(sweep, room)[: 60 * rate].astype("f4")
wavfile.write(sys.argv[2], rate, np.outer(heard, np.linspace(0.5, 1, 64, dtype="f4")))

start = time.perf_counter()
for channel in wavfile.read(sys.argv[2])[1].T:
    signal.fftconvolve(channel, sweep[::-1])
print(time.perf_counter() - start)
