"""What a call may raise. The messages are those of the command line."""


class RingsweepError(Exception):
    """The base of all that Ringsweep raises. By itself, it is a bug in Ringsweep."""


class InputError(RingsweepError, ValueError):
    """A bad array, file or argument. The message calls an argument by its flag: --swap-iq is swap_iq."""


class DeviceError(RingsweepError):
    """A board or an instrument failed. The call may be tried again."""


class WorkerError(RingsweepError):
    """The Java process could not be started, or has ended. The next call starts a new one."""
